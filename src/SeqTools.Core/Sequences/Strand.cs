namespace SeqTools.Sequences;

/// <summary>The strand of the reference that something lies on.</summary>
/// <remarks>ConvertTo-Json writes an enum of 64 bits by name, and any other as a number. Elsewhere a strand of 1 is the forward one.</remarks>
public enum Strand : long
{
    /// <summary>The reference as it is written.</summary>
    Forward,

    /// <summary>Its reverse complement.</summary>
    Reverse,
}
