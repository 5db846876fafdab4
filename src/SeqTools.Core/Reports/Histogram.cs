using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Primitives;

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

    [MethodImpl(Hot.Inline)]
    public void Add(long value)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_counts, value, out _)++;
        Count++;
        Sum += value;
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
