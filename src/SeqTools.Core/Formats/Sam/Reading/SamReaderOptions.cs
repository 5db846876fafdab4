namespace SeqTools.Formats.Sam;

/// <summary>How a <see cref="SamReader"/> reads.</summary>
internal sealed record SamReaderOptions
{
    /// <summary>Whether to apply every rule of the specification.</summary>
    public bool Strict { get; init; }

    /// <summary>Region strings, or "*" for the records without a reference; none for the whole file.</summary>
    public IReadOnlyList<string> Regions { get; init; } = [];

    /// <summary>The most threads that inflate; 0 for all cores.</summary>
    public int Threads { get; init; }

    public int BufferSize { get; init; } = LineReader.ChunkSize;
}
