using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary><see cref="RankLines"/> of any number of symbols, for proteins and text.</summary>
internal readonly unsafe struct GeneralRankTable(in RankLines lines) : IRankTable
{
    /// <summary>Every byte and the break.</summary>
    public const int MostSymbols = 257;

    private readonly RankLines _lines = lines;

    public int SymbolCount => _lines.SymbolCount;

    public uint* FirstRows => _lines.FirstRows;

    [MethodImpl(Hot.Inline)]
    public void Prefetch(uint row)
    {
        uint* counts = _lines.CountsOf(row);
        ulong* planes = _lines.PlanesOf(row);
        Hot.Prefetch(counts);
        Hot.Prefetch(counts + SymbolCount / 2);
        Hot.Prefetch(planes);
        Hot.Prefetch(planes + _lines.PlaneCount - 1);
    }

    [MethodImpl(Hot.Inline)]
    public uint Rank(int symbol, uint row)
    {
        ulong rows = RowsOf(symbol, _lines.PlanesOf(row), _lines.PlaneCount) & RankLines.ToMiddle(row);
        return (symbol == 0 ? BreaksAboveMiddle(row) : _lines.CountsOf(row)[symbol - 1]) + RankLines.Signed(rows, RankLines.Backwards(row));
    }

    [MethodImpl(Hot.Kernel)]
    public void RankAll(uint row, uint* ranks)
    {
        ranks[0] = BreaksAboveMiddle(row);
        new Span<uint>(_lines.CountsOf(row), SymbolCount - 1).CopyTo(new Span<uint>(ranks + 1, SymbolCount - 1));
        ulong* planes = _lines.PlanesOf(row);
        uint sign = (uint)RankLines.Backwards(row) | 1;
        for (ulong rows = RankLines.ToMiddle(row); rows != 0; rows &= rows - 1)
            ranks[SymbolAt(planes, _lines.PlaneCount, BitOperations.TrailingZeroCount(rows))] += sign;
    }

    [MethodImpl(Hot.Inline)]
    public int SymbolAt(uint row) => SymbolAt(_lines.PlanesOf(row), _lines.PlaneCount, (int)row);

    [MethodImpl(Hot.Inline)]
    public uint Step(int symbol, uint row) => FirstRows[symbol] + Rank(symbol, row);

    [MethodImpl(Hot.Inline)]
    public uint StepBack(uint row) => Step(SymbolAt(row), row);

    [MethodImpl(Hot.Inline)]
    private static int SymbolAt(ulong* planes, int planeCount, int bit)
    {
        int symbol = 0;
        for (int plane = 0; plane < planeCount; plane++)
            symbol |= (int)(planes[plane] >> bit & 1) << plane;
        return symbol;
    }

    [MethodImpl(Hot.Inline)]
    private static ulong RowsOf(int symbol, ulong* planes, int planeCount)
    {
        ulong differs = 0;
        for (int plane = 0; plane < planeCount; plane++)
            differs |= planes[plane] ^ (ulong)-(long)(symbol >> plane & 1);
        return ~differs;
    }

    private uint BreaksAboveMiddle(uint row)
    {
        uint* counts = _lines.CountsOf(row);
        uint breaks = (row & ~127u) + 64 - (_lines.WholeTextRow < row ? 1u : 0);
        for (int i = 0; i < SymbolCount - 1; i++)
            breaks -= counts[i];
        return breaks;
    }
}
