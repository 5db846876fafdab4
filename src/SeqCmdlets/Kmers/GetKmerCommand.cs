using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Kmers;
using SeqTools.Sequences;

namespace SeqCmdlets.Kmers;

[Cmdlet(VerbsCommon.Get, "Kmer")]
[OutputType(typeof(Kmer))]
[ToolHelp("Lists the k-mers of DNA or RNA, with their positions and hashes.", """
    The hash is the k-mer as a number in base 4, with A, C, G and T as 0 to 3: the same as SeqAn3's kmer_hash on dna4. A k-mer that holds an N or another ambiguity code, even in a gap of its shape, is skipped.

    To count k-mers use Measure-Kmer, which makes no object for each.
    """)]
[ToolExample("'ACGTAGC' | Get-Kmer -Size 3", "Lists five 3-mers.")]
[ToolExample("'ACGTAGC' | Get-Kmer -Shape 1101 -Canonical", "Leaves out the second letter of four, and takes the smaller strand.")]
public sealed class GetKmerCommand : RecordCmdlet
{
    private KmerShape _shape = null!;

    [Parameter(HelpMessage = ShapeOptions.SizeHelp)]
    public int? Size { get; set; }

    [Parameter(HelpMessage = ShapeOptions.ShapeHelp)]
    public string? Shape { get; set; }

    [Parameter(HelpMessage = ShapeOptions.CanonicalHelp)]
    public SwitchParameter Canonical { get; set; }

    private protected override void Begin() => _shape = ShapeOptions.Choose(Size, Shape);

    private protected override void Process(SequenceRecord record)
    {
        foreach (Kmer kmer in record.Kmers(_shape, Canonical))
            Emit(kmer);
    }
}
