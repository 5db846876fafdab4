using SeqTools.Kmers;
using SeqTools.Primitives;

namespace SeqTools.Filters;

/// <summary>How a <see cref="BloomFilter"/> is built.</summary>
public sealed record BloomFilterOptions
{
    internal const int DefaultKmerSize = 20;
    internal const double DefaultRate = 0.05;

    /// <summary>The k-mers; by default, 20 letters without gaps.</summary>
    public KmerShape Shape { get; init; } = KmerShape.Ungapped(DefaultKmerSize);

    /// <summary>The length in letters of the windows whose minimisers are stored. Null stores every k-mer.</summary>
    public int? Window { get; init; }

    /// <summary>How often the fullest bin may claim a k-mer that it lacks. Without this and <see cref="Size"/>, it is 0.05.</summary>
    public double? FalsePositiveRate { get; init; }

    /// <summary>The size of the whole filter in bytes, instead of <see cref="FalsePositiveRate"/>.</summary>
    public long? Size { get; init; }

    /// <summary>The bits that each k-mer sets, from 1 to 16. By default 2, and more for a rate below about 0.03.</summary>
    public int? HashCount { get; init; }

    /// <summary>The most bins that are worked on at once. The filter does not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    internal void Check()
    {
        KmerViews.CheckWindow(Shape, Window ?? Shape.Span);
        if (FalsePositiveRate is not null && Size is not null)
            throw SeqToolsException.Argument("ConflictingOptions", "Give a false-positive rate or a size, not both.");
        if (FalsePositiveRate is not (null or (> 0 and < 1)))
            throw SeqToolsException.Argument("InvalidRate", "The false-positive rate must lie between 0 and 1.", FalsePositiveRate);
        if (Size is < 1 or > FilterLayout.MostBytes)
            throw SeqToolsException.Limit("FilterSize", "A filter takes from one byte to 1 TB.", Size);
        if (HashCount is < 1 or > FilterLayout.MostHashes)
            throw SeqToolsException.Argument("InvalidHashCount", $"A filter has 1 to {FilterLayout.MostHashes} hash functions.", HashCount);
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
    }

    /// <summary>The layout for bins of which the fullest has so many different k-mers.</summary>
    internal FilterLayout LayOut(int bins, long kmers)
    {
        // Half the hashes that would give the smallest filter: it is about a fifth larger, and twice as quick to ask.
        double rate = FalsePositiveRate ?? DefaultRate;
        int hashes = HashCount ?? (int)Math.Clamp(Math.Round(-Math.Log2(rate) / 2), 2, FilterLayout.MostHashes);
        int stride = FilterLayout.StrideOf(bins);
        double rows = Size is { } bytes ? 8 * bytes / stride : Math.Max(64, FilterLayout.RowsFor(kmers, rate, hashes));
        if (rows < 1)
            throw SeqToolsException.Argument("FilterSize", $"{Size} bytes are less than one bit for each of {bins} bins.", Size);
        if (double.IsInfinity(FilterLayout.RowsFor(kmers, rate, hashes)) || rows * stride / 8 > FilterLayout.MostBytes)
            throw SeqToolsException.Limit("FilterSize", "That false-positive rate needs a filter of more than 1 TB.", rate);
        return new FilterLayout(bins, (long)rows, hashes);
    }
}
