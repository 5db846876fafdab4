using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// Counts gapless hits by the sizes of their ranges. Two searches of a scheme may spell the same string, but different
/// strings of one length share no row, so equal ranges count once.
/// </summary>
internal sealed class LeafCounter(BucketSort sorter)
{
    private const uint MostRows = (1 << 17) - 1;

    // | probe 12 | first row 32 | rows 17 | errors 3 |
    private readonly ScratchList<ulong> _leaves = new();

    [MethodImpl(Hot.Inline)]
    public void Add(int probe, uint firstRow, uint rows, int errors)
    {
        for (uint taken; rows > 0; firstRow += taken, rows -= taken)
            _leaves.Add((ulong)probe << 52 | (ulong)firstRow << 20 | (taken = Math.Min(rows, MostRows)) << 3 | (uint)errors);
    }

    /// <summary>Adds the leaves to the counts of their queries, and forgets them. A probe that was scanned is counted from its scan.</summary>
    [MethodImpl(Hot.Kernel)]
    public unsafe void AddTo(ReadOnlySpan<long[]> counts, Probe* probes)
    {
        sorter.Sort(_leaves);
        ulong last = 0;
        foreach (ulong leaf in _leaves.Span)
        {
            int probe = (int)(leaf >> 52);
            if (probes[probe].Credit >= 0)
                counts[probe / 2][leaf & 7] += leaf != last ? (uint)leaf >> 3 & MostRows : 0;
            last = leaf;
        }

        _leaves.Count = 0;
    }
}
