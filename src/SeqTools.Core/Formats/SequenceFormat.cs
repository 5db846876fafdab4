namespace SeqTools.Formats;

/// <summary>A format that holds sequences.</summary>
public enum SequenceFormat
{
    /// <summary>FASTA.</summary>
    Fasta,

    /// <summary>FASTQ.</summary>
    Fastq,

    /// <summary>GenBank or GenPept. Features are not kept.</summary>
    GenBank,

    /// <summary>EMBL. Features are not kept.</summary>
    Embl,

    /// <summary>The reads in SAM; for reading only.</summary>
    Sam,

    /// <summary>The reads in BAM; for reading only.</summary>
    Bam,
}
