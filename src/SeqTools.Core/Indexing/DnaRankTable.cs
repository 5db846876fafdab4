using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary><see cref="RankLines"/> of the break and A, C, G, T (1 to 4): a rank reads one cache line and counts one word.</summary>
internal readonly unsafe struct DnaRankTable(in RankLines lines) : IRankTable
{
    public const int Symbols = 5;

    private readonly byte* _lines = lines.Lines;
    private readonly uint _wholeTextRow = lines.WholeTextRow;

    public int SymbolCount => Symbols;

    public uint* FirstRows { get; } = lines.FirstRows;

    // For each symbol, all ones for the planes in which its bit is 0.
    private static ReadOnlySpan<ulong> Flips => [~0UL, ~0UL, ~0UL, 0, 0, ~0UL, ~0UL, 0, ~0UL, 0, ~0UL, 0, 0, 0, ~0UL, 0, ~0UL, ~0UL, 0, 0];

    [MethodImpl(Hot.Inline)]
    public static ulong* PlanesOf(ulong* lines, uint row) => lines + (nuint)(row >> 7) * 8 + 2 + (nuint)(row >> 6 & 1) * 3;

    [MethodImpl(Hot.Inline)]
    public void Prefetch(uint row) => Hot.Prefetch(CountsOf(row));

    /// <summary>The address that <see cref="Prefetch"/> loads, for a caller that prefetches many at once.</summary>
    [MethodImpl(Hot.Inline)]
    public nint LineOf(uint row) => (nint)CountsOf(row);

    [MethodImpl(Hot.Inline)]
    public uint Rank(int symbol, uint row) => symbol == 0 ? RankBreak(row) : RankBase(symbol, row);

    /// <summary><see cref="Rank"/> of a symbol that is known not to be the break.</summary>
    [MethodImpl(Hot.Inline)]
    public uint RankBase(int symbol, uint row)
    {
        uint* counts = CountsOf(row);
        nint half = (nint)(row >> 6 & 1), backwards = half - 1;
        ulong* planes = (ulong*)counts + 3 * half;
        ref ulong flips = ref Unsafe.Add(ref MemoryMarshal.GetReference(Flips), 4 * (nuint)(uint)symbol);
        ulong matches = (planes[2] ^ flips) & (planes[3] ^ Unsafe.Add(ref flips, 1)) & (planes[4] ^ Unsafe.Add(ref flips, 2));
        return counts[(nint)(uint)symbol - 1] + RankLines.Signed(matches & (((1UL << (int)row) - 1) ^ (ulong)backwards), backwards);
    }

    /// <summary>How often a base occurs in fewer than 64 rows of one half line, and how often a larger one does.</summary>
    [MethodImpl(Hot.Inline)]
    public uint CountInHalfLine(int symbol, uint row, uint rows, out uint larger)
    {
        ulong* planes = PlanesOf(row);
        ulong low = planes[0], high = planes[1], t = planes[2], range = (1UL << (int)rows) - 1 << (int)row;
        ulong differs = (low ^ (ulong)-(long)(symbol & 1)) | (high ^ (ulong)-(long)(symbol >> 1 & 1)) | (t ^ (ulong)-(long)(symbol >> 2));
        ulong notSmaller = t | high & (ulong)((long)symbol - 3 >> 63);
        larger = (uint)BitOperations.PopCount(notSmaller & differs & range);
        return (uint)BitOperations.PopCount(~differs & range);
    }

    [MethodImpl(Hot.Inline)]
    public void RankAll(uint row, uint* ranks)
    {
        uint* counts = CountsOf(row);
        ulong* planes = PlanesOf(row);
        ulong mask = RankLines.ToMiddle(row), low = planes[0] & mask, high = planes[1] & mask;
        long backwards = RankLines.Backwards(row);
        uint a = counts[0] + RankLines.Signed(low & ~high, backwards);
        uint c = counts[1] + RankLines.Signed(high & ~low, backwards);
        uint g = counts[2] + RankLines.Signed(low & high, backwards);
        uint t = counts[3] + RankLines.Signed(planes[2] & mask, backwards);
        ranks[0] = row - a - c - g - t - (_wholeTextRow < row ? 1u : 0);
        ranks[1] = a;
        ranks[2] = c;
        ranks[3] = g;
        ranks[4] = t;
    }

    [MethodImpl(Hot.Inline)]
    public int SymbolAt(uint row)
    {
        ulong* planes = PlanesOf(row);
        return (int)((planes[0] >> (int)row & 1) + 2 * (planes[1] >> (int)row & 1) + 4 * (planes[2] >> (int)row & 1));
    }

    [MethodImpl(Hot.Inline)]
    public uint Step(int symbol, uint row) => FirstRows[(uint)symbol] + Rank(symbol, row);

    [MethodImpl(Hot.Inline)]
    public uint StepBack(uint row) => Step(SymbolAt(row), row);

    [MethodImpl(Hot.Inline)]
    private uint RankBreak(uint row)
    {
        uint* counts = CountsOf(row);
        ulong* planes = PlanesOf(row);
        uint bases = counts[0] + counts[1] + counts[2] + counts[3]
            + RankLines.Signed((planes[0] | planes[1] | planes[2]) & RankLines.ToMiddle(row), RankLines.Backwards(row));
        return row - bases - (_wholeTextRow < row ? 1u : 0);
    }

    [MethodImpl(Hot.Inline)]
    private uint* CountsOf(uint row) => (uint*)(_lines + (nuint)(row >> 7) * 64);

    [MethodImpl(Hot.Inline)]
    private ulong* PlanesOf(uint row) => PlanesOf((ulong*)_lines, row);
}
