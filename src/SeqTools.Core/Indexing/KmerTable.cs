using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>
/// The rows of every run of <see cref="Length"/> bases, which saves a search its first steps. A code has two bits
/// a base (A, C, G, T are 0 to 3) with the first base highest. Length 0 has one entry: all rows.
/// </summary>
internal readonly unsafe struct KmerTable(RowRange* ranges, int length)
{
    public const int Longest = 12;

    public readonly RowRange* Ranges = ranges;
    public readonly int Length = length;

    public long Count => 1L << 2 * Length;

    public RowRange this[uint code]
    {
        [MethodImpl(Hot.Inline)]
        get => Ranges[code];
    }

    /// <summary>The longest k-mers whose table takes at most 0.4 bytes a row.</summary>
    public static int LengthFor(long rows)
    {
        int length = 0;
        while (length < Longest && 30L << 2 * (length + 1) <= rows)
            length++;
        return length;
    }

    [MethodImpl(Hot.Inline)]
    public void Prefetch(uint code)
    {
        Hot.Prefetch(Ranges + code);
        Hot.Prefetch((uint*)(Ranges + code) + 2);
    }

    /// <summary>Grows the table in place, a base to the left at a time; each round reads the rank table in order.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Fill(in RankLines forward)
    {
        Ranges[0] = new RowRange(0, 0, forward.FirstRows[forward.SymbolCount]);
        var table = new DnaRankTable(forward);
        uint* above = stackalloc uint[2 * DnaRankTable.Symbols];
        uint* below = above + DnaRankTable.Symbols;
        for (long shorter = 1; shorter < Count; shorter *= 4)
        {
            for (long code = 0; code < shorter; code++)
            {
                RowRange range = Ranges[code];
                table.RankAll(range.Forward, above);
                table.RankAll(range.Forward + range.Count, below);
                uint reverse = range.Reverse + range.Count;
                for (int symbol = 4; symbol >= 1; symbol--)
                {
                    uint count = below[symbol] - above[symbol];
                    reverse -= count;
                    Ranges[(symbol - 1) * shorter + code] = new RowRange(table.FirstRows[symbol] + above[symbol], reverse, count);
                }
            }
        }
    }
}
