using SeqTools.Alphabets;

namespace SeqTools.Alignment;

/// <summary>Which parts of the two sequences must be aligned.</summary>
public enum AlignmentMode
{
    /// <summary>Both, from end to end.</summary>
    Global,

    /// <summary>The two pieces that score best.</summary>
    Local,

    /// <summary>The whole query, within the reference.</summary>
    SemiGlobal,

    /// <summary>An end of one with an end of the other, or one within the other.</summary>
    Overlap,
}

/// <summary>The ends whose letters may be left out of an alignment at no cost.</summary>
[Flags]
public enum FreeEnds
{
    /// <summary>No end.</summary>
    None = 0,

    /// <summary>The reference's first letters.</summary>
    ReferenceStart = 1,

    /// <summary>The reference's last letters.</summary>
    ReferenceEnd = 2,

    /// <summary>The query's first letters.</summary>
    QueryStart = 4,

    /// <summary>The query's last letters.</summary>
    QueryEnd = 8,

    /// <summary>All four ends.</summary>
    All = 15,
}

/// <summary>How to align. What is null takes its default; a gap of n letters costs <see cref="GapOpen"/> + n × <see cref="GapExtend"/>.</summary>
public sealed record AlignmentOptions
{
    /// <summary>Which parts must be aligned.</summary>
    public AlignmentMode Mode { get; init; }

    /// <summary>The ends that are free, beyond those of the mode.</summary>
    public FreeEnds FreeEndGaps { get; init; }

    /// <summary>By default the matrix decides, or else the first reference.</summary>
    public SequenceAlphabet? Alphabet { get; init; }

    /// <summary>The score of two equal letters; by default 2.</summary>
    public int? Match { get; init; }

    /// <summary>The score of two different letters; by default -3.</summary>
    public int? Mismatch { get; init; }

    /// <summary>Scores in place of <see cref="Match"/> and <see cref="Mismatch"/>. Without either, proteins take BLOSUM62.</summary>
    public SubstitutionMatrix? Matrix { get; init; }

    /// <summary>The penalty for each gap, with either sign; by default 5, and 11 for proteins.</summary>
    public int? GapOpen { get; init; }

    /// <summary>The penalty for each gap letter, with either sign; by default 2, and 1 for proteins.</summary>
    public int? GapExtend { get; init; }

    /// <summary>Whether every substitution and gap letter scores -1, and a match 0.</summary>
    public bool EditDistance { get; init; }

    /// <summary>With <see cref="EditDistance"/>, pairs that are further apart have no result.</summary>
    public int? MaxErrors { get; init; }

    /// <summary>Pairs that score less have no result.</summary>
    public long? MinimumScore { get; init; }

    /// <summary>The least that the reference position minus the query position may be.</summary>
    public long? LowerDiagonal { get; init; }

    /// <summary>The most that the reference position minus the query position may be.</summary>
    public long? UpperDiagonal { get; init; }

    /// <summary>Whether to skip the traceback.</summary>
    public bool ScoreOnly { get; init; }
}
