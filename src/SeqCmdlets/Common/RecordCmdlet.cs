using System.Management.Automation;
using SeqTools.Sequences;

namespace SeqCmdlets.Common;

/// <summary>A pipeline stage that handles one record at a time.</summary>
public abstract class RecordCmdlet : SeqCmdlet
{
    private readonly SequenceInput _input = new();
    private readonly Action<SequenceRecord> _process;

    private protected RecordCmdlet() => _process = record =>
    {
        record.RefuseFileName();
        Process(record);
    };

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, HelpMessage = "The records, sequences or strings. Bare letters are named seq1, seq2 and so on.")]
    [Alias("Sequence")]
    public object? InputObject { get; set; }

    private protected abstract void Process(SequenceRecord record);

    private protected sealed override void Process() => _input.ForEach(InputObject, _process);
}
