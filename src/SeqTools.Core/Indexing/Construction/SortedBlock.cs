using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>The suffixes of one block in order, as rows to insert into the transform of the text after the block.</summary>
/// <param name="capacity">The most suffixes.</param>
/// <param name="planeCount">The bits of a symbol.</param>
/// <param name="sampling">One position in so many is sampled; 0 for none.</param>
/// <param name="memory">Owns the buffers.</param>
internal sealed unsafe class SortedBlock(int capacity, int planeCount, int sampling, IndexMemory memory)
{
    // For each 64 suffixes: the planes of the symbols before them, then a plane of marks.
    private readonly ulong* _planes = memory.Allocate<ulong>((capacity / 64 + 2L) * (planeCount + 1));
    private readonly Sample* _samples = memory.Allocate<Sample>(sampling == 0 ? 1 : capacity / sampling + 2);
    private uint* _rows;
    private int _count;
    private int _sampleCount;

    /// <summary>The row that the block's first suffix gets.</summary>
    public uint WholeTextRow { get; private set; }

    /// <summary>Takes in the block's suffix array, which it overwrites with the suffixes' rows.</summary>
    /// <param name="suffixes">The starts within the block in order, among them that of the position after it.</param>
    /// <param name="ranks">For each start, the number of smaller suffixes after the block.</param>
    /// <param name="before">For each start, the symbol before it; a break for the first.</param>
    /// <param name="length">The length of the block.</param>
    /// <param name="blockStart">Its position in the text.</param>
    [MethodImpl(Hot.Kernel)]
    public void Gather<TSymbol>(int* suffixes, uint* ranks, TSymbol* before, int length, uint blockStart)
        where TSymbol : unmanaged, IBinaryInteger<TSymbol>
    {
        var all = new Span<int>(suffixes, length + 1);
        int outside = all.IndexOf(length);
        all[(outside + 1)..].CopyTo(all[outside..]);
        int first = all.IndexOf(0);
        WholeTextRow = ranks[0] + (uint)first;
        _rows = (uint*)suffixes;
        _count = length;
        _sampleCount = 0;

        ushort* symbols = stackalloc ushort[64];
        ulong* planes = _planes;
        for (int done = 0; done < length; done += 64, planes += planeCount + 1)
        {
            int count = Math.Min(64, length - done);
            for (nint i = 0; i < count; i++)
            {
                int ahead = suffixes[Math.Min(done + i + 64, length)];
                Hot.Prefetch(ranks + ahead);
                Hot.Prefetch(before + ahead);
                symbols[i] = ushort.CreateTruncating(before[suffixes[done + i]]);
            }

            if (sampling > 0)
                planes[planeCount] = TakeSamples(suffixes, ranks, done, count, blockStart);
            for (nint i = done; i < done + count; i++)
                suffixes[i] = (int)(ranks[suffixes[i]] + (uint)i);
            for (int plane = 0; plane < planeCount; plane++)
                planes[plane] = PlaneOf(symbols, plane);
        }
    }

    /// <summary>Inserts the rows in place, from the last backwards, 64 at a time. The counts are left to be tallied.</summary>
    [MethodImpl(Hot.Kernel)]
    public void InsertRows(RankLines lines, RankedBits marks, uint oldRows, CancellationToken cancellation)
    {
        int left = _count, planes = planeCount;
        uint* rows = _rows;
        for (uint row = (oldRows + (uint)left - 1) & ~63u; left > 0; row -= 64)
        {
            if (row % (1 << 24) == 0)
                cancellation.ThrowIfCancellationRequested();
            ulong inserted = 0;
            for (; left > 0 && rows[left - 1] >= row; left--)
                inserted |= 1UL << (int)rows[left - 1];

            // Old rows only move up, so those needed here lie at or below this word and are not yet overwritten.
            uint oldRow = row - (uint)left;
            ulong* target = lines.PlanesOf(row), old = lines.PlanesOf(oldRow), oldNext = lines.PlanesOf(oldRow + 63);
            ulong* added = _planes + (left >> 6) * (planes + 1), addedNext = added + planes + 1;
            for (int plane = 0; plane < planes; plane++)
                target[plane] = Interleave(IndexedText.Join(old[plane], oldNext[plane], (int)oldRow), IndexedText.Join(added[plane], addedNext[plane], left), inserted);
            if (sampling > 0)
                marks.SetGroup(row, Interleave(IndexedText.Join(marks.GroupOf(oldRow), marks.GroupOf(oldRow + 63), (int)oldRow), IndexedText.Join(added[planes], addedNext[planes], left), inserted));
        }
    }

    /// <summary>Inserts the block's samples, once the marks are tallied.</summary>
    [MethodImpl(Hot.Kernel)]
    public void InsertSamples(SuffixSamples samples, long total, CancellationToken cancellation)
    {
        long end = total;
        for (int left = _sampleCount; left > 0; left--)
        {
            if (left % (1 << 16) == 0)
                cancellation.ThrowIfCancellationRequested();
            Sample sample = _samples[left - 1];
            long place = samples.Marks.Rank(sample.Row), bytes = 4 * (end - place - 1);
            Buffer.MemoryCopy(samples.Positions + place + 1 - left, samples.Positions + place + 1, bytes, bytes);
            samples.Positions[place] = sample.Position;
            end = place;
        }
    }

    /// <summary>The low bits of the second word at the set bits of the mask, and those of the first in between.</summary>
    [MethodImpl(Hot.Inline)]
    private static ulong Interleave(ulong old, ulong added, ulong mask)
    {
        if (Bmi2.X64.IsSupported)
            return Bmi2.X64.ParallelBitDeposit(old, ~mask) | Bmi2.X64.ParallelBitDeposit(added, mask);
        for (; mask != 0; mask &= mask - 1, added >>= 1)
        {
            ulong place = mask & (0 - mask);
            old += (old & (0 - place)) + (place & (0 - (added & 1)));
        }

        return old;
    }

    [MethodImpl(Hot.Inline)]
    private static ulong PlaneOf(ushort* symbols, int plane)
    {
        ulong bits = 0;
        for (int i = 0; i < 64; i += 16)
        {
            Vector128<byte> narrow = Vector128.Narrow(Vector128.Load(symbols + i) >> plane << 7, Vector128.Load(symbols + i + 8) >> plane << 7);
            bits |= (ulong)narrow.ExtractMostSignificantBits() << i;
        }

        return bits;
    }

    [MethodImpl(Hot.Kernel)]
    private ulong TakeSamples(int* suffixes, uint* ranks, int done, int count, uint blockStart)
    {
        // A test for multiples without a division (Lemire, Kaser and Kurz 2019, "Faster remainder by direct computation").
        ulong limit = ulong.MaxValue / (uint)sampling, marks = 0;
        Sample* next = _samples + _sampleCount;
        for (int i = 0; i < count; i++)
        {
            uint start = (uint)suffixes[done + i], position = blockStart + start;
            uint isSampled = position * (limit + 1) <= limit ? 1u : 0;
            *next = new Sample(ranks[start] + (uint)(done + i), position);
            next += isSampled;
            marks |= (ulong)isSampled << i;
        }

        _sampleCount = (int)(next - _samples);
        return marks;
    }

    private readonly record struct Sample(uint Row, uint Position);
}
