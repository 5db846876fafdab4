using System.Management.Automation;
using SeqTools;
using SeqTools.Formats;
using SeqTools.Sequences;

namespace SeqCmdlets.SequenceFiles;

[Cmdlet(VerbsData.Import, "FastaSequence", DefaultParameterSetName = ByPath)]
[OutputType(typeof(SequenceRecord))]
[ToolHelp("Reads the records of FASTA files.", """
    The files may be plain or compressed with gzip, BGZF, bzip2 or zstd. Letters keep their case. Blank lines, comment lines that start with ; or #, and the blanks and position numbers of a pasted sequence are skipped.
    """)]
[ToolExample("Import-FastaSequence ref.fa", "Lists the sequences of a reference.")]
[ToolExample("Import-FastaSequence proteins.fa -Alphabet Protein | Where-Object Length -gt 50", "Checks every letter, and keeps the longer proteins.")]
public sealed class ImportFastaSequenceCommand : SequenceImportCmdlet
{
    private protected override void Import(string file) => Import(file, SequenceFormat.Fasta);
}
