using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>
/// The memory of a rank table: lines of 128 rows. A line holds, for each symbol but the break, its count above
/// the line's middle, and then two halves of 64 rows as bit planes of the symbols. Counting from the middle lets
/// a rank read one half only. With nucleotides a line is a cache line:
/// <code>| A C G T: 4 x uint | rows 0-63: 3 x ulong | rows 64-127: 3 x ulong |</code>
/// </summary>
internal readonly unsafe struct RankLines(byte* lines, uint* firstRows, int symbolCount, uint wholeTextRow)
{
    public readonly byte* Lines = lines;
    public readonly uint* FirstRows = firstRows;
    public readonly int SymbolCount = symbolCount;
    public readonly uint WholeTextRow = wholeTextRow;
    public readonly int PlaneCount = PlanesFor(symbolCount);
    public readonly int CountBytes = CountBytesFor(symbolCount);
    public readonly int LineBytes = LineBytesFor(symbolCount);

    /// <summary>The size of a table, which can also be asked about the row after its last.</summary>
    public static long BytesFor(long rows, int symbolCount) => (rows / 128 + 1) * LineBytesFor(symbolCount);

    [MethodImpl(Hot.Inline)]
    public uint* CountsOf(uint row) => (uint*)(Lines + (long)(row >> 7) * LineBytes);

    /// <summary>The planes of the 64 rows around this one.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong* PlanesOf(uint row) => (ulong*)((byte*)CountsOf(row) + CountBytes) + (row >> 6 & 1) * PlaneCount;

    /// <summary>All ones in a line's first half, where a rank counts back from the middle; else zero.</summary>
    [MethodImpl(Hot.Inline)]
    public static long Backwards(uint row) => (long)(row >> 6 & 1) - 1;

    /// <summary>The rows between this one and the middle of its line.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong ToMiddle(uint row) => ((1UL << (int)row) - 1) ^ (ulong)Backwards(row);

    /// <summary>The number of set bits, negated in a line's first half.</summary>
    [MethodImpl(Hot.Inline)]
    public static uint Signed(ulong bits, long backwards) => (uint)((BitOperations.PopCount(bits) ^ (int)backwards) - (int)backwards);

    /// <summary>
    /// Derives the first rows and the counts from the planes. The counts are written or, for a table from a file,
    /// compared: false if one differs, or if the planes hold what no table of so many rows does.
    /// </summary>
    [MethodImpl(Hot.Kernel)]
    public bool Tally(uint rows, bool write)
    {
        uint* totals = stackalloc uint[1 << PlaneCount];
        new Span<uint>(totals, 1 << PlaneCount).Clear();
        uint differences = 0;
        for (long row = 0; row <= rows; row += 128)
        {
            uint* counts = CountsOf((uint)row);
            ulong* planes = PlanesOf((uint)row);
            AddHalf(planes, totals);
            for (int symbol = 1; symbol < SymbolCount; symbol++)
            {
                if (write)
                    counts[symbol - 1] = totals[symbol];
                else
                    differences |= counts[symbol - 1] ^ totals[symbol];
            }

            AddHalf(planes + PlaneCount, totals);
        }

        for (int symbol = SymbolCount; symbol < 1 << PlaneCount; symbol++)
            differences |= totals[symbol];
        FirstRows[SymbolCount] = rows;
        for (int symbol = SymbolCount - 1; symbol > 0; symbol--)
            FirstRows[symbol] = FirstRows[symbol + 1] - totals[symbol];
        FirstRows[0] = 1;

        var table = new GeneralRankTable(this);
        for (uint row = rows; row <= (rows | 127); row++)
            differences |= (uint)table.SymbolAt(row);
        return differences == 0 && WholeTextRow < rows && table.SymbolAt(WholeTextRow) == 0;
    }

    [MethodImpl(Hot.Inline)]
    private void AddHalf(ulong* planes, uint* totals)
    {
        if (PlaneCount == 3 && (planes[2] & (planes[0] | planes[1])) == 0)
        {
            totals[1] += (uint)BitOperations.PopCount(planes[0] & ~planes[1]);
            totals[2] += (uint)BitOperations.PopCount(planes[1] & ~planes[0]);
            totals[3] += (uint)BitOperations.PopCount(planes[0] & planes[1]);
            totals[4] += (uint)BitOperations.PopCount(planes[2]);
        }
        else
        {
            AddAnyHalf(planes, totals);
        }
    }

    /// <summary>Splits the rows by one plane after another, until each symbol has its own.</summary>
    [MethodImpl(Hot.Kernel)]
    private void AddAnyHalf(ulong* planes, uint* totals)
    {
        ulong* rowsOf = stackalloc ulong[2 * (GeneralRankTable.MostSymbols - 1)];
        rowsOf[0] = ulong.MaxValue;
        nint known = 1;
        for (int plane = 0; plane < PlaneCount; plane++, known *= 2)
        {
            ulong bits = planes[plane];
            for (nint symbol = 0; symbol < known; symbol++)
                (rowsOf[symbol], rowsOf[symbol + known]) = (rowsOf[symbol] & ~bits, rowsOf[symbol] & bits);
        }

        for (nint symbol = 1; symbol < known; symbol++)
            totals[symbol] += (uint)BitOperations.PopCount(rowsOf[symbol]);
    }

    private static int PlanesFor(int symbolCount) => BitOperations.Log2((uint)symbolCount - 1) + 1;

    private static int CountBytesFor(int symbolCount) => symbolCount / 2 * 8;

    private static int LineBytesFor(int symbolCount) => CountBytesFor(symbolCount) + 16 * PlanesFor(symbolCount);
}
