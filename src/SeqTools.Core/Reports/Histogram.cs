using System.Runtime.InteropServices;

namespace SeqTools.Reports;

/// <summary>How often each whole number occurred. Its memory grows with the distinct values only.</summary>
internal sealed class Histogram
{
    private readonly Dictionary<long, long> _counts = [];

    public long Count { get; private set; }

    public long Sum { get; private set; }

    public double Mean => Count == 0 ? 0 : (double)Sum / Count;

    public double Median => MedianOf(0, Count);

    /// <summary>Each value with its count, ascending.</summary>
    public IEnumerable<KeyValuePair<long, long>> Entries => _counts.OrderBy(entry => entry.Key);

    public void Add(long value, long times = 1)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_counts, value, out _) += times;
        Count += times;
        Sum += value * times;
    }

    public void Add(Histogram other)
    {
        foreach ((long value, long times) in other._counts)
            Add(value, times);
    }

    /// <summary>The value with this many before it in sorted order; 0 if there is none.</summary>
    public long At(long rank)
    {
        foreach ((long value, long times) in Entries)
        {
            rank -= times;
            if (rank < 0)
                return value;
        }

        return 0;
    }

    /// <summary>The least value that at least this share of all values does not exceed.</summary>
    public long Quantile(double share) => At((long)Math.Ceiling(share * Count) - 1);

    /// <summary>The median of <paramref name="count"/> values in sorted order, from a rank on.</summary>
    public double MedianOf(long rank, long count) => (At(rank + (count - 1) / 2) + At(rank + count / 2)) / 2.0;
}
