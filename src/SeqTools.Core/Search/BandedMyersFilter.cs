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
        for (int first = 0, fetched = 0; first < bands.Length; first += lanes)
        {
            Prefetch(text, bands, ref fetched, Hot.BurstEnd(first, fetched, bands.Length), reach: 128);
            ReadOnlySpan<LocatedRow> vector = bands.Slice(first, Math.Min(lanes, bands.Length - first));
            int shortest = int.MaxValue;
            bool anyWild = false;
            longest = 0;
            for (int lane = 0, last = -1; lane < vector.Length; lane++)
            {
                int tag = vector[lane].Tag;
                Probe* probe = probes + tag;
                if (tag != last)
                    (last, shortest, longest, anyWild) = (tag, Math.Min(shortest, probe->Length), Math.Max(longest, probe->Length), anyWild | probe->HasAmbiguity);
                if (loaded[lane] == tag)
                    continue;
                loaded[lane] = tag;
                lengths[lane] = T.CreateTruncating(probe->Length);
                totals[lane] = T.CreateTruncating(probe->Budget.Total);
                LoadQuery(rows + lane, probe);
            }

            LoadTexts(rows, text.Planes, vector, probes);
            Report(Align(rows, TLanes.Load(lengths), shortest, longest, anyWild), TLanes.Load(totals), vector, probes, ends);
        }
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private static void LoadTexts(T* rows, ulong* planes, ReadOnlySpan<LocatedRow> bands, Probe* probes)
    {
        foreach ((long start, int tag) in bands)
        {
            T* row = rows++;
            ulong* words = planes + 2 * (start >> 6);
            for (int left = probes[tag].Length + Bits - 1; left > 0; left -= 64, words += 2, row += 64 / Bits * Planes * TLanes.Count)
            {
                Scatter(words[0] >> (int)start | words[2] << 1 << ~(int)start, row + TextLow * TLanes.Count);
                Scatter(words[1] >> (int)start | words[3] << 1 << ~(int)start, row + TextHigh * TLanes.Count);
            }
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
    private static LastRow Align(T* row, TLanes lengths, int shortest, int longest, bool anyWild)
    {
        int lanes = TLanes.Count;
        TLanes one = TLanes.Create(T.One), top = one << Bits - 1, up = TLanes.Zero, down = up, score = up;
        TLanes lastUp = up, lastDown = up, lastScore = up;
        for (int done = 0; done < longest; row += Planes * lanes)
        {
            TLanes low = TLanes.Load(row + TextLow * lanes), nextLow = TLanes.Load(row + (Planes + TextLow) * lanes) << 1;
            TLanes high = TLanes.Load(row + TextHigh * lanes), nextHigh = TLanes.Load(row + (Planes + TextHigh) * lanes) << 1;
            TLanes queryLow = TLanes.Load(row + QueryLow * lanes), queryHigh = TLanes.Load(row + QueryHigh * lanes);
            for (int bit = 0, stop = Math.Min(Bits, longest - done); bit < stop; bit++)
            {
                // Shifting the query's bit to the top and back spreads it over the lane.
                int rest = Bits - 1 - bit;
                TLanes differs = ((low >>> bit | nextLow << rest) ^ (queryLow << rest >> Bits - 1))
                    | ((high >>> bit | nextHigh << rest) ^ (queryHigh << rest >> Bits - 1));
                if (anyWild)
                    differs = TLanes.AndNot(differs, TLanes.Load(row + QueryWild * lanes) << rest >> Bits - 1);

                // Where a cell costs one more than its diagonal neighbour; the cell that enters the band is taken to.
                TLanes dearer = TLanes.AndNot(differs, ((TLanes.AndNot(up, differs) + up) ^ up) | down);
                TLanes plus = down | TLanes.AndNot(dearer, up), shifted = dearer >>> 1 | top;
                down = TLanes.AndNot(plus, shifted);
                up = TLanes.AndNot(up, dearer) | TLanes.AndNot(shifted, plus);
                score += dearer & one;
                if (++done >= shortest)
                {
                    TLanes isLast = TLanes.Equal(lengths, TLanes.Create(T.CreateTruncating(done)));
                    lastUp = TLanes.Select(isLast, up, lastUp);
                    lastDown = TLanes.Select(isLast, down, lastDown);
                    lastScore = TLanes.Select(isLast, score, lastScore);
                }
            }
        }

        return new LastRow(lastScore, lastUp, lastDown);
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
    private static ulong Lane(TLanes* vector, int lane) => ulong.CreateTruncating(((T*)vector)[lane]) & ulong.MaxValue >> 64 - Bits;

    /// <summary>The score on a band's first diagonal, and where it rises and falls towards the next.</summary>
    private readonly struct LastRow(TLanes first, TLanes up, TLanes down)
    {
        public readonly TLanes First = first, Up = up, Down = down;
    }
}
