using System.Collections;
using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Reports;
using SeqTools.Sequences;

namespace SeqCmdlets.Summaries;

[Cmdlet(VerbsDiagnostic.Measure, "Sequence")]
[OutputType(typeof(SequenceStatistics))]
[ToolHelp("Counts sequences and their letters: lengths, N50, GC, N, Q20 and Q30.", """
    Each file gives one result, and the sequences from the pipeline give one together. Naming a file is much faster than piping its records.

    The figures are those of `seqkit stats -a`. GC, Q20 and Q30 are percentages, and what does not apply, such as the GC of proteins, is null. Format-List shows the quartiles and the gaps too.
    """)]
[ToolExample("Measure-Sequence *.fq", "Gives a row for each FASTQ file.")]
[ToolExample("Import-Sequence reads.fq | Where-Object Length -ge 60 | Measure-Sequence | Format-List", "Shows every figure for some of the reads.")]
public sealed class MeasureSequenceCommand : SeqCmdlet
{
    private readonly SequenceInput _input = new();
    private readonly SequenceTally _piped = new();
    private bool _hasMeasuredFile;

    // There are no parameter sets: choosing one would cost time for every piped record.
    [Parameter(Position = 0, HelpMessage = "The files to measure, in any format of Import-Sequence. Wildcards are allowed, and - is the standard input.")]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[] Path { get; set; } = [];

    [Parameter(HelpMessage = "The files to measure, without wildcards.")]
    [Alias("PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string[] LiteralPath { get; set; } = [];

    [Parameter(ValueFromPipeline = true, HelpMessage = "Records, sequences or strings; or files from Get-ChildItem.")]
    public object? InputObject { get; set; }

    [Parameter(HelpMessage = "How FASTQ files write their qualities: Phred33 (the default), Phred64 or Solexa.")]
    public QualityEncoding QualityEncoding { get; set; }

    [Parameter(HelpMessage = ThreadCount.Help)]
    [ValidateRange(1, ThreadCount.Most)]
    public int Threads { get; set; } = ThreadCount.Default;

    private protected override bool TakesLists => true;

    private protected override void Begin()
    {
        bool hasInput = MyInvocation.ExpectingInput || InputObject is not null;
        if (hasInput == (Path.Length + LiteralPath.Length > 0))
            throw SeqToolsException.Argument("PathOrInput", "Either name files, as in Measure-Sequence reads.fq, or pipe sequences in.");
    }

    private protected override void Process()
    {
        if (InputObject is not null)
            Add(InputObject);
    }

    private protected override void End()
    {
        // Every path is checked before the first is read.
        foreach (string file in (string[])[.. Path.SelectMany(this.ResolveFiles), .. LiteralPath.Select(this.ResolveFile)])
            MeasureFile(file);
        if (_piped.Lengths.Count > 0 || !_hasMeasuredFile)
            WriteObject(_piped.ToStatistics(null));
    }

    private void Add(object? value)
    {
        Cancellation.ThrowIfCancellationRequested();
        switch (SequenceInput.Unwrap(value))
        {
            case SequenceRecord record:
                _piped.Add(record);
                break;
            case FileSystemInfo file:
                MeasureFile(this.ResolveFile(file.FullName));
                break;
            case IEnumerable items and not (string or IDictionary):
                foreach (object? item in items)
                    Add(item);
                break;
            case var other when !SequenceInput.RepeatsRead(other):
                _piped.Add(_input.ToCheckedRecord(other));
                break;
        }
    }

    private void MeasureFile(string file)
    {
        var tally = new SequenceTally();
        using SequenceReader reader = SequenceReader.Open(file, new() { QualityEncoding = QualityEncoding, Threads = Threads }, Cancellation);
        ReadBatches(reader, tally.Add, count => $"{System.IO.Path.GetFileName(file)}: {count:N0} records");
        _hasMeasuredFile = true;
        WriteObject(tally.ToStatistics(file));
    }
}
