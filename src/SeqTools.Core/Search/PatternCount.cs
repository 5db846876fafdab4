using System.Collections.ObjectModel;
using SeqTools.Sequences;

namespace SeqTools.Search;

/// <summary>How many hits one query has.</summary>
public sealed class PatternCount
{
    private readonly long[] _counts;

    internal PatternCount(SequenceRecord query, long[] counts)
    {
        Query = query;
        _counts = counts;
    }

    /// <summary>The query's id. A pattern given as a string is its own id.</summary>
    public string QueryId => Query.Id;

    /// <summary>The number of hits.</summary>
    public long Total => _counts.Sum();

    /// <summary>The number of hits with no error, with one, and so on up to the most that were allowed.</summary>
    public IReadOnlyList<long> Counts => new CountList(_counts);

    /// <summary>The record as it was given.</summary>
    public SequenceRecord Query { get; }

    /// <summary>Its text is what a CSV file shows.</summary>
    private sealed class CountList(long[] counts) : ReadOnlyCollection<long>(counts)
    {
        public override string ToString() => string.Join(' ', this);
    }
}
