using System.Runtime.CompilerServices;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>The options, checked and with their defaults: where alignments start and end, and what they score.</summary>
internal sealed class AlignmentRules
{
    /// <summary>The longest step that a CIGAR can hold.</summary>
    public const int LongestSequence = (1 << 28) - 1;

    private readonly Band _band;

    /// <param name="options">They have passed <see cref="Check"/>.</param>
    /// <param name="first">The first pair, which decides the alphabet where the options do not.</param>
    public AlignmentRules(AlignmentOptions options, SequencePair first)
    {
        Scoring = new ScoringScheme(options, options.Alphabet ?? AlphabetOf(first, options.Matrix));
        IsLocal = options.Mode == AlignmentMode.Local;
        FreeEnds free = options.FreeEndGaps | options.Mode switch
        {
            AlignmentMode.Global => FreeEnds.None,
            AlignmentMode.SemiGlobal => FreeEnds.ReferenceStart | FreeEnds.ReferenceEnd,
            _ => FreeEnds.All,
        };
        (FreeReferenceStart, FreeReferenceEnd) = (free.HasFlag(FreeEnds.ReferenceStart), free.HasFlag(FreeEnds.ReferenceEnd));
        (FreeQueryStart, FreeQueryEnd) = (free.HasFlag(FreeEnds.QueryStart), free.HasFlag(FreeEnds.QueryEnd));
        IsGlobal = free == FreeEnds.None;
        IsEditDistance = options.EditDistance;
        IsTraced = !options.ScoreOnly;
        IsBanded = options.LowerDiagonal is not null || options.UpperDiagonal is not null;
        MinimumScore = Math.Max(options.MinimumScore ?? -long.MaxValue, -options.MaxErrors ?? -long.MaxValue);
        _band = new Band(Clamp(options.LowerDiagonal ?? long.MinValue), Clamp(options.UpperDiagonal ?? long.MaxValue));

        static int Clamp(long diagonal) => (int)Math.Clamp(diagonal, -LongestSequence - 1, LongestSequence + 1);
    }

    public ScoringScheme Scoring { get; }

    public bool IsLocal { get; }

    public bool IsGlobal { get; }

    public bool IsEditDistance { get; }

    public bool IsTraced { get; }

    public bool IsBanded { get; }

    public bool FreeReferenceStart { get; }

    public bool FreeReferenceEnd { get; }

    public bool FreeQueryStart { get; }

    public bool FreeQueryEnd { get; }

    public long MinimumScore { get; }

    /// <summary>The one place where the options are checked against each other.</summary>
    public static void Check(AlignmentOptions options)
    {
        bool plainScores = options.Match is not null || options.Mismatch is not null;
        string? conflict = options switch
        {
            { EditDistance: true } when plainScores || options is not { Matrix: null, GapOpen: null, GapExtend: null } =>
                "EditDistance fixes the costs, so it takes no Match, Mismatch, Matrix, GapOpen or GapExtend.",
            { EditDistance: true, Mode: AlignmentMode.Local } => "A local edit distance is always 0. To find the query within the reference, use the mode SemiGlobal.",
            { EditDistance: false, MaxErrors: not null } => "MaxErrors needs EditDistance. To filter by score, use MinimumScore.",
            { MaxErrors: < 0 } => "MaxErrors cannot be negative.",
            { Matrix: not null } when plainScores => "Give either a Matrix, or Match and Mismatch.",
            { Mode: AlignmentMode.Local, FreeEndGaps: not FreeEnds.None } => "A local alignment has no end gaps, so it takes no FreeEndGaps.",
            _ when (options.Mismatch ?? -3) > (options.Match ?? 2) =>
                $"A mismatch ({options.Mismatch ?? -3}) cannot score more than a match ({options.Match ?? 2}). Mismatch is a score: write a penalty with its minus sign.",
            _ when options.LowerDiagonal > options.UpperDiagonal => $"The band is empty: LowerDiagonal ({options.LowerDiagonal}) is above UpperDiagonal ({options.UpperDiagonal}).",
            _ => null,
        };
        if (conflict is not null)
            throw SeqToolsException.Argument("InvalidAlignmentOptions", conflict);
        foreach (long score in (ReadOnlySpan<long>)[options.Match ?? 0, options.Mismatch ?? 0, options.GapOpen ?? 0, options.GapExtend ?? 0])
        {
            if (Math.Abs(score) > ScoringScheme.LargestScore)
                throw SeqToolsException.Limit("ScoreTooLarge", $"The score {score} is not within ±{ScoringScheme.LargestScore}.", score);
        }
    }

    public void Require(SequenceRecord record)
    {
        if (record.Length > LongestSequence)
            throw SeqToolsException.Limit("SequenceTooLong", $"'{record.Id}' has {record.Length} letters, and at most {LongestSequence} can be aligned.", record.Id);
        Scoring.Require(record);
    }

    /// <summary>The score of a cell in row 0 or column 0.</summary>
    [MethodImpl(Hot.Inline)]
    public long Border(int row, int column) => (column == 0 ? FreeReferenceStart : FreeQueryStart) ? 0 : Scoring.OfGap(row + column);

    /// <summary>The best end among the cells of the border.</summary>
    public EndCell BorderEnd(int rows, int columns, Band band)
    {
        if (IsLocal)
            return default;
        EndCell end = EndCell.None;
        Band ends = band.Intersect(Ends(rows, columns));

        // Scores never rise along the border, so only the first cell counts where an empty sequence offers many.
        int row = columns == 0 ? ends.Lower : rows, column = rows == 0 ? -ends.Upper : columns;
        if (ends.Contains(row, 0))
            end.Offer(Border(row, 0), row, 0);
        if (ends.Contains(0, column))
            end.Offer(Border(0, column), 0, column);
        return end;
    }

    /// <summary>The band that the user set, within this pair's matrix.</summary>
    public Band BandOf(SequencePair pair)
    {
        int rows = pair.Reference.Letters.Count, columns = pair.Query.Letters.Count;
        Band band = _band.Intersect(Band.Whole(rows, columns));
        if (Holds(band, rows, columns))
            return band;

        static string Show(Band range) => range.Lower == range.Upper ? $"diagonal {range.Lower}" : $"a diagonal from {range.Lower} to {range.Upper}";
        bool startFits = !band.Intersect(Starts(rows, columns)).IsEmpty;
        throw SeqToolsException.Argument(
            "BandTooNarrow",
            $"The band cannot hold an alignment of '{pair.Query.Id}' ({columns} letters) to '{pair.Reference.Id}' ({rows} letters), which must "
            + (startFits ? $"end on {Show(Ends(rows, columns))}" : $"start on {Show(Starts(rows, columns))}") + ". A diagonal is the reference position minus the query position.",
            pair.Query.Id);
    }

    public bool Holds(Band band, int rows, int columns) => !band.Intersect(Starts(rows, columns)).IsEmpty && !band.Intersect(Ends(rows, columns)).IsEmpty;

    /// <summary>The diagonals that an alignment with no more gap letters than this can touch (Ukkonen 1985).</summary>
    public Band WithinGaps(long letters, int rows, int columns)
    {
        int most = (int)Math.Min(letters, rows + columns);
        Band starts = Starts(rows, columns), ends = Ends(rows, columns);
        return new Band(
            Math.Max(Math.Max(starts.Lower, ends.Lower) - most, (starts.Lower + ends.Lower - most) >> 1),
            Math.Min(Math.Min(starts.Upper, ends.Upper) + most, (starts.Upper + ends.Upper + most) >> 1));
    }

    private static SequenceAlphabet AlphabetOf(SequencePair first, SubstitutionMatrix? matrix)
    {
        SequenceAlphabet given = (first.Reference.Length > 0 ? first.Reference : first.Query).Alphabet;
        return matrix is null || given == SequenceAlphabet.Text ? given
            : matrix.IsForProteins ? SequenceAlphabet.Protein
            : given.IsNucleotide() ? given : SequenceAlphabet.Dna;
    }

    private Band Starts(int rows, int columns) => new(FreeQueryStart ? -columns : 0, FreeReferenceStart ? rows : 0);

    private Band Ends(int rows, int columns) => new(FreeReferenceEnd ? -columns : rows - columns, FreeQueryEnd ? rows : rows - columns);
}
