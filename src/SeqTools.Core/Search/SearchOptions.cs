using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>What counts as a hit, and which hits are reported. By default, all exact ones on both strands.</summary>
public sealed record SearchOptions
{
    internal const int MostErrors = 255;
    internal const int LongestQuery = 1_000_000;

    /// <summary>The most errors in all. If neither this nor <see cref="ErrorRate"/> is set, the sum of the kinds that are.</summary>
    public int? Errors { get; init; }

    /// <summary>The most errors as a fraction of each query's length, rounded down.</summary>
    public double? ErrorRate { get; init; }

    /// <summary>The most substitutions. A kind that is not set is limited by the total alone, and is 0 without one.</summary>
    public int? Substitutions { get; init; }

    /// <summary>The most query letters that the reference lacks.</summary>
    public int? Insertions { get; init; }

    /// <summary>The most reference letters that the query lacks.</summary>
    public int? Deletions { get; init; }

    /// <summary>The strands to search.</summary>
    public SearchStrand Strand { get; init; }

    /// <summary>Whether IUPAC codes in a query match their bases at no cost.</summary>
    public bool Degenerate { get; init; }

    /// <summary>The number of a query's first letters that must match without an error.</summary>
    public int ExactStart { get; init; }

    /// <summary>The number of a query's last letters that must match without an error.</summary>
    public int ExactEnd { get; init; }

    /// <summary>Which hits to report.</summary>
    public HitSelection Hits { get; init; }

    /// <summary>Reports only hits within this many errors of a query's best.</summary>
    public int? Strata { get; init; }

    /// <summary>The most hits to report for a query, best first.</summary>
    public int? MaxHits { get; init; }

    /// <summary>Whether a query without hits is reported, as one unmapped hit.</summary>
    public bool IncludeUnmapped { get; init; }

    /// <summary>Overrides the planner, so that every method can be tested on small texts: the errors in each seed, or -1 to scan.</summary>
    internal int? SeedErrors { get; init; }

    internal bool AllowsGaps => (Insertions ?? Unnamed) + (Deletions ?? Unnamed) > 0;

    private int Unnamed => ErrorRate is null ? Errors ?? 0 : MostErrors;

    /// <summary>The total for a query of this length. The small addend keeps 100 × 0.29 from becoming 28.</summary>
    internal int TotalFor(int length) =>
        Errors ?? (ErrorRate is { } rate ? (int)(rate * length + 1e-9) : (Substitutions ?? 0) + (Insertions ?? 0) + (Deletions ?? 0));

    internal ErrorBudget BudgetFor(int length, bool isReverse)
    {
        int total = TotalFor(length);
        int substitutions = Math.Min(total, Substitutions ?? Unnamed);
        int insertions = Math.Min(total, Insertions ?? Unnamed), deletions = Math.Min(total, Deletions ?? Unnamed);
        int left = isReverse ? ExactEnd : ExactStart, right = isReverse ? ExactStart : ExactEnd;
        if ((long)left + right > length)
            (left, right) = (0, length);
        return new(Math.Min(total, substitutions + insertions + deletions), substitutions, insertions, deletions, left, right);
    }

    /// <summary>Checks the options against each other and against the index's alphabet.</summary>
    internal void Validate(SequenceAlphabet alphabet)
    {
        Require(Errors is null || ErrorRate is null, "ConflictingOptions", "Give -Errors or -ErrorRate, not both.");
        Require(Strata is null || Hits == HitSelection.All, "ConflictingOptions", "-Strata chooses the hits itself, so it does not go with -Hits AllBest or SingleBest.");
        Require(ErrorRate is null or (>= 0 and < 1), "InvalidOption", "-ErrorRate is a fraction from 0 to below 1: for 5%, give 0.05.");
        Require(((Errors ?? 0) | (Substitutions ?? 0) | (Insertions ?? 0) | (Deletions ?? 0) | (Strata ?? 0) | ExactStart | ExactEnd) >= 0,
            "InvalidOption", "A number of errors, strata or exact letters cannot be negative.");
        Require(MaxHits is null or > 0, "InvalidOption", "-MaxHits must be at least 1.");
        Require(alphabet.IsNucleotide() || Strand != SearchStrand.Reverse, "NotNucleotides", "Only an index of DNA or RNA has a reverse strand.");
        Require(alphabet.IsNucleotide() || !Degenerate, "NotNucleotides", "-Degenerate needs an index of DNA or RNA.");
        if (Substitutions > MostErrors || Insertions > MostErrors || Deletions > MostErrors || TotalFor(0) > MostErrors)
            throw SeqToolsException.Limit("TooManyErrors", $"A search allows at most {MostErrors} errors.");
    }

    private static void Require(bool holds, string errorId, string message)
    {
        if (!holds)
            throw SeqToolsException.Argument(errorId, message);
    }
}
