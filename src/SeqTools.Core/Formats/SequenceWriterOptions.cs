namespace SeqTools.Formats;

/// <summary>How a <see cref="SequenceWriter"/> writes.</summary>
public sealed record SequenceWriterOptions
{
    /// <summary>FASTA, FASTQ, GenBank or EMBL; by default, what the file's suffix says.</summary>
    public SequenceFormat? Format { get; init; }

    /// <summary>The most letters in a line of FASTA or FASTQ, or 0 for one line. By default FASTA has 60, and FASTQ one line.</summary>
    public int? LineWidth { get; init; }

    /// <summary>How FASTQ qualities are written.</summary>
    public QualityEncoding QualityEncoding { get; init; }

    /// <summary>Whether the records go behind those that the file holds.</summary>
    public bool Append { get; init; }

    /// <summary>The most threads that compress; 0, the default, for all cores. The bytes do not depend on it.</summary>
    public int Threads { get; init; }
}
