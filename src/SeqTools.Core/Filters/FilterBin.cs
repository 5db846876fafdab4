using SeqTools.Sequences;

namespace SeqTools.Filters;

/// <summary>What goes into one bin of a <see cref="BloomFilter"/>.</summary>
/// <param name="Name">What hits call the bin.</param>
/// <param name="Records">DNA or RNA. They are enumerated twice, and must be the same both times.</param>
public sealed record FilterBin(string Name, IEnumerable<SequenceRecord> Records)
{
    /// <summary>Whether the name is a path, which may be shortened.</summary>
    internal bool IsFile { get; init; }
}
