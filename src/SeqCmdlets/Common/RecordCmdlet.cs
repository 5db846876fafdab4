using System.Management.Automation;

namespace SeqCmdlets.Common;

/// <summary>A stage whose records come from the pipeline or as its first argument.</summary>
public abstract class RecordCmdlet : StageCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, HelpMessage = "The records, sequences or strings. Bare letters are named seq1, seq2 and so on.")]
    [Alias("Sequence")]
    public object? InputObject { get; set; }

    private protected sealed override void Process() => ProcessEach(InputObject);
}
