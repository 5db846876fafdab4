using System.Management.Automation;
using SeqTools;
using SeqTools.Formats;
using SeqTools.Sequences;

namespace SeqCmdlets.SequenceFiles;

[Cmdlet(VerbsData.Import, "Sequence", DefaultParameterSetName = ByPath)]
[OutputType(typeof(SequenceRecord))]
[ToolHelp("Reads sequences from files of any supported format.", """
    FASTA, FASTQ, GenBank, EMBL, SAM and BAM are recognised by content, and so are gzip, BGZF, bzip2 and zstd: a file's name does not matter.

    GenBank and EMBL give the id, the description and the sequence; features are not kept. SAM and BAM give each read once, as it was sequenced.
    """)]
[ToolExample("Import-Sequence ref.fa, reads.fq.gz | Measure-Object Length -Maximum", "Reads files of two formats in one go.")]
public sealed class ImportSequenceCommand : SequenceImportCmdlet
{
    [Parameter(HelpMessage = QualityHelp)]
    public QualityEncoding QualityEncoding { get; set; }

    private protected override void Import(string file) => Import(file, format: null, QualityEncoding);
}
