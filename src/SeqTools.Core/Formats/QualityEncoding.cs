namespace SeqTools.Formats;

/// <summary>How a FASTQ file writes qualities (Cock and others, Nucleic Acids Research 38, 2010). Records always hold Phred+33.</summary>
public enum QualityEncoding
{
    /// <summary>Sanger, and Illumina since 1.8: Phred scores 0 to 93 from '!'.</summary>
    Phred33,

    /// <summary>Illumina 1.3 to 1.7: Phred scores 0 to 62 from '@'.</summary>
    Phred64,

    /// <summary>Solexa scores -5 to 62 from ';'.</summary>
    Solexa,
}
