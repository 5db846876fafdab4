using System.Collections;
using System.Management.Automation;
using System.Text;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Reports;
using SeqTools.Search;

namespace SeqCmdlets.Summaries;

[Cmdlet(VerbsData.Export, "SequenceReport", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
[ToolHelp("Writes an HTML page with charts of reads, hits or SAM records.", """
    The page is one file, which needs no network and runs no script. Memory does not grow with the number of records.

    - For sequences it shows their lengths, their GC content and the quality by position.
    - For hits and SAM records it shows the errors, the mapping qualities, the insert sizes and the coverage along the references.

    Every hit counts. SAM records that are secondary, failed or duplicate are counted but left out of the charts.
    """)]
[ToolExample("Import-Sequence reads.fq | Export-SequenceReport reads.html -Title 'Run 7'", "Describes a file of reads.")]
[ToolExample(
    "Import-Sequence reads.fq | Find-Pattern -Index (Import-Sequence ref.fa | New-FmIndex) -Errors 2 | Export-SequenceReport hits.html",
    "Shows where the reads match, and how well.")]
public sealed class ExportSequenceReportCommand : ExportCmdlet
{
    private readonly SequenceInput _input = new();
    private readonly SequenceReport _report = new();
    private SafeOutput? _output;
    private long _count;

    [Parameter(Mandatory = true, ValueFromPipeline = true, HelpMessage = "Sequences, hits or SAM records.")]
    public object? InputObject { get; set; }

    [Parameter(HelpMessage = "The page's heading.")]
    [ValidateNotNullOrEmpty]
    public string Title { get; set; } = "Sequence report";

    private protected override bool TakesLists => true;

    private protected override void Begin()
    {
        // The one path is the output, so a slip such as `Export-SequenceReport reads.fq` would replace the data.
        if (System.IO.Path.GetExtension(Path).ToUpperInvariant() is not ("" or ".HTML" or ".HTM") && File.Exists(this.ResolveLiteral(Path)) && !Force)
            throw SeqToolsException.Argument("NotReportFile", $"'{Path}' exists and is no .html file. Name the page to write, or use -Force to replace it.", Path);
        _output = OpenOutput();
    }

    private protected override void Process()
    {
        if (_output is not null)
            Add(InputObject);
    }

    private protected override void End()
    {
        if (_output is null)
            return;
        if (_report.IsEmpty)
            WriteWarning("There were no records, so the report is empty.");
        _output.Write(Encoding.UTF8.GetBytes(_report.ToHtml(Title)));
        Cancellation.ThrowIfCancellationRequested();
        _output.Commit();
    }

    private void Add(object? value)
    {
        switch (SequenceInput.Unwrap(value))
        {
            case PatternHit hit:
                _report.Alignments.Add(hit);
                break;
            case SamRecord record:
                _report.Alignments.Add(record);
                break;
            case IEnumerable items and not (string or IDictionary):
                foreach (object? item in items)
                    Add(item);
                return;
            case var other:
                _report.Reads.Add(_input.ToCheckedRecord(other));
                break;
        }

        Cancellation.ThrowIfCancellationRequested();
        _count++;
        if (IsProgressDue)
            ShowProgress($"{_count:N0} records");
    }
}
