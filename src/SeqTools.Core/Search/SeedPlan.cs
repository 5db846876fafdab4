namespace SeqTools.Search;

/// <summary>One letter of one search in the index. After a search's last letter comes a step that only verifies.</summary>
internal struct SchemeStep
{
    /// <summary>The query letter to match.</summary>
    public int Position;

    /// <summary>The leftmost query letter that is matched before this step.</summary>
    public int Leftmost;

    /// <summary>A range of no more rows than this is verified in the text instead of taking this step.</summary>
    public uint VerifyRows;

    /// <summary>1 where the match grows to the right, else 0.</summary>
    public byte Rightwards;

    /// <summary>The bounds on the errors after this step.</summary>
    public byte Fewest, Most;

    /// <summary>Whether the step before this one matched the neighbouring query letter.</summary>
    public bool Continues;
}

/// <summary>How queries of one length are seeded. Without searches, the whole text is verified.</summary>
/// <param name="Searches">The steps of every search, in pinned arrays.</param>
/// <param name="IsExact">Whether the seeds are exact pieces, each matched leftwards.</param>
/// <param name="IsWholeQuery">Whether the seed is the query itself, so that a search's last ranges are its hits.</param>
internal sealed record SeedPlan(SchemeStep[][] Searches, bool IsExact = false, bool IsWholeQuery = false);
