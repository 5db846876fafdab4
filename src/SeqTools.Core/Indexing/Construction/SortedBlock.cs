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
    /// <summary>The room that the suffix array needs after its end.</summary>
    public const int Ahead = 128;

    private const int ChunkRows = 1 << 16;

    // For each 64 suffixes: the planes of the symbols before them, then a plane of marks.
    private readonly ulong* _planes = memory.Allocate<ulong>((capacity / 64 + 2L) * (planeCount + 1));
    private readonly Sample* _samples = memory.Allocate<Sample>(sampling == 0 ? 1 : capacity / sampling + 2);
    private readonly ulong _multipleLimit = ulong.MaxValue / (uint)Math.Max(1, sampling);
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
    /// <param name="cancellation">Ends the work.</param>
    [MethodImpl(Hot.Kernel)]
    public void Gather<TSymbol>(int* suffixes, uint* ranks, TSymbol* before, int length, uint blockStart, CancellationToken cancellation)
        where TSymbol : unmanaged, IBinaryInteger<TSymbol>
    {
        var all = new Span<int>(suffixes, length + 1);
        int outside = all.IndexOf(length);
        all[(outside + 1)..].CopyTo(all[outside..]);
        int first = all.IndexOf(0);
        WholeTextRow = ranks[0] + (uint)first;
        new Span<int>(suffixes + length, Ahead).Clear();
        _rows = (uint*)suffixes;
        _count = length;
        _sampleCount = 0;

        ushort* symbols = stackalloc ushort[64];
        ulong* planes = _planes;
        for (int done = 0; done < length; done += 64, planes += planeCount + 1)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(64, length - done);
            if (sampling > 0)
                planes[planeCount] = TakeSamples(suffixes + done, count, done, ranks, blockStart);
            ToRows(suffixes + done, count, done, ranks, before, symbols);
            for (int plane = 0; plane < planeCount; plane++)
                planes[plane] = PlaneOf(symbols, plane);
        }
    }

    /// <summary>Inserts the rows in place, from the last backwards. The counts are left to be tallied.</summary>
    [MethodImpl(Hot.Kernel)]
    public void InsertRows<TSymbol>(RankLines lines, RankedBits marks, uint oldRows, CancellationToken cancellation)
        where TSymbol : unmanaged
    {
        ulong* inserted = stackalloc ulong[ChunkRows / 64];
        uint* rows = _rows;
        long end = oldRows + _count;
        for (nint left = _count; left > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            uint first = (uint)(end - 1) / ChunkRows * ChunkRows;
            int words = (int)(end - first + 63) / 64;
            nint before = left;
            new Span<ulong>(inserted, words).Clear();
            for (; left > 0 && rows[left - 1] >= first; left--)
                inserted[(rows[left - 1] - first) / 64] |= 1UL << (int)rows[left - 1];
            if (sizeof(TSymbol) == 1)
                InsertBases((ulong*)lines.Lines, first, inserted, words, before);
            else
                InsertSymbols(lines, first, inserted, words, before);
            if (sampling > 0)
                InsertMarks(marks, first, inserted, words, before);
            end = first;
        }
    }

    /// <summary>Inserts the block's samples, once the marks are tallied.</summary>
    [MethodImpl(Hot.Kernel)]
    public void InsertSamples(SuffixSamples samples, long total, CancellationToken cancellation)
    {
        const int Stride = 32;
        uint* end = samples.Positions + total;
        for (nint left = _sampleCount; left > 0; left--)
        {
            if ((left & 0xFFFF) == 0)
                cancellation.ThrowIfCancellationRequested();
            Sample sample = _samples[left - 1];
            uint* place = samples.Positions + samples.Marks.Rank(sample.Row);
            if (left >= Stride && place - left - samples.Positions >= Stride)
            {
                // Whole strides save a branch. What they write below the run is free, and is written again later.
                do
                {
                    end -= Stride;
                    Vector512.Load(end - left).Store(end);
                    Vector512.Load(end - left + 16).Store(end + 16);
                }
                while (end > place + 1);
            }
            else
            {
                Buffer.MemoryCopy(place + 1 - left, place + 1, 4 * (end - place - 1), 4 * (end - place - 1));
            }

            *place = sample.Position;
            end = place;
        }
    }

    // In the next three, "left" counts the block's rows before a word. Old rows only move towards the table's
    // end, so those that a word takes lie in it or before it, and are not yet overwritten.
    [MethodImpl(Hot.Kernel)]
    private void InsertSymbols(RankLines lines, uint first, ulong* inserted, int words, nint left)
    {
        for (int word = words - 1; word >= 0; word--)
        {
            left -= BitOperations.PopCount(inserted[word]);
            uint row = first + 64 * (uint)word, oldRow = row - (uint)left;
            ulong* target = lines.PlanesOf(row), old = lines.PlanesOf(oldRow), oldNext = lines.PlanesOf(oldRow + 63);
            ulong* added = _planes + (left >> 6) * (planeCount + 1), addedNext = added + planeCount + 1;
            for (int plane = 0; plane < planeCount; plane++)
                target[plane] = Interleave(IndexedText.Join(old[plane], oldNext[plane], (int)oldRow), IndexedText.Join(added[plane], addedNext[plane], (int)left), inserted[word]);
        }
    }

    /// <summary><see cref="InsertSymbols"/> for lines of three planes.</summary>
    [MethodImpl(Hot.Kernel)]
    private void InsertBases(ulong* lines, uint first, ulong* inserted, int words, nint left)
    {
        for (nint word = words - 1; word >= 0; word--)
        {
            ulong mask = inserted[word];
            left -= BitOperations.PopCount(mask);
            uint row = first + 64 * (uint)word, oldRow = row - (uint)left;
            ulong* target = DnaRankTable.PlanesOf(lines, row), old = DnaRankTable.PlanesOf(lines, oldRow), oldNext = DnaRankTable.PlanesOf(lines, oldRow + 63);
            ulong* added = _planes + (left >> 6) * 4;
            target[0] = Interleave(IndexedText.Join(old[0], oldNext[0], (int)oldRow), IndexedText.Join(added[0], added[4], (int)left), mask);
            target[1] = Interleave(IndexedText.Join(old[1], oldNext[1], (int)oldRow), IndexedText.Join(added[1], added[5], (int)left), mask);
            target[2] = Interleave(IndexedText.Join(old[2], oldNext[2], (int)oldRow), IndexedText.Join(added[2], added[6], (int)left), mask);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private void InsertMarks(RankedBits marks, uint first, ulong* inserted, int words, nint left)
    {
        nint stride = planeCount + 1;
        for (nint word = words - 1; word >= 0; word--)
        {
            left -= BitOperations.PopCount(inserted[word]);
            uint row = first + 64 * (uint)word, oldRow = row - (uint)left;
            ulong* added = _planes + (left >> 6) * stride + stride - 1;
            marks.SetGroup(row, Interleave(
                IndexedText.Join(marks.GroupOf(oldRow), marks.GroupOf(oldRow + 63), (int)oldRow), IndexedText.Join(added[0], added[stride], (int)left), inserted[word]));
        }
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private static void ToRows<TSymbol>(int* suffixes, int count, int done, uint* ranks, TSymbol* before, ushort* symbols)
        where TSymbol : unmanaged, IBinaryInteger<TSymbol>
    {
        for (nint i = 0; i < count; i++)
        {
            nint start = suffixes[i], ahead = suffixes[i + Ahead];
            Hot.Prefetch(ranks + ahead);
            Hot.Prefetch(before + ahead);
            symbols[i] = ushort.CreateTruncating(before[start]);
            suffixes[i] = (int)ranks[start] + done + (int)i;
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
    private ulong TakeSamples(int* suffixes, int count, int done, uint* ranks, uint blockStart)
    {
        // A test for multiples without a division (Lemire, Kaser and Kurz 2019, "Faster remainder by direct computation").
        ulong limit = _multipleLimit, marks = 0;
        for (nint i = count - 1; i >= 0; i--)
            marks += marks + ((blockStart + (uint)suffixes[i]) * (limit + 1) <= limit ? 1u : 0);

        Sample* next = _samples + _sampleCount;
        _sampleCount += BitOperations.PopCount(marks);
        for (ulong rest = marks; rest != 0; rest &= rest - 1)
        {
            int i = BitOperations.TrailingZeroCount(rest);
            *next++ = new Sample(ranks[suffixes[i]] + (uint)(done + i), blockStart + (uint)suffixes[i]);
        }

        return marks;
    }

    private readonly record struct Sample(uint Row, uint Position);
}
