using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>Turns a group's sequences into vectors of codes, one sequence to a lane, and such vectors into scores.</summary>
internal sealed unsafe class LaneLetters<TLanes, T>(ScoringScheme scoring)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>Two byte shuffles look up 32 codes, and two of those pad short sequences.</summary>
    public const int MostCodes = 30;

    /// <summary>The bytes of a block, which is how many vectors of codes are made at a time.</summary>
    public const int Chunk = 16;

    private const byte ReferencePadding = 30, QueryPadding = 31;

    // A letter's slot is its low five bits. The stop would share J's, so it moves; zero bytes pad.
    private const byte StopSlot = 27;

    private TLanes[]? _slotCodes, _scores;

    /// <summary>Writes the codes of <paramref name="length"/> places, padded to whole chunks.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Interleave(ReadOnlySpan<SequencePair> pairs, ReadOnlySpan<int> members, bool ofQueries, int length, TLanes* codes)
    {
        bool byChunks = sizeof(T) == 1 && scoring.Alphabet != SequenceAlphabet.Text;
        TLanes padding = Broadcast(byChunks ? 0 : ofQueries ? QueryPadding : ReferencePadding);
        for (int place = 0; place < ((length + Chunk - 1) & -Chunk); place++)
            codes[place] = padding;
        for (int lane = 0; lane < members.Length; lane++)
        {
            ReadOnlySpan<byte> letters = (ofQueries ? pairs[members[lane]].Query : pairs[members[lane]].Reference).Letters;
            if (byChunks)
                CopyChunks(letters, (byte*)(codes + lane % Chunk) + (lane & -Chunk));
            else
                Scatter(letters, ofQueries ? scoring.QueryCodes : scoring.ReferenceCodes, (T*)codes + lane);
        }

        if (byChunks)
            TransposeAndEncode(codes, length, (_slotCodes ??= MakeSlotCodes()).AsSpan(ofQueries ? 2 : 0));
    }

    /// <summary>For each reference code, its scores with four vectors of query codes, each raised by the same amount on every call.</summary>
    [MethodImpl(Hot.Kernel)]
    public void FillProfile(TLanes* codes, TLanes* profile, int raise)
    {
        const int Columns = ColumnKernel<TLanes, T>.Columns;
        TLanes[] tables = _scores ??= MakeScores(raise);
        for (int column = 0; column < Columns; column++)
        {
            SplitIndices(codes[column], out TLanes low, out TLanes high);
            for (int code = 0; code < tables.Length / 2; code++)
            {
                TLanes scores = TLanes.ShuffleBlocks(tables[2 * code], low) | TLanes.ShuffleBlocks(tables[2 * code + 1], high);
                profile[code * Columns + column] = sizeof(T) == 1 ? scores : scores >> 8;
            }
        }
    }

    /// <summary>How many codes there are up to the highest that occurs, which spares the rare letters at a matrix's end.</summary>
    [MethodImpl(Hot.Kernel)]
    public int CountCodes(TLanes* codes, int length)
    {
        TLanes highest = TLanes.Zero;
        for (int place = 0; place < length; place++)
            highest = TLanes.Max(highest, TLanes.SelectEqual(codes[place], Broadcast(ReferencePadding), TLanes.Zero, codes[place]));
        int count = scoring.CodeCount;
        while (count > 1 && TLanes.SignBits(TLanes.Equal(highest, Broadcast(count - 1))) == 0)
            count--;
        return count;
    }

    /// <summary>Where the lanes' references differ: an entry for each row, in which each lane has the profile's scores for its own code.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void PickRows(TLanes* profile, int codeCount, TLanes* codes, int rows, TLanes* entries)
    {
        const int Columns = ColumnKernel<TLanes, T>.Columns;
        for (TLanes* end = codes + rows; codes < end; codes++, entries += Columns)
        {
            TLanes own = *codes, code = TLanes.Zero, one = Broadcast(1), first = TLanes.Zero, second = first, third = first, fourth = first;
            for (TLanes* entry = profile, last = profile + codeCount * Columns; entry < last; entry += Columns, code += one)
            {
                first = TLanes.SelectEqual(own, code, entry[0], first);
                second = TLanes.SelectEqual(own, code, entry[1], second);
                third = TLanes.SelectEqual(own, code, entry[2], third);
                fourth = TLanes.SelectEqual(own, code, entry[3], fourth);
            }

            entries[0] = first;
            entries[1] = second;
            entries[2] = third;
            entries[3] = fourth;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static TLanes Broadcast(int value) => TLanes.Create(T.CreateTruncating(value));

    /// <summary>Indices into the two halves of a table of 32 bytes. They fill a lane's top byte, so that a shift extends the sign.</summary>
    [MethodImpl(Hot.Inline)]
    private static void SplitIndices(TLanes codes, out TLanes low, out TLanes high)
    {
        TLanes isHigh = TLanes.GreaterThan(codes, Broadcast(15)), index = codes & Broadcast(15), none = Broadcast(0x8080);
        index = sizeof(T) == 1 ? index : index << 8 | Broadcast(0x80);
        low = TLanes.Select(isHigh, none, index);
        high = TLanes.Select(isHigh, index, none);
    }

    [MethodImpl(Hot.Kernel)]
    private static void Scatter(ReadOnlySpan<byte> letters, byte[] codes, T* lane)
    {
        foreach (byte letter in letters)
        {
            *lane = T.CreateTruncating(codes[letter]);
            lane += TLanes.Count;
        }
    }

    /// <summary>Each chunk of letters becomes a row of a square of 16 × 16 bytes, which lies in one block of 16 vectors.</summary>
    [MethodImpl(Hot.Inline)]
    private static void CopyChunks(ReadOnlySpan<byte> letters, byte* row)
    {
        for (; letters.Length >= Chunk; letters = letters[Chunk..], row += Chunk * sizeof(TLanes))
            Vector128.Create(letters).Store(row);
        foreach (byte letter in letters)
            *row++ = letter;
    }

    /// <summary>Transposes every square by swapping its off-diagonal quarters, then theirs, and so on (Eklundh 1972).</summary>
    [MethodImpl(Hot.Kernel)]
    private static void TransposeAndEncode(TLanes* vectors, int length, ReadOnlySpan<TLanes> slotCodes)
    {
        TLanes places = default;
        for (int place = 0; place < sizeof(TLanes); place++)
            ((byte*)&places)[place] = (byte)(place % Chunk);
        for (TLanes* square = vectors; square < vectors + length; square += Chunk)
        {
            for (int size = Chunk / 2; size > 0; size /= 2)
            {
                TLanes swap = places ^ Broadcast(size), isLeft = TLanes.GreaterThan(swap, places);
                for (int row = 0; row < Chunk; row = (row + size + 1) & ~size)
                {
                    TLanes upper = square[row], lower = square[row + size];
                    square[row] = TLanes.Select(isLeft, upper, TLanes.ShuffleBlocks(lower, swap));
                    square[row + size] = TLanes.Select(isLeft, TLanes.ShuffleBlocks(upper, swap), lower);
                }
            }

            for (int row = 0; row < Chunk; row++)
            {
                SplitIndices(TLanes.SelectEqual(square[row], Broadcast('*'), Broadcast(StopSlot), square[row] & Broadcast(31)), out TLanes low, out TLanes high);
                square[row] = TLanes.ShuffleBlocks(slotCodes[0], low) | TLanes.ShuffleBlocks(slotCodes[1], high);
            }
        }
    }

    /// <summary>Tables of 32 bytes, each as two vectors whose blocks repeat its halves.</summary>
    private static TLanes[] MakeTables(int count, Func<int, int, int> entry)
    {
        var tables = new TLanes[2 * count];
        fixed (TLanes* bytes = tables)
        {
            for (int place = 0; place < tables.Length * sizeof(TLanes); place++)
                ((byte*)bytes)[place] = (byte)entry(place / sizeof(TLanes) / 2, place / sizeof(TLanes) % 2 * Chunk + place % Chunk);
        }

        return tables;
    }

    private TLanes[] MakeSlotCodes() => MakeTables(2, (side, slot) => slot == 0
        ? (side == 0 ? ReferencePadding : QueryPadding)
        : (side == 0 ? scoring.ReferenceCodes : scoring.QueryCodes)[slot == StopSlot ? '*' : '@' + slot]);

    private TLanes[] MakeScores(int raise) => MakeTables(scoring.CodeCount, (reference, query) => query < scoring.CodeCount ? scoring.OfCodes(reference, query) + raise : 0);
}
