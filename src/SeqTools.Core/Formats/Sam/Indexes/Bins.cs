namespace SeqTools.Formats.Sam;

/// <summary>
/// The binning scheme of BAI and CSI indexes (Kent et al. 2002; SAM specification, section 5): a tree in which every
/// bin has eight children, numbered level by level. A record belongs to the smallest bin that holds it whole.
/// </summary>
/// <param name="LeafShift">A leaf covers two to this power bases.</param>
/// <param name="Depth">The number of levels below the root.</param>
internal readonly record struct Bins(int LeafShift, int Depth)
{
    public static Bins Bai => new(14, 5);

    /// <summary>The length that the root covers.</summary>
    public long Span => 1L << (LeafShift + 3 * Depth);

    public int Count => FirstOf(Depth + 1);

    public int BinOf(long start, long end)
    {
        for (int level = Depth, shift = LeafShift; level > 0; level--, shift += 3)
        {
            if (start >> shift == (end - 1) >> shift)
                return FirstOf(level) + (int)(start >> shift);
        }

        return 0;
    }

    /// <summary>The bases that a bin covers.</summary>
    public (long Start, long End) RangeOf(int bin)
    {
        int level = 0;
        while (bin >= FirstOf(level + 1))
            level++;
        long size = Span >> (3 * level);
        long start = (bin - FirstOf(level)) * size;
        return (start, start + size);
    }

    private static int FirstOf(int level) => (int)(((1L << (3 * level)) - 1) / 7);
}
