using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqCmdlets.Indexing;

[Cmdlet(VerbsData.Export, "FmIndex", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
[ToolHelp("Saves an FM index to a file.", """
    Writes one versioned, checksummed file, which Import-FmIndex reads on any platform. The file is never compressed, because it is used in place.

    Windows cannot replace the file of an index that is still imported: call Dispose on that index first.
    """)]
[ToolExample("Import-FastaSequence ref.fa | New-FmIndex | Export-FmIndex ref.fmi", "Indexes a FASTA file and saves the index.")]
public sealed class ExportFmIndexCommand : ExportCmdlet
{
    private SafeOutput? _output;
    private FmIndex? _index;

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true, HelpMessage = "The index to save.")]
    [Alias("InputObject")]
    public FmIndex Index { get; set; } = null!;

    // A path that cannot be written is refused before the index is built, not after.
    private protected override void Begin()
    {
        if (System.IO.Path.GetExtension(Path).ToUpperInvariant() is ".GZ" or ".BGZ" or ".BZ2" or ".ZST")
            throw SeqToolsException.Argument("CompressedIndex", $"Cannot write '{Path}': an index file is used in place, and so is never compressed.", Path);
        _output = OpenOutput();
    }

    private protected override void Process() => _index = _index is null
        ? Index
        : throw SeqToolsException.Argument("SeveralIndexes", "A file holds one index, but several were given. Pipe all the references into one New-FmIndex.", Path);

    private protected override void End()
    {
        if (_output is null)
            return;
        FmIndex index = _index ?? throw SeqToolsException.Argument("NoIndex", $"No index was given to write to '{Path}'.", Path);
        RunWithProgress(progress =>
        {
            FmIndexFile.Write(index, _output, progress);
            return _output;
        }).Commit();
    }
}
