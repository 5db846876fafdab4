using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>An exact match of part of a read: rows of the index, and where the match starts in the read's strand.</summary>
internal readonly record struct Seed(uint FirstRow, int Count, int Read, short Offset, bool IsReverse);

/// <summary>
/// Adaptive seeds (Kiełbasa et al. 2011, "Adaptive seeds tame genomic sequence comparison"): each grows leftwards by
/// backward search until it is rare. A place that none of n disjoint seeds leads to differs from the read in at least
/// n letters, which bounds its score. The strands of many reads take their steps in turn, so that each step's
/// cache line arrives while the others work. O(length) steps for seeds that lie end to end.
/// </summary>
internal sealed unsafe class Seeder(FmIndex index)
{
    /// <summary>How many reads go in step.</summary>
    public const int GroupSize = 48;

    private readonly DnaRankTable _table = new(index.Forward);
    private readonly KmerTable _kmers = index.Kmers;

    // Five bases more than it takes for a match to be unique by chance.
    private readonly int _usualLength = Math.Max(12, BitOperations.Log2(index.Text.Length) / 2 + 5);

    private ReadState[] _reads = [];
    private SearchRound _round;
    private int _shortest;

    /// <summary>What <see cref="Search"/> found. The order of one read's seeds does not depend on the other reads.</summary>
    public List<Seed> Seeds { get; } = [];

    /// <summary>Seeds up to <see cref="GroupSize"/> reads, and updates their bounds.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Search(ReadState[] reads, ReadOnlySpan<int> group, in SearchRound round)
    {
        (_reads, _round, _shortest) = (reads, round, Math.Max(_usualLength - round.Shortening, _kmers.Length));
        Seeds.Clear();
        Walk* walks = stackalloc Walk[2 * GroupSize];
        Walk** active = stackalloc Walk*[2 * GroupSize];
        int count = 0;
        for (int i = 0; i < 2 * group.Length; i++)
        {
            ReadState read = reads[group[i / 2]];
            bool reverse = i % 2 == 1;
            walks[i] = new Walk { Symbols = read.Symbols(reverse), Read = group[i / 2], IsReverse = reverse, PieceStart = read.Length, LastOffset = -1 };
            if (Start(walks + i, read.Length))
                active[count++] = walks + i;
        }

        for (int i = 0; i < count; i++)
            _kmers.Prefetch(active[i]->FirstRow);
        while (count > 0)
            count = StepAll(active, count);

        for (int i = 0; i < group.Length; i++)
        {
            ReadState read = reads[group[i]];
            Walk* forward = walks + 2 * i, reverse = forward + 1;
            read.UnseenScore = Math.Min(read.UnseenScore, read.Length - Scores.Difference * Math.Min(forward->Pieces, reverse->Pieces));
            read.RepeatShare = (forward->Repeats + reverse->Repeats) / (float)Math.Max(1, forward->Seeds + reverse->Seeds);
        }
    }

    /// <summary>Takes one step of every walk, and returns how many go on.</summary>
    [MethodImpl(Hot.Kernel)]
    private int StepAll(Walk** active, int count)
    {
        DnaRankTable table = _table;
        nint* wanted = stackalloc nint[4 * GroupSize];
        int kept = 0, shortest = _shortest;
        uint few = (uint)_round.FewHits;
        for (int i = 0; i < count; i++)
        {
            Walk* walk = active[i];
            uint first, rows;
            int offset = walk->Offset;
            if (walk->Rows == 0)
            {
                RowRange range = _kmers[walk->FirstRow];
                (first, rows) = (range.Forward, range.Count);
            }
            else
            {
                int symbol = walk->Symbols[--offset];
                uint above = table.RankBase(symbol, walk->FirstRow);
                rows = table.RankBase(symbol, walk->FirstRow + walk->Rows) - above;
                first = table.FirstRows[symbol] + above;
            }

            active[kept] = walk;
            if (rows == 0 || (walk->End - offset >= shortest & rows <= few) || offset == 0 || walk->Symbols[offset - 1] == 0)
            {
                int goesOn = Finish(walk, offset, first, rows) ? 1 : 0;
                wanted[2 * kept] = (nint)(_kmers.Ranges + walk->FirstRow);
                wanted[2 * kept + 1] = wanted[2 * kept] + sizeof(RowRange) - 1;
                kept += goesOn;
                continue;
            }

            (walk->Offset, walk->FirstRow, walk->Rows) = (offset, first, rows);
            wanted[2 * kept] = table.LineOf(first);
            wanted[2 * kept + 1] = table.LineOf(first + rows);
            kept++;
        }

        // A prefetch holds its place in the processor's queue until its page is looked up. Back to back, dozens of those look-ups overlap.
        for (int i = 0; i < 2 * kept; i++)
            Hot.Prefetch((void*)wanted[i]);
        return kept;
    }

    /// <summary>Begins the seed that ends at or before this letter; false if too little of the read is left.</summary>
    [MethodImpl(Hot.Kernel)]
    private bool Start(Walk* walk, int end)
    {
        int length = _kmers.Length;
        for (; end >= _shortest - 4 && end >= length; end--)
        {
            // The 16 letters before the end, the last one lowest. What lies before the read is masked off.
            ulong near = BinaryPrimitives.ReverseEndianness(*(ulong*)(walk->Symbols + end - 8)), far = BinaryPrimitives.ReverseEndianness(*(ulong*)(walk->Symbols + end - 16));
            uint others = Vector128.Equals(Vector128.Create(near, far).AsByte(), Vector128<byte>.Zero).ExtractMostSignificantBits();
            uint code = (Pack(near) | Pack(far) << 16) & ((1u << 2 * length) - 1);
            if (BitOperations.TrailingZeroCount(others) >= Math.Max(1, length))
            {
                (walk->End, walk->Offset, walk->FirstRow, walk->Rows) = (end, end - length, code, 0);
                return true;
            }
        }

        return false;
    }

    /// <summary>Eight symbols as two bits each.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint Pack(ulong symbols)
    {
        ulong codes = ((symbols | 0x8080808080808080) - 0x0101010101010101) & 0x0303030303030303;
        codes = (codes | codes >> 6) & 0x000F000F000F000F;
        codes = (codes | codes >> 12) & 0x000000FF000000FF;
        return (ushort)(codes | codes >> 24);
    }

    /// <summary>Ends a seed that has become rare, has no rows left, or has no base before it, and starts the next.</summary>
    [MethodImpl(Hot.Kernel)]
    private bool Finish(Walk* walk, int offset, uint first, uint rows)
    {
        int length = walk->End - offset;
        bool isComplete = rows == 0;
        if (rows > 0 && (length >= _shortest || (length >= _shortest - 4 && rows <= _round.FewHits)))
            isComplete = Report(walk, offset, first, rows);
        else if (rows == 0 && length > _shortest)
            Report(walk, offset + 1, walk->FirstRow, walk->Rows);

        if (isComplete && walk->End <= walk->PieceStart)
            (walk->Pieces, walk->PieceStart) = (walk->Pieces + 1, offset);
        return offset > 0 && walk->Pieces < _round.Pieces && Start(walk, _round.Stride == 0 ? offset : walk->End - _round.Stride);
    }

    /// <summary>Whether all the seed's hits will be followed up.</summary>
    [MethodImpl(Hot.Kernel)]
    private bool Report(Walk* walk, int offset, uint first, uint rows)
    {
        bool isComplete = rows <= _round.MostHits;
        walk->Seeds++;
        walk->Repeats += walk->End - offset > _shortest || rows > _round.FewHits ? 1 : 0;
        if (offset == walk->LastOffset && rows == walk->LastRows)
            return isComplete;

        (walk->LastOffset, walk->LastRows) = (offset, rows);
        if (isComplete)
        {
            Seeds.Add(new Seed(first, (int)rows, walk->Read, (short)offset, walk->IsReverse));
            return true;
        }

        // The read's hash picks the sample, so that every copy of a repeat gets its share of reads.
        ulong pick = _reads[walk->Read].Hash >> 8;
        for (int i = 0; i < _round.SampledHits; i++, pick += rows / (uint)_round.SampledHits)
            Seeds.Add(new Seed(first + (uint)(pick % rows), 1, walk->Read, (short)offset, walk->IsReverse));
        return false;
    }

    /// <summary>The search along one strand of one read.</summary>
    private struct Walk
    {
        public byte* Symbols;

        // The seed so far is [Offset, End). While Rows is 0, FirstRow is the code of a k-mer whose entry is on its way.
        public int Offset, End;
        public uint FirstRow, Rows;

        // Disjoint stretches whose every occurrence is followed up, and where the last of them starts.
        public int Pieces, PieceStart;

        // The last seed reported. An overlapping one with the same start and as many rows is the same.
        public int LastOffset;
        public uint LastRows;

        public int Seeds, Repeats, Read;
        public bool IsReverse;
    }
}
