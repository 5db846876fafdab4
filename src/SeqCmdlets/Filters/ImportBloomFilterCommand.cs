using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Filters;

namespace SeqCmdlets.Filters;

[Cmdlet(VerbsData.Import, "BloomFilter", DefaultParameterSetName = ByPath)]
[OutputType(typeof(BloomFilter))]
[ToolHelp("Opens a Bloom filter that Export-BloomFilter saved.", """
    The file is mapped into memory, so processes that open the same file share it. A file that is damaged, cut short or of another version is refused. Dispose() closes the file.
    """)]
[ToolExample("New-BloomFilter ref.fa | Export-BloomFilter ref.bloom; Import-BloomFilter ref.bloom", "Saves a filter and opens it again.")]
public sealed class ImportBloomFilterCommand : ImportCmdlet
{
    private protected override void Import(string file) => WriteObject(RunWithProgress(progress => FilterFile.Read(file, progress)));
}
