using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Kmers;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Kmers;

[Cmdlet(VerbsDiagnostic.Measure, "Kmer")]
[OutputType(typeof(KmerCount), typeof(KmerFrequency))]
[ToolHelp("Counts the k-mers of DNA or RNA.", """
    The counts are exact, and cover all the input together. K-mers that hold an N or another ambiguity code are skipped. Without -Top or -Histogram, every k-mer is listed in the order of its letters.

    Counting takes 10 to 16 bytes of memory for each different k-mer, however often it occurs. Naming a file is faster than piping its reads.
    """)]
[ToolExample("Measure-Kmer reads.fq -Size 21 -Canonical -Histogram", "Gives the k-mer spectrum of both strands together.")]
[ToolExample("Import-Sequence ref.fa | Measure-Kmer -Size 6 -Top 5", "Gives the five most frequent 6-mers.")]
public sealed class MeasureKmerCommand : RecordOrFileCmdlet
{
    private KmerCounter _counter = null!;

    [Parameter(HelpMessage = ShapeOptions.SizeHelp)]
    public int? Size { get; set; }

    [Parameter(HelpMessage = ShapeOptions.ShapeHelp)]
    public string? Shape { get; set; }

    [Parameter(HelpMessage = ShapeOptions.CanonicalHelp)]
    public SwitchParameter Canonical { get; set; }

    [Parameter(HelpMessage = "Gives only so many of the most frequent k-mers, the highest count first and equal counts by their letters.")]
    [ValidateRange(1, int.MaxValue)]
    public int? Top { get; set; }

    [Parameter(HelpMessage = "Gives, for each count, how many different k-mers have it.")]
    public SwitchParameter Histogram { get; set; }

    [Parameter(HelpMessage = "Leaves out the k-mers that occur less often.")]
    [ValidateRange(1, long.MaxValue)]
    public long MinimumCount { get; set; } = 1;

    private protected override void Start()
    {
        if (Histogram && Top is not null)
            throw SeqToolsException.Argument("ConflictingOptions", "Give -Top or -Histogram, not both.");
        _counter = Own(new KmerCounter(ShapeOptions.Choose(Size, Shape), Canonical, Threads, ReportLetters, Cancellation));
    }

    private protected override void Add(SequenceRecord record) => _counter.Add(record);

    private protected override void End()
    {
        CountTable table = _counter.Finish();
        IEnumerable<object> results = RunWithProgress<IEnumerable<object>>(progress =>
            Histogram ? table.Histogram(MinimumCount, progress)
            : Top is { } most ? table.Top(most, MinimumCount, progress)
            : table.Drain(MinimumCount, progress));
        foreach (object result in results)
            WriteObject(result);
    }

    private void ReportLetters(long letters)
    {
        if (IsProgressDue)
            ShowProgress($"{letters:N0} letters counted");
    }
}
