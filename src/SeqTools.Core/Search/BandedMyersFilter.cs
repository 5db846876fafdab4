using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// Myers' bit-vector edit distance in a diagonal band (Hyyrö 2003), with one candidate in each lane of a vector
/// and one diagonal in each bit of the lane. A step takes one query letter, so a vector of candidates costs O(m).
/// </summary>
internal sealed unsafe class BandedMyersFilter<TLanes, T>(IndexedText text, int errors) : CandidateFilter
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>
{
    // The input is transposed into rows of five vectors, each with as many letters as a lane has bits.
    private const int TextLow = 0, TextHigh = 1, QueryLow = 2, QueryHigh = 3, QueryWild = 4, Planes = 5;

    private readonly ScratchList<T> _rows = new();

    public override int Stride { get; } = 1 << BitOperations.Log2((uint)(Bits - 2 * errors));

    private static int Bits => 8 * sizeof(T);

    [MethodImpl(Hot.Kernel)]
    public override void Verify(ReadOnlySpan<LocatedRow> bands, Probe* probes, ScratchList<ulong> ends)
    {
        int lanes = TLanes.Count, longest = 0;
        for (int i = 0; i < bands.Length; i++)
            longest = Math.Max(longest, probes[bands[i].Tag].Length);
        T* rows = _rows.Reserve((longest / 64 + 2) * (64 / Bits) * Planes * lanes + 64);
        rows = (T*)((nint)rows + 63 & ~63);

        int* loaded = stackalloc int[lanes]; // The probe whose letters each lane holds: in a repeat it seldom changes.
        T* lengths = stackalloc T[lanes], totals = stackalloc T[lanes];
        new Span<int>(loaded, lanes).Fill(-1);
        for (int first = -lanes; first < bands.Length; first += lanes)
        {
            int count = Math.Min(lanes, bands.Length - first), shortest = int.MaxValue;
            longest = 0;
            for (int lane = 0; lane < count; lane++)
            {
                if (first + lane + lanes < bands.Length)
                {
                    text.Prefetch(bands[first + lane + lanes].Position);
                    text.Prefetch(bands[first + lane + lanes].Position + 128);
                }

                if (first < 0)
                    continue;
                (long start, int tag) = bands[first + lane];
                Probe* probe = probes + tag;
                shortest = Math.Min(shortest, probe->Length);
                longest = Math.Max(longest, probe->Length);
                LoadText(rows + lane, start, probe->Length);
                if (loaded[lane] != tag)
                {
                    loaded[lane] = tag;
                    lengths[lane] = T.CreateTruncating(probe->Length);
                    totals[lane] = T.CreateTruncating(probe->Budget.Total);
                    LoadQuery(rows + lane, probe);
                }
            }

            if (first >= 0)
                Report(Align(rows, TLanes.Load(lengths), shortest, longest), TLanes.Load(totals), bands.Slice(first, count), probes, ends);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void LoadText(T* row, long start, int length)
    {
        for (int done = 0; done < length + Bits - 1; done += 64, row += 64 / Bits * Planes * TLanes.Count)
        {
            text.Window(start + done, out ulong low, out ulong high);
            Scatter(low, row + TextLow * TLanes.Count);
            Scatter(high, row + TextHigh * TLanes.Count);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void LoadQuery(T* row, Probe* probe)
    {
        for (QueryWord* word = probe->Words, end = word + (probe->Length + 63 >> 6); word < end; word++, row += 64 / Bits * Planes * TLanes.Count)
        {
            Scatter(word->Low, row + QueryLow * TLanes.Count);
            Scatter(word->High, row + QueryHigh * TLanes.Count);
            Scatter(word->Wild, row + QueryWild * TLanes.Count);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void Scatter(ulong bits, T* place)
    {
        place[0] = T.CreateTruncating(bits);
        if (Bits < 64)
            place[Planes * TLanes.Count] = T.CreateTruncating(bits >> Bits);
        if (Bits < 32)
        {
            place[2 * Planes * TLanes.Count] = T.CreateTruncating(bits >> 32);
            place[3 * Planes * TLanes.Count] = T.CreateTruncating(bits >> 48);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private static LastRow Align(T* row, TLanes lengths, int shortest, int longest)
    {
        int lanes = TLanes.Count;
        TLanes one = TLanes.Create(T.One), up = TLanes.Zero, down = up, free = up;
        TLanes lastUp = up, lastDown = up, lastFree = up;
        for (int done = 0; done < longest; row += Planes * lanes)
        {
            TLanes low = TLanes.Load(row + TextLow * lanes), nextLow = TLanes.Load(row + (Planes + TextLow) * lanes);
            TLanes high = TLanes.Load(row + TextHigh * lanes), nextHigh = TLanes.Load(row + (Planes + TextHigh) * lanes);
            TLanes queryLow = TLanes.Load(row + QueryLow * lanes), queryHigh = TLanes.Load(row + QueryHigh * lanes);
            TLanes queryWild = TLanes.Load(row + QueryWild * lanes), bit = one;
            for (int stop = Math.Min(longest, done + Bits); done < stop;)
            {
                // A comparison gives all ones where the query's bit is clear, so the xor gives ones where the text agrees.
                TLanes equal = ((low ^ IsClear(queryLow, bit)) & (high ^ IsClear(queryHigh, bit))) | ~IsClear(queryWild, bit);
                TLanes diagonal = (((equal & up) + up) ^ up) | equal | down;
                TLanes plus = down | ~(diagonal | up), minus = up & diagonal, shifted = diagonal >>> 1;
                down = shifted & plus;
                up = minus | ~(shifted | plus);
                free += diagonal & one;

                low = low >>> 1 | nextLow << Bits - 1;
                high = high >>> 1 | nextHigh << Bits - 1;
                nextLow >>>= 1;
                nextHigh >>>= 1;
                bit += bit;
                if (++done >= shortest)
                {
                    TLanes isLast = TLanes.Equal(lengths, TLanes.Create(T.CreateTruncating(done)));
                    lastUp = TLanes.Select(isLast, up, lastUp);
                    lastDown = TLanes.Select(isLast, down, lastDown);
                    lastFree = TLanes.Select(isLast, free, lastFree);
                }
            }
        }

        return new LastRow(lengths - lastFree, lastUp, lastDown);
    }

    [MethodImpl(Hot.Inline)]
    private static TLanes IsClear(TLanes bits, TLanes bit) => TLanes.Equal(bits & bit, TLanes.Zero);

    [MethodImpl(Hot.Kernel)]
    private static void Report(in LastRow last, TLanes totals, ReadOnlySpan<LocatedRow> bands, Probe* probes, ScratchList<ulong> ends)
    {
        TLanes score = last.First, up = last.Up, down = last.Down, bit = TLanes.Create(T.One), within = TLanes.Zero;
        for (int i = 0; i < Bits; i++, bit += bit)
        {
            within |= TLanes.AndNot(bit, TLanes.GreaterThan(score, totals));
            score += IsClear(up, bit) - IsClear(down, bit);
        }

        TLanes minima = TLanes.AndNot(within, up << 1 | down);
        ulong found = TLanes.SignBits(~TLanes.Equal(minima, TLanes.Zero)) & ulong.MaxValue >> 64 - bands.Length;
        LastRow row = last;
        for (; found != 0; found &= found - 1)
        {
            int lane = BitOperations.TrailingZeroCount(found);
            (long start, int tag) = bands[lane];
            for (ulong places = Lane(&minima, lane); places != 0; places &= places - 1)
            {
                ulong before = ~places & places - 1;
                int errors = (int)Lane(&row.First, lane) + BitOperations.PopCount(Lane(&row.Up, lane) & before) - BitOperations.PopCount(Lane(&row.Down, lane) & before);
                ends.Add(MatchEnd.Pack(tag, start + probes[tag].Length + BitOperations.TrailingZeroCount(places), errors));
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Lane(TLanes* vector, int lane) => ulong.CreateTruncating(((T*)vector)[lane]);

    /// <summary>The score on a band's first diagonal, and where it rises and falls towards the next.</summary>
    private readonly struct LastRow(TLanes first, TLanes up, TLanes down)
    {
        public readonly TLanes First = first, Up = up, Down = down;
    }
}
