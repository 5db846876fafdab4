using System.Management.Automation;
using SeqTools;
using SeqTools.Formats;
using SeqTools.Sequences;

namespace SeqCmdlets.SequenceFiles;

[Cmdlet(VerbsData.Import, "FastqSequence", DefaultParameterSetName = ByPath)]
[OutputType(typeof(SequenceRecord))]
[ToolHelp("Reads the records of FASTQ files.", """
    The files may be plain or compressed with gzip, BGZF, bzip2 or zstd, and their lines may be wrapped. Records stream, so memory does not grow with the file. A malformed or truncated file stops the pipeline with an error that names the line.
    """)]
[ToolExample("Import-FastqSequence reads.fq.gz | Select-Object -First 3", "Shows the first reads of a compressed file.")]
[ToolExample("Import-FastqSequence r?.fq | Measure-Object Length -Sum", "Counts the reads and bases of two files.")]
public sealed class ImportFastqSequenceCommand : SequenceImportCmdlet
{
    [Parameter(HelpMessage = QualityHelp)]
    public QualityEncoding QualityEncoding { get; set; }

    private protected override void Import(string file) => Import(file, SequenceFormat.Fastq, QualityEncoding);
}
