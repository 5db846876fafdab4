using SeqTools.Alphabets;

namespace SeqTools.Formats;

/// <summary>How a <see cref="SequenceReader"/> reads.</summary>
public sealed record SequenceReaderOptions
{
    /// <summary>The format that the file must have; by default, any.</summary>
    public SequenceFormat? Format { get; init; }

    /// <summary>The alphabet that every letter must be in; by default it is guessed from the first letters, and not checked.</summary>
    public SequenceAlphabet? Alphabet { get; init; }

    /// <summary>How a FASTQ file writes its qualities.</summary>
    public QualityEncoding QualityEncoding { get; init; }

    /// <summary>The most threads that inflate BGZF; 0, the default, for all cores.</summary>
    public int Threads { get; init; }

    internal int BufferSize { get; init; } = LineReader.ChunkSize;
}
