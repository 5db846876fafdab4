using System.Management.Automation;
using System.Runtime.CompilerServices;
using SeqCmdlets.Common;
using SeqCmdlets.Sam;
using SeqTools;
using SeqTools.Formats.Sam;
using SeqTools.Indexing;
using SeqTools.Mapping;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Mapping;

[Cmdlet(VerbsLifecycle.Invoke, "ReadMapping")]
[OutputType(typeof(SamRecord))]
[ToolHelp("Maps single or paired reads to a reference, for calling variants.", """
    Gives each read one SAM record, mapped or not, in the order of the input. Alignments have affine gaps, which lie as far left as they can, and soft clips where an end does not fit, as with an adapter. The mapping quality estimates the chance that the place is wrong. Among equal places, a hash of the read chooses.

    Mates are expected to face each other. Their insert size is learnt from the first 2,048 pairs, unless it is given. A read that is hard to place is also looked for beside its mate.

    It is made for reads of 30 to 1,000 bases, in any mixture. Reads under 20 bases or over 4,000 are left unmapped. Unlike Find-Pattern it reports one place, and does not promise to have seen all.

    A summary goes to the information stream: show it with -InformationAction Continue, or keep it with -InformationVariable.
    """)]
[ToolExample(
    "$index = Import-FastaSequence ref.fa | New-FmIndex\nInvoke-ReadMapping -Index $index -Path r1.fq -MatePath r2.fq -Sample patient1 -InformationAction Continue | Export-Sam sample.bam -Sort",
    "Maps pairs to a sorted and indexed BAM file, and shows the summary.")]
[ToolExample(
    "$index = Import-FastaSequence ref.fa | New-FmIndex\nImport-FastqSequence reads.fq.gz | Invoke-ReadMapping -Index $index | Where-Object MappingQuality -ge 30 | Select-Object -First 5",
    "Maps reads from the pipeline, and shows the first that are placed with confidence.")]
public sealed class InvokeReadMappingCommand : ReadFilesCmdlet
{
    private readonly SequenceInput _input = new();
    private Action<SequenceRecord>? _addPiped;
    private MateMatcher? _pipedMates;
    private MappingRun _run = null!;

    [Parameter(Position = 0, HelpMessage = PathHelp)]
    [Alias("LiteralPath", "LP")]
    [ValidateNotNullOrEmpty]
    public override string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, HelpMessage = "The index of the reference.")]
    public FmIndex Index { get; set; } = null!;

    [Parameter(ValueFromPipeline = true, HelpMessage = "The reads, as records or strings, where they do not come from files.")]
    public object? InputObject { get; set; }

    [Parameter(HelpMessage = "The sample's name. It makes a read group, or is added to -ReadGroup.")]
    [ValidateNotNullOrEmpty]
    public string? Sample { get; set; }

    [Parameter(HelpMessage = @"The read group: an ID, or a line such as '@RG\tID:lane1\tSM:patient1\tLB:a'. SM defaults to the ID, and PL to ILLUMINA.")]
    [ValidateNotNullOrEmpty]
    public string? ReadGroup { get; set; }

    [Parameter(HelpMessage = "The mean length of the fragments, with -InsertSizeDeviation; by default both are learnt.")]
    [ValidateRange(1.0, (double)InsertSize.LargestMean)]
    public double? InsertSizeMean { get; set; }

    [Parameter(HelpMessage = "The standard deviation of the fragments' lengths, with -InsertSizeMean.")]
    [ValidateRange(0.0, (double)InsertSize.LargestDeviation)]
    public double? InsertSizeDeviation { get; set; }

    private protected override bool TakesLists => true;

    private protected override void Begin()
    {
        bool hasInput = MyInvocation.ExpectingInput || InputObject is not null;
        if (hasInput == Path.Length > 0)
            throw SeqToolsException.Argument("ReadSource", hasInput ? "Give the reads either in the pipeline or with -Path, not both." : "Give the reads with -Path, or in the pipeline.");
        if (hasInput && MatePath.Length > 0)
            throw SeqToolsException.Argument("ConflictingOptions", "-MatePath goes with -Path. In the pipeline, let each read be followed by its mate and use -Interleaved.");
        if (InsertSizeMean.HasValue != InsertSizeDeviation.HasValue)
            throw SeqToolsException.Argument("IncompleteInsertSize", "Give both the mean and the deviation of the insert size, or neither.");
        if (InsertSizeMean.HasValue && !IsPaired)
            throw SeqToolsException.Argument("ConflictingOptions", "An insert size is for pairs: give the file of mates, or say that the reads are interleaved.");

        var options = new MappingOptions
        {
            IsPaired = IsPaired,
            InsertSize = InsertSizeMean is { } mean && InsertSizeDeviation is { } deviation ? new InsertSize(mean, deviation) : null,
            ReadGroup = SeqTools.Mapping.ReadGroup.From(ReadGroup, Sample),
            Threads = Threads,
        };
        _run = Own(new MappingRun(Index, options, WriteAll, Cancellation));
        _pipedMates = hasInput && Interleaved ? new MateMatcher("The pipeline") : null;
        _addPiped = hasInput ? Add : null;
    }

    private protected override void Process()
    {
        if (_addPiped is not null)
        {
            _input.ForEach(InputObject, _addPiped);
            return;
        }

        foreach (SequenceRecord read in ReadAll())
            Add(read);
    }

    private protected override void End()
    {
        _pipedMates?.End();
        HeaderRelay.Offer(_run.Header);
        _run.Finish();
        if (_run.IsInsertSizeAssumed)
            WriteWarning($"{InsertSizeLearner.FailureWarning} If you know the mean and the deviation, give them.");
        if (_run.Summary.TooLong > 0)
            WriteWarning($"Reads longer than {ReadMapper.LongestRead} bases are left unmapped; there were {_run.Summary.TooLong}.");
        WriteInformation(_run.Summary, ["MappingSummary"]);
    }

    [MethodImpl(Hot.Kernel)]
    private void Add(SequenceRecord read)
    {
        _pipedMates?.Check(read);
        _run.Add(read);
        if (IsProgressDue)
            ShowProgress($"{_run.Summary.Reads:N0} reads", Fraction);
    }
}
