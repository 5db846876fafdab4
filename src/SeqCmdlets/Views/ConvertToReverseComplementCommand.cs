using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Views;

[Cmdlet(VerbsData.ConvertTo, "ReverseComplement")]
[OutputType(typeof(SequenceRecord))]
[ToolHelp("Gives the other strand of DNA or RNA.", "Ambiguity codes are complemented too. The id and the case of the letters stay, and the qualities are reversed with the letters.")]
[ToolExample("Import-Sequence reads.fq | ConvertTo-ReverseComplement | Export-Sequence reversed.fq", "Turns reads around.")]
[ToolExample("'GATTACA' | ConvertTo-ReverseComplement -ComplementOnly", "Gives CTAATGT.")]
public sealed class ConvertToReverseComplementCommand : RecordCmdlet
{
    [Parameter(HelpMessage = "Reverses without complementing. This works on proteins and text too.")]
    public SwitchParameter ReverseOnly { get; set; }

    [Parameter(HelpMessage = "Complements without reversing.")]
    public SwitchParameter ComplementOnly { get; set; }

    private protected override void Begin()
    {
        if (ReverseOnly && ComplementOnly)
            throw SeqToolsException.Argument("ConflictingOptions", "Give -ReverseOnly or -ComplementOnly, not both.");
    }

    private protected override void Process(SequenceRecord record) =>
        Emit(ReverseOnly ? record.Reverse() : ComplementOnly ? record.Complement() : record.ReverseComplement());
}
