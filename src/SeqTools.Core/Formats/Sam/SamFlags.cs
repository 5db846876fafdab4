using System.Diagnostics.CodeAnalysis;

namespace SeqTools.Formats.Sam;

/// <summary>The bits of SAM's FLAG field.</summary>
[Flags]
[SuppressMessage("Naming", "CA1711", Justification = "SAM calls them flags.")]
public enum SamFlags
{
    /// <summary>A single read, mapped to the forward strand.</summary>
    None = 0,

    /// <summary>The read has a mate.</summary>
    Paired = 0x1,

    /// <summary>The mates lie as the aligner expects them to.</summary>
    ProperPair = 0x2,

    /// <summary>The read is not aligned.</summary>
    Unmapped = 0x4,

    /// <summary>The mate is not aligned.</summary>
    MateUnmapped = 0x8,

    /// <summary>The record holds the read's reverse complement.</summary>
    Reverse = 0x10,

    /// <summary>The mate's record holds its reverse complement.</summary>
    MateReverse = 0x20,

    /// <summary>The first read of its pair.</summary>
    First = 0x40,

    /// <summary>The last read of its pair.</summary>
    Last = 0x80,

    /// <summary>Another place for a read that has a primary record.</summary>
    Secondary = 0x100,

    /// <summary>The read failed a quality control.</summary>
    QcFailed = 0x200,

    /// <summary>A PCR or optical duplicate.</summary>
    Duplicate = 0x400,

    /// <summary>A further part of a split alignment.</summary>
    Supplementary = 0x800,
}
