namespace SeqTools.Alignment;

/// <summary>
/// A range of diagonals. The cell in row i and column j stands after i letters of the reference and j of the
/// query, and lies on diagonal i - j.
/// </summary>
internal readonly record struct Band(int Lower, int Upper)
{
    public bool IsEmpty => Lower > Upper;

    public static Band Whole(int rows, int columns) => new(-columns, rows);

    public bool Contains(int row, int column) => row - column >= Lower && row - column <= Upper;

    public Band Intersect(Band other) => new(Math.Max(Lower, other.Lower), Math.Min(Upper, other.Upper));

    /// <summary>At least the number of its cells.</summary>
    public long CountCells(int rows, int columns) => Math.Min((long)rows * columns, (Upper - Lower + 1L) * Math.Min(rows, columns));
}

/// <summary>The best cell so far at which an alignment may end. Among equals the lowest row wins, then the lowest column.</summary>
internal record struct EndCell(long Score, int Row, int Column)
{
    public static EndCell None => new(long.MinValue, 0, 0);

    public void Offer(long score, int row, int column)
    {
        if (score > Score || (score == Score && (row < Row || (row == Row && column < Column))))
            this = new EndCell(score, row, column);
    }
}
