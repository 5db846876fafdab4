using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Indexing;

namespace SeqCmdlets.Indexing;

[Cmdlet(VerbsData.Import, "FmIndex", DefaultParameterSetName = ByPath)]
[OutputType(typeof(FmIndex))]
[ToolHelp("Opens an FM index that Export-FmIndex saved.", """
    Maps the file into memory, so processes that import the same file share one copy. Every byte is checked first: a truncated, damaged, foreign or newer file is refused with the cause.

    The file stays open until the index is disposed or collected, and must not be changed in place meanwhile.
    """)]
[ToolExample("Import-FastaSequence ref.fa | New-FmIndex | Export-FmIndex ref.fmi; (Import-FmIndex ref.fmi).References", "Saves an index, opens it and lists its references.")]
public sealed class ImportFmIndexCommand : ImportCmdlet
{
    private protected override void Import(string file) => WriteObject(RunWithProgress(progress => FmIndexFile.Read(file, progress)));
}
