using System.Management.Automation;
using SeqTools;
using SeqTools.Formats;

namespace SeqCmdlets.SequenceFiles;

[Cmdlet(VerbsData.Export, "FastqSequence", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
[ToolHelp("Writes reads to a FASTQ file.", """
    A name that ends in .gz, .bgz, .bz2 or .zst is compressed, on all cores. A record without qualities is an error: none are made up.
    """)]
[ToolExample("Import-FastqSequence reads.fq | Where-Object Length -ge 60 | Export-FastqSequence long.fq.gz", "Keeps the longer reads.")]
[ToolExample("Import-FastqSequence reads.fq | Export-FastqSequence old.fq -QualityEncoding Phred64", "Writes qualities for a tool that expects Illumina 1.3.")]
public sealed class ExportFastqSequenceCommand : SequenceExportCmdlet
{
    [Parameter(HelpMessage = QualityHelp)]
    public QualityEncoding QualityEncoding { get; set; }

    private protected override SequenceWriterOptions Options => new() { Format = SequenceFormat.Fastq, QualityEncoding = QualityEncoding };
}
