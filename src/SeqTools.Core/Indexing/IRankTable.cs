namespace SeqTools.Indexing;

/// <summary>
/// A Burrows-Wheeler transform that counts symbols. Symbol 0 is the break: a separator or an ambiguity code.
/// Row 0 is the empty suffix. The row of the whole text shows a break, but no rank counts it.
/// </summary>
internal unsafe interface IRankTable
{
    /// <summary>The number of symbols, the break included.</summary>
    int SymbolCount { get; }

    /// <summary>The first row that starts with each symbol, then the number of rows: the C array.</summary>
    uint* FirstRows { get; }

    /// <summary>Starts to load what a rank at this row reads.</summary>
    void Prefetch(uint row);

    /// <summary>How often the symbol occurs above the row, which may be the number of rows.</summary>
    uint Rank(int symbol, uint row);

    /// <summary>Writes the <see cref="Rank"/> of every symbol.</summary>
    void RankAll(uint row, uint* ranks);

    /// <summary>The symbol that comes before the row's suffix in the text.</summary>
    int SymbolAt(uint row);

    /// <summary>One step of a backward search: the symbol's first row plus its rank.</summary>
    uint Step(int symbol, uint row);

    /// <summary>The row of the suffix that starts one position earlier (LF). Not for the row of the whole text.</summary>
    uint StepBack(uint row);
}
