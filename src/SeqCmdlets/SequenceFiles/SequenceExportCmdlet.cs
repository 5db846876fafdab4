using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools.Formats;
using SeqTools.Sequences;

namespace SeqCmdlets.SequenceFiles;

/// <summary>A cmdlet that writes records to a sequence file.</summary>
public abstract class SequenceExportCmdlet : ExportCmdlet
{
    private protected const string QualityHelp = "How FASTQ qualities are written: Phred33 (the default), Phred64 or Solexa.";

    private readonly SequenceInput _input = new();
    private SequenceWriter? _writer;
    private Action<SequenceRecord>? _write;

    [Parameter(ValueFromPipeline = true, HelpMessage = "The records. Sequences and strings are named seq1, seq2 and so on; other objects need a Sequence property.")]
    public object? InputObject { get; set; }

    [Parameter(HelpMessage = "Adds the records to the file instead of replacing it.")]
    public SwitchParameter Append { get; set; }

    [Parameter(HelpMessage = "The most letters in a line, or 0 for no limit. By default FASTA has 60, and FASTQ no limit.")]
    [ValidateRange(0, int.MaxValue)]
    public int? LineWidth { get; set; }

    [Parameter(HelpMessage = ThreadCount.Help)]
    [ValidateRange(1, ThreadCount.Most)]
    public int Threads { get; set; } = ThreadCount.Default;

    /// <summary>The options that differ from cmdlet to cmdlet.</summary>
    private protected abstract SequenceWriterOptions Options { get; }

    private protected sealed override bool TakesLists => true;

    private protected sealed override void Begin()
    {
        SequenceWriterOptions options = Options with { Append = Append, LineWidth = LineWidth, Threads = Threads };
        SequenceWriter.Check(Path, options);
        if (OpenOutput(Append) is not { } output)
            return;
        _writer = Own(new SequenceWriter(output, options, Cancellation));
        _write = _writer.Write;
    }

    private protected sealed override void Process()
    {
        if (_write is not null && InputObject is not null)
            _input.ForEach(InputObject, _write);
    }

    private protected sealed override void End()
    {
        _writer?.Commit();
        if (_writer?.LoweredRecords is > 0 and long lowered)
            WriteWarning($"Qualities above 62, the highest that {Options.QualityEncoding} has, were written as 62 in {lowered} of the records.");
    }
}
