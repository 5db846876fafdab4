using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>
/// For each suffix that starts in a block, how many suffixes of the text after the block are smaller. That is one
/// backward search, in which every step waits for memory. So the block is cut into lanes that run side by side,
/// each starting from all rows since its first rank is not known yet. A lane's range of rows soon stops shrinking
/// (as a rule it becomes empty), and from there on the true rank keeps a fixed distance from the range's start.
/// Only the steps before that are then taken again, in order.
/// </summary>
internal static unsafe class BlockRanks
{
    private const int Lanes = 32;
    private const int StepsPerCheck = 1 << 14;

    /// <summary>Fills the ranks of the block's positions, given that of the position after it in <c>ranks[length]</c>.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Compute<TTable, TSymbol>(TTable table, TSymbol* block, int length, uint* ranks, CancellationToken cancellation)
        where TTable : struct, IRankTable
        where TSymbol : unmanaged, IBinaryInteger<TSymbol>
    {
        // Lanes an odd number of cache lines apart do not compete for the same sets of the cache.
        int laneLength = length / Lanes;
        if (laneLength > 4096)
            laneLength = (laneLength - 80) / 128 * 128 + 80;

        Lane* lanes = stackalloc Lane[Lanes];
        for (int i = 0; i < Lanes; i++)
            lanes[i] = new Lane { Count = table.FirstRows[table.SymbolCount], Settled = (i + 1) * laneLength };
        for (int offset = laneLength - 1; offset >= 0; offset--)
        {
            if (offset % StepsPerCheck == 0)
                cancellation.ThrowIfCancellationRequested();
            StepLanes(table, lanes, block, ranks, offset, laneLength);
        }

        Retrace(table, block, ranks, Lanes * laneLength, length, cancellation);
        for (int i = Lanes - 1; i >= 0 && laneLength > 0; i--)
        {
            int first = i * laneLength, settled = Math.Min(lanes[i].Settled, first + laneLength - 1);
            uint rangeStart = ranks[settled];
            Retrace(table, block, ranks, settled, first + laneLength, cancellation);
            uint distance = ranks[settled] - rangeStart;
            for (int position = first; distance != 0 && position < settled; position++)
                ranks[position] += distance;
        }
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private static void StepLanes<TTable, TSymbol>(TTable table, Lane* lanes, TSymbol* block, uint* ranks, nint position, nint laneLength)
        where TTable : struct, IRankTable
        where TSymbol : unmanaged, IBinaryInteger<TSymbol>
    {
        for (Lane* lane = lanes; lane < lanes + Lanes; lane++, position += laneLength)
        {
            int symbol = int.CreateTruncating(block[position]);
            uint start = table.Step(symbol, lane->Start);
            table.Prefetch(start);
            if (lane->Count != 0)
            {
                uint end = table.Step(symbol, lane->Start + lane->Count);
                table.Prefetch(end);
                if (end - start != lane->Count)
                    (lane->Count, lane->Settled) = (end - start, (int)position);
            }

            ranks[position] = lane->Start = start;
        }
    }

    [MethodImpl(Hot.Kernel)]
    private static void Retrace<TTable, TSymbol>(TTable table, TSymbol* block, uint* ranks, int start, int end, CancellationToken cancellation)
        where TTable : struct, IRankTable
        where TSymbol : unmanaged, IBinaryInteger<TSymbol>
    {
        uint rank = ranks[end];
        for (int position = end - 1; position >= start; position--)
        {
            if (position % StepsPerCheck == 0)
                cancellation.ThrowIfCancellationRequested();
            ranks[position] = rank = table.Step(int.CreateTruncating(block[position]), rank);
        }
    }

    private struct Lane
    {
        public uint Start;
        public uint Count;

        /// <summary>The last position at which the range shrank.</summary>
        public int Settled;
    }
}
