namespace SeqTools.Search;

/// <summary>The strands that are searched. Proteins and text have only the forward one.</summary>
public enum SearchStrand
{
    /// <summary>The query and its reverse complement.</summary>
    Both,

    /// <summary>The query as it is given.</summary>
    Forward,

    /// <summary>Its reverse complement.</summary>
    Reverse,
}
