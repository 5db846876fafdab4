using System.Management.Automation;
using SeqTools;
using SeqTools.Formats;

namespace SeqCmdlets.SequenceFiles;

[Cmdlet(VerbsData.Export, "Sequence", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
[ToolHelp("Writes sequences as FASTA, FASTQ, GenBank or EMBL.", """
    The file's suffix chooses the format, unless -Format does. A further .gz, .bgz, .bz2 or .zst compresses it.

    - FASTA: .fa, .fasta, .fna, .faa, .ffn, .frn, .fas, .fsa, .mfa
    - FASTQ: .fq, .fastq
    - GenBank: .gb, .gbk, .gbff, .genbank, .gp, .gpff
    - EMBL: .embl, .emb

    GenBank and EMBL entries get the id, the description and the sequence, and no features.
    """)]
[ToolExample("Import-Sequence ref.fa | Export-Sequence ref.gb", "Turns FASTA into GenBank.")]
[ToolExample("Import-Sequence proteins.fa | Export-Sequence proteins.txt -Format Embl", "Names the format, since the suffix does not.")]
public sealed class ExportSequenceCommand : SequenceExportCmdlet
{
    [Parameter(HelpMessage = "The format to write; by default, what the suffix says.")]
    [ValidateSet(nameof(SequenceFormat.Fasta), nameof(SequenceFormat.Fastq), nameof(SequenceFormat.GenBank), nameof(SequenceFormat.Embl))]
    public SequenceFormat? Format { get; set; }

    [Parameter(HelpMessage = QualityHelp)]
    public QualityEncoding QualityEncoding { get; set; }

    private protected override SequenceWriterOptions Options => new() { Format = Format, QualityEncoding = QualityEncoding };
}
