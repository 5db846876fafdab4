using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Sequences;

namespace SeqCmdlets.Views;

[Cmdlet(VerbsData.ConvertTo, "Protein")]
[OutputType(typeof(SequenceRecord))]
[ToolHelp("Translates DNA or RNA.", """
    Every whole codon of the frame is translated, and a stop is *. A codon with ambiguity codes is X unless all the codons that it stands for agree. An alternative start codon is translated like any other codon. The protein has no qualities.

    With several frames each record gives one protein for each, and the frame is added to its id, as in gene_frame=-2.
    """)]
[ToolExample("'ATGGCCTGA' | ConvertTo-Protein", "Gives MA*.")]
[ToolExample("Import-Sequence ref.fa | ConvertTo-Protein -Frame 1, 2, 3, -1, -2, -3 -GeneticCode 11", "Translates all six frames with the bacterial code.")]
public sealed class ConvertToProteinCommand : RecordCmdlet
{
    private GeneticCode _code = null!;

    [Parameter(HelpMessage = "The frames: 1, 2 and 3 start at that letter, and -1, -2 and -3 do so on the reverse complement.")]
    [ValidateNotNullOrEmpty]
    public int[] Frame { get; set; } = [1];

    [Parameter(HelpMessage = "NCBI's number of the translation table: 1 to 6, 9 to 16 or 21 to 33.")]
    public int GeneticCode { get; set; } = 1;

    [Parameter(HelpMessage = "With several frames, leaves the id as it is and adds the frame to the description.")]
    public SwitchParameter KeepId { get; set; }

    private protected override void Begin()
    {
        _code = SeqTools.Sequences.GeneticCode.FromId(GeneticCode);
        Array.ForEach(Frame, SeqTools.Sequences.GeneticCode.CheckFrame);
    }

    private protected override void Process(SequenceRecord record)
    {
        foreach (int frame in Frame)
        {
            SequenceRecord protein = record.Translate(_code, frame);
            Emit(Frame.Length == 1 ? protein : protein.Label('_', FormattableString.Invariant($"frame={frame}"), KeepId));
        }
    }
}
