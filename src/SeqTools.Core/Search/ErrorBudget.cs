namespace SeqTools.Search;

/// <summary>The alignments that the options allow for one query on one strand.</summary>
/// <param name="Total">The most errors; never more than the three kinds together.</param>
/// <param name="Substitutions">The most substitutions.</param>
/// <param name="Insertions">The most inserted letters.</param>
/// <param name="Deletions">The most deleted letters.</param>
/// <param name="ExactLeft">The error-free letters at the left end, as the query lies on the forward strand.</param>
/// <param name="ExactRight">Those at the right end. The two zones do not overlap.</param>
internal readonly record struct ErrorBudget(int Total, int Substitutions, int Insertions, int Deletions, int ExactLeft, int ExactRight)
{
    public bool AllowsGaps => Insertions + Deletions > 0;

    /// <summary>Whether this is simply edit distance or Hamming distance, which is all that the filters compute.</summary>
    public bool IsPlain => Total == 0
        || (ExactLeft + ExactRight == 0 && Substitutions == Total && (!AllowsGaps || Insertions + Deletions == 2 * Total));
}
