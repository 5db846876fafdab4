namespace SeqTools.Sequences;

/// <summary>Two records that are to be compared.</summary>
/// <param name="reference">The first record.</param>
/// <param name="query">The second record.</param>
public sealed class SequencePair(SequenceRecord reference, SequenceRecord query)
{
    /// <summary>The first record.</summary>
    public SequenceRecord Reference { get; } = reference ?? throw new ArgumentNullException(nameof(reference));

    /// <summary>The second record.</summary>
    public SequenceRecord Query { get; } = query ?? throw new ArgumentNullException(nameof(query));

    /// <summary>The two ids.</summary>
    public override string ToString() => $"{Reference.Id}, {Query.Id}";
}
