namespace SeqTools.Sequences;

/// <summary>The strand of the reference that something lies on.</summary>
public enum Strand
{
    /// <summary>The reference as it is written.</summary>
    Forward,

    /// <summary>Its reverse complement.</summary>
    Reverse,
}
