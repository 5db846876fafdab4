using System.Management.Automation;
using SeqTools;
using SeqTools.Indexing;
using SeqTools.Mapping;
using SeqTools.Primitives;

namespace SeqCmdlets.Mapping;

[Cmdlet(VerbsDiagnostic.Measure, "InsertSize")]
[OutputType(typeof(InsertSize))]
[ToolHelp("Learns the insert size of paired reads, as Invoke-ReadMapping does.", """
    Maps the first 2,048 pairs, and gives the mean and the standard deviation of the fragments whose mates are both placed with confidence, outliers aside. Parts of a library that are mapped with these two figures get the very records that one run over the whole would give.
    """)]
[ToolExample("$index = Import-FastaSequence ref.fa | New-FmIndex\nMeasure-InsertSize -Index $index -Path r1.fq -MatePath r2.fq", "Shows the mean and the deviation.")]
public sealed class MeasureInsertSizeCommand : ReadFilesCmdlet
{
    [Parameter(Mandatory = true, Position = 0, HelpMessage = PathHelp)]
    [Alias("LiteralPath", "LP")]
    public override string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, HelpMessage = "The index of the reference.")]
    public FmIndex Index { get; set; } = null!;

    private protected override void Process()
    {
        if (!IsPaired)
            throw SeqToolsException.Argument("NotPaired", "Only pairs have an insert size: add -MatePath or -Interleaved.");
        MappingRun.RequireNucleotides(Index);
        var learner = new InsertSizeLearner();
        learner.Reads.AddRange(ReadAll().Take(2 * InsertSizeLearner.Pairs));
        InsertSize? learnt = learner.Learn(Index, Cancellation);
        if (learnt is null)
            WriteWarning(InsertSizeLearner.FailureWarning);
        WriteObject(learnt ?? InsertSize.Assumed);
    }
}
