namespace SeqTools.Formats.Sam;

/// <summary>How a <see cref="SamWriter"/> writes.</summary>
internal sealed record SamWriterOptions
{
    public const long DefaultSortMemory = 512 << 20;

    public bool IsBam { get; init; }

    /// <summary>Whether to sort by coordinate. A sorted BAM file gets an index.</summary>
    public bool Sort { get; init; }

    /// <summary>Whether the records come sorted, which is then checked.</summary>
    public bool IsPresorted { get; init; }

    /// <summary>The bytes that sorting holds before it spills.</summary>
    public long SortMemory { get; init; } = DefaultSortMemory;

    public int Threads { get; init; } = 1;

    /// <summary>Headers that come before those of the records.</summary>
    public IReadOnlyList<SamHeader> Headers { get; init; } = [];

    /// <summary>References to list, whether or not a record lies on them.</summary>
    public IReadOnlyList<Sequences.ReferenceInfo>? References { get; init; }
}
