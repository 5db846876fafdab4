namespace SeqTools.Search;

/// <summary>Which of a query's hits are reported.</summary>
public enum HitSelection
{
    /// <summary>Every hit.</summary>
    All,

    /// <summary>Those with the fewest errors.</summary>
    AllBest,

    /// <summary>The first of those with the fewest errors.</summary>
    SingleBest,
}
