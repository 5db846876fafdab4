namespace SeqTools.Sequences;

/// <summary>A reference sequence without its letters.</summary>
/// <param name="Id">The name.</param>
/// <param name="Length">The number of letters.</param>
public sealed record ReferenceInfo(string Id, long Length)
{
    /// <summary>The id.</summary>
    public override string ToString() => Id;
}
