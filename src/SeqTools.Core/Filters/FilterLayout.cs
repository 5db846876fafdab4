using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Filters;

/// <summary>
/// Where an interleaved Bloom filter (Dadi et al. 2018) keeps its bits. The bins' filters have one size and the same
/// hash functions, and row r holds bit r of every bin, so one load asks hundreds of bins at once:
/// <code>| row 0: bin 0, bin 1, ... padding | row 1 | ... | an empty row | 64 bytes that a vector load may touch |</code>
/// A plain filter is the case of one bin, whose rows are single bits.
/// </summary>
internal readonly record struct FilterLayout(int Bins, long Rows, int HashCount)
{
    public const int MostBins = 1 << 24;
    public const int MostHashes = 16;
    public const long MostBytes = 1L << 40;

    /// <summary>The bits from one row to the next. A row that is shorter than a byte never crosses one.</summary>
    public int Stride { get; } = StrideOf(Bins);

    /// <summary>The first bit of the row that no k-mer has.</summary>
    public long EmptyRow => Rows * Stride;

    public long Bytes => (EmptyRow + Stride + 7) / 8 + 64;

    public static int StrideOf(int bins) => bins <= 64 ? (int)BitOperations.RoundUpToPowerOf2((uint)bins) : (bins + 63) & ~63;

    /// <summary>The rows that give a bin of so many different k-mers this false-positive rate.</summary>
    public static double RowsFor(long kmers, double rate, int hashCount) => Math.Ceiling(-(double)hashCount * kmers / Math.Log(1 - Math.Pow(rate, 1.0 / hashCount)));

    public double FalsePositiveRate(long kmers) => Math.Pow(1 - Math.Exp(-(double)HashCount * kmers / Rows), HashCount);

    /// <summary>Scrambles a k-mer's hash, and then each result into the next hash function's. Stored filters depend on it.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong Scramble(ulong value) => (value ^ (value >> 29)) * 0x9E3779B97F4A7C15;

    /// <summary>Writes the first bit of each of the <see cref="HashCount"/> rows of each value.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Locate(ReadOnlySpan<ulong> values, Span<long> rows)
    {
        (ulong count, long stride, int hashes) = ((ulong)Rows, Stride, HashCount);
        int next = 0;
        foreach (ulong value in values)
        {
            ulong state = Scramble(value);
            for (int i = 0; i < hashes; i++)
            {
                state = Scramble(state);
                rows[next++] = (long)(ulong)(Math.BigMul(state, count) >> 64) * stride;
            }
        }
    }
}
