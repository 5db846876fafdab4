using System.Management.Automation;
using SeqTools;
using SeqTools.Formats;

namespace SeqCmdlets.SequenceFiles;

[Cmdlet(VerbsData.Export, "FastaSequence", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
[ToolHelp("Writes sequences to a FASTA file.", """
    A name that ends in .gz, .bgz, .bz2 or .zst is compressed, on all cores. The file is UTF-8 with LF line ends, and letters keep their case.
    """)]
[ToolExample("Import-FastqSequence reads.fq | Export-FastaSequence reads.fa.gz", "Turns reads into compressed FASTA.")]
[ToolExample("'GATTACA', 'TTAGGG' | Export-FastaSequence ref.fa -Append", "Adds two sequences, named seq1 and seq2, to a file.")]
public sealed class ExportFastaSequenceCommand : SequenceExportCmdlet
{
    private protected override SequenceWriterOptions Options => new() { Format = SequenceFormat.Fasta };
}
