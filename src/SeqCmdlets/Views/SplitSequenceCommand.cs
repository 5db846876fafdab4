using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Views;

[Cmdlet(VerbsCommon.Split, "Sequence")]
[OutputType(typeof(SequenceRecord))]
[ToolHelp("Cuts sequences into windows, or at a delimiter.", """
    Each piece shares the memory of its record and has its own part of the qualities. Its id is a region string, which is 1-based: the first 100 letters of chr1 are chr1:1-100. No piece is empty.

    Windows end with the first one that reaches the end of the record, which may be shorter than -Size.
    """)]
[ToolExample("Import-Sequence ref.fa | Split-Sequence -Size 1000 -Step 900", "Makes windows that overlap by 100 letters.")]
[ToolExample("'GATTACANNNNNCCGT' | Split-Sequence -Delimiter N", "Cuts a scaffold into its contigs.")]
public sealed class SplitSequenceCommand : RecordCmdlet
{
    [Parameter(HelpMessage = "The length of a window.")]
    [ValidateRange(1, int.MaxValue)]
    public int? Size { get; set; }

    [Parameter(HelpMessage = "The distance from the start of one window to the start of the next; by default, -Size.")]
    [ValidateRange(1, int.MaxValue)]
    public int? Step { get; set; }

    [Parameter(HelpMessage = "The letters to cut at and leave out, such as N. Copies in a row make one cut. Case matters only in text.")]
    [ValidateNotNullOrEmpty]
    public string? Delimiter { get; set; }

    [Parameter(HelpMessage = "Cuts only where the delimiter occurs at least this many times in a row.")]
    [ValidateRange(1, int.MaxValue)]
    public int? MinimumRun { get; set; }

    [Parameter(HelpMessage = "Leaves the id as it is and adds the range to the description.")]
    public SwitchParameter KeepId { get; set; }

    private protected override void Begin()
    {
        if (Delimiter is null ? Size is null || MinimumRun is not null : (Size ?? Step) is not null)
            throw SeqToolsException.Argument("ConflictingOptions", "Give either -Size, perhaps with -Step, or -Delimiter, perhaps with -MinimumRun.");
    }

    private protected override void Process(SequenceRecord record)
    {
        IEnumerable<(int, int)> pieces = Size is { } size
            ? Pieces.BySize((int)record.Length, size, Step ?? size)
            : Pieces.Between(record.Sequence, Delimiter!, MinimumRun ?? 1);
        foreach ((int start, int end) in pieces)
            Emit(record.Slice(start, end).Label(':', $"{start + 1}-{end}", KeepId));
    }
}
