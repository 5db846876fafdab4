using System.Management.Automation;
using SeqTools;
using SeqTools.Formats;
using SeqTools.Formats.Fasta;
using SeqTools.Sequences;

namespace SeqCmdlets.SequenceFiles;

[Cmdlet(VerbsData.Import, "FastaSequence", DefaultParameterSetName = ByPath)]
[OutputType(typeof(SequenceRecord))]
[ToolHelp("Reads the records of FASTA files.", """
    The files may be plain or compressed with gzip, BGZF, bzip2 or zstd. Letters keep their case. Blank lines, comment lines that start with ; or #, and the blanks and position numbers of a pasted sequence are skipped.

    -Region uses the file's .fai index, and for BGZF its .gzi. They are the ones that samtools uses, and are made when they are missing or stale. A file that cannot be indexed is read from start to end instead.
    """)]
[ToolExample("Import-FastaSequence ref.fa", "Lists the sequences of a reference.")]
[ToolExample("Import-FastaSequence ref.fa -Region chr1:100-200", "Reads 101 bases by the index, which it makes the first time.")]
[ToolExample("Import-FastaSequence proteins.fa -Alphabet Protein | Where-Object Length -gt 50", "Checks every letter, and keeps the longer proteins.")]
public sealed class ImportFastaSequenceCommand : SequenceImportCmdlet
{
    [Parameter(HelpMessage = "Reads only these regions, such as chr1 or chr1:100-200. Positions count from 1 and include the end, as in samtools.")]
    [ValidateNotNullOrEmpty]
    public string[]? Region { get; set; }

    private protected override void Import(string file)
    {
        if (Region is null)
        {
            Import(file, SequenceFormat.Fasta);
            return;
        }

        (List<SequenceRecord> records, List<string> warnings) = RunWithProgress(progress =>
        {
            var regions = new FastaRegions(file, Alphabet, progress);
            return (regions.Read(Region), regions.Warnings);
        });
        warnings.ForEach(WriteWarning);
        WriteAll(records);
    }
}
