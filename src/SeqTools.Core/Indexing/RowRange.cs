using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>
/// The rows that start with a pattern in the forward table, and with its reverse in the reverse table. One
/// table's ranks keep both in step (Lam et al. 2009, "High throughput short read alignment via bi-directional BWT").
/// </summary>
internal readonly record struct RowRange(uint Forward, uint Reverse, uint Count)
{
    /// <summary>The range of the symbol followed by this pattern.</summary>
    [MethodImpl(Hot.Inline)]
    public RowRange ExtendLeft<TTable>(in TTable forward, int symbol)
        where TTable : struct, IRankTable => Extend(forward, symbol, Forward, Reverse, Count);

    /// <summary>The range of this pattern followed by the symbol.</summary>
    [MethodImpl(Hot.Inline)]
    public RowRange ExtendRight<TTable>(in TTable reverse, int symbol)
        where TTable : struct, IRankTable
    {
        RowRange mirrored = Extend(reverse, symbol, Reverse, Forward, Count);
        return new RowRange(mirrored.Reverse, mirrored.Forward, mirrored.Count);
    }

    [MethodImpl(Hot.Kernel)]
    private static unsafe RowRange Extend<TTable>(TTable table, int symbol, uint start, uint otherStart, uint count)
        where TTable : struct, IRankTable
    {
        uint* above = stackalloc uint[2 * GeneralRankTable.MostSymbols];
        uint* below = above + table.SymbolCount;
        table.RankAll(start, above);
        table.RankAll(start + count, below);

        // Counting down from the range's end needs no case for the row of the whole text, which sorts first.
        uint other = otherStart + count;
        for (int larger = symbol; larger < table.SymbolCount; larger++)
            other -= below[larger] - above[larger];
        return new RowRange(table.FirstRows[symbol] + above[symbol], other, below[symbol] - above[symbol]);
    }
}
