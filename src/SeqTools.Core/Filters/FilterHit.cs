using SeqTools.Sequences;

namespace SeqTools.Filters;

/// <summary>A bin that may hold a read.</summary>
public sealed class FilterHit
{
    internal FilterHit(SequenceRecord query, string? bin, int? binIndex, int count, int total)
    {
        Query = query;
        Bin = bin;
        BinIndex = binIndex;
        Count = count;
        Total = total;
    }

    /// <summary>The read's id.</summary>
    public string QueryId => Query.Id;

    /// <summary>The bin's name; null in the entry of a read that no bin holds.</summary>
    public string? Bin { get; }

    /// <summary>The bin's place in <see cref="BloomFilter.Bins"/>, or null.</summary>
    public int? BinIndex { get; }

    /// <summary>How many of the read's k-mers, or minimisers, the bin claims to have.</summary>
    public int Count { get; }

    /// <summary>How many k-mers, or minimisers, the read has.</summary>
    public int Total { get; }

    /// <summary>The read as it was given.</summary>
    public SequenceRecord Query { get; }

    /// <summary>The read's id and the bin's name.</summary>
    public override string ToString() => $"{QueryId} {Bin}";
}
