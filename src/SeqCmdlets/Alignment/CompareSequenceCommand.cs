using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Alignment;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqCmdlets.Alignment;

[Cmdlet(VerbsData.Compare, "Sequence")]
[OutputType(typeof(PairwiseAlignment))]
[ToolHelp("Finds the optimal alignment of two sequences.", """
    Aligns each query to one reference, or each pair of the pipeline: an object with Reference and Query properties. Sequences are strings or records. The results keep the input's order, show as a three-line alignment, and pipe into Export-Sam.

    # Scores

    A gap of n letters scores GapOpen + n × GapExtend; both count as penalties with either sign. BLAST and SeqAn3 count the same way. EMBOSS and parasail include the first letter in the opening, so their opening is GapOpen + GapExtend: -GapOpen 11 -GapExtend 1 is their 12 and 1. EMBOSS needle also leaves end gaps free, which is -Mode Overlap.

    Nucleotides and text score 2 for a match, -3 for a mismatch, -5 to open a gap and -2 for each of its letters. N and the other ambiguity codes match nothing, unless a matrix such as NUC.4.4 scores them. Proteins take BLOSUM62, -11 and -1.
    """)]
[ToolExample("Compare-Sequence ACGTTTACG ACGACG", "Aligns two strings from end to end.")]
[ToolExample(
    "$protein = Import-FastaSequence proteins.fa | Select-Object -First 1; Import-FastaSequence proteins.fa | Compare-Sequence -Reference $protein -Mode Local -ScoreOnly | Sort-Object Score -Descending",
    "Ranks proteins by their best local score with the first.")]
[ToolExample("Compare-Sequence TTTTGACCAGTT GACGAG -Mode SemiGlobal -EditDistance", "Finds where a query fits into a reference with the fewest edits.")]
[ToolExample("[pscustomobject]@{ Reference = 'GATTACAGGC'; Query = 'ACAGGCTTAA' } | Compare-Sequence -Mode Overlap", "Aligns a pair whose ends overlap.")]
public sealed class CompareSequenceCommand : SeqCmdlet
{
    private PairInput _input = null!;
    private AlignmentWorkers _workers = null!;
    private bool _hadInput;

    [Parameter(Position = 0, HelpMessage = "The one sequence that every query is aligned to. Leave it out to align pairs.")]
    [ValidateNotNull]
    public object? Reference { get; set; }

    [Parameter(Position = 1, ValueFromPipeline = true, HelpMessage = "The queries; without -Reference, objects with Reference and Query properties.")]
    public object? Query { get; set; }

    [Parameter(HelpMessage = "Global aligns both sequences from end to end, Local their best pieces, SemiGlobal the whole query within the reference, and Overlap leaves all four ends free.")]
    public AlignmentMode Mode { get; set; }

    [Parameter(HelpMessage = "The ends whose letters may be left out at no cost, beyond those of the mode.")]
    public FreeEnds[]? FreeEndGaps { get; set; }

    [Parameter(HelpMessage = "The score of two equal letters; by default 2.")]
    public int? Match { get; set; }

    [Parameter(HelpMessage = "The score of two different letters, with its sign; by default -3.")]
    public int? Mismatch { get; set; }

    [Parameter(HelpMessage = "BLOSUM45, BLOSUM50, BLOSUM62, BLOSUM80, BLOSUM90, PAM30, PAM70, PAM250, NUC.4.4, or a file in NCBI's format.")]
    [ArgumentCompleter(typeof(MatrixCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Matrix { get; set; }

    [Parameter(HelpMessage = "The penalty for each gap, with either sign; by default -5, and -11 for proteins.")]
    public int? GapOpen { get; set; }

    [Parameter(HelpMessage = "The penalty for each letter of a gap, the first too, with either sign; by default -2, and -1 for proteins.")]
    public int? GapExtend { get; set; }

    [Parameter(HelpMessage = "Counts substitutions and gap letters; Score is the negated count.")]
    public SwitchParameter EditDistance { get; set; }

    [Parameter(HelpMessage = "With -EditDistance, gives up on a pair that is further apart than this, and leaves it out.")]
    public int? MaxErrors { get; set; }

    [Parameter(HelpMessage = "Leaves out the pairs that score less.")]
    public long? MinimumScore { get; set; }

    [Parameter(HelpMessage = "Fixes a band: the least that the reference position minus the query position may be.")]
    public long? LowerDiagonal { get; set; }

    [Parameter(HelpMessage = "Fixes a band: the most that the reference position minus the query position may be.")]
    public long? UpperDiagonal { get; set; }

    [Parameter(HelpMessage = "Skips the traceback: the results have a score, but no coordinates or CIGAR.")]
    public SwitchParameter ScoreOnly { get; set; }

    [Parameter(HelpMessage = "What the letters are. By default the matrix decides, or else the first reference.")]
    public SequenceAlphabet? Alphabet { get; set; }

    [Parameter(HelpMessage = ThreadCount.Help)]
    [ValidateRange(1, ThreadCount.Most)]
    public int Threads { get; set; } = ThreadCount.Default;

    private protected override bool TakesLists => true;

    private protected override void Begin()
    {
        FreeEnds freeEnds = FreeEnds.None;
        foreach (FreeEnds end in FreeEndGaps ?? [])
            freeEnds |= end;
        var options = new AlignmentOptions
        {
            Mode = Mode,
            FreeEndGaps = freeEnds,
            Alphabet = Alphabet,
            Match = Match,
            Mismatch = Mismatch,
            Matrix = Matrix is null ? null : FindMatrix(Matrix),
            GapOpen = GapOpen,
            GapExtend = GapExtend,
            EditDistance = EditDistance,
            MaxErrors = MaxErrors,
            MinimumScore = MinimumScore,
            LowerDiagonal = LowerDiagonal,
            UpperDiagonal = UpperDiagonal,
            ScoreOnly = ScoreOnly,
        };
        AlignmentRules.Check(options);
        if (Mismatch > 0)
            WriteWarning($"-Mismatch {Mismatch} rewards a mismatch. For a penalty, give -Mismatch -{Mismatch}.");

        _workers = Own(new AlignmentWorkers(options, Threads, WriteAll, Report, Cancellation));
        _input = new PairInput(Reference, _workers.Add);
    }

    private protected override void Process()
    {
        _hadInput |= Query is not null;
        if (Query is not null || MyInvocation.ExpectingInput)
            _input.Add(Query);
    }

    private protected override void End()
    {
        if (!_hadInput && !MyInvocation.ExpectingInput)
            throw SeqToolsException.Argument("QueryMissing", "Give a reference and a query, as in Compare-Sequence ACGTTTACG ACGACG, or pipe in queries or pairs.");
        _workers.Finish();
    }

    private SubstitutionMatrix FindMatrix(string name)
    {
        if (StandardMatrices.Find(name) is { } standard)
            return standard;
        string path = this.ResolveLiteral(name);
        return File.Exists(path) ? SubstitutionMatrix.Load(path) : throw new SeqToolsException(
            Fault.NotFound, "MatrixNotFound", $"'{name}' is neither a file nor one of the matrices {StandardMatrices.Names}.", name);
    }

    private void Report(long pairs, double? shareOfNext)
    {
        if (IsProgressDue)
            ShowProgress($"{pairs:N0} pairs aligned", shareOfNext);
    }
}
