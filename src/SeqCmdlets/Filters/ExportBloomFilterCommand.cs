using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Filters;
using SeqTools.Primitives;

namespace SeqCmdlets.Filters;

[Cmdlet(VerbsData.Export, "BloomFilter", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
[ToolHelp("Saves a Bloom filter to a file.", "The file has a version and checksums, and is the same on every system. Import-BloomFilter reads it.")]
[ToolExample("New-BloomFilter ref.fa -BinPer Record | Export-BloomFilter ref.bloom", "Builds a filter and saves it.")]
public sealed class ExportBloomFilterCommand : ExportCmdlet
{
    private SafeOutput? _output;
    private BloomFilter? _filter;

    [Parameter(Mandatory = true, ValueFromPipeline = true, HelpMessage = "The filter to save.")]
    [Alias("InputObject")]
    public BloomFilter Filter { get; set; } = null!;

    private protected override void Begin() => _output = OpenOutput();

    private protected override void Process() =>
        _filter = _filter is null ? Filter : throw SeqToolsException.Argument("SeveralFilters", "A file holds one filter, but the pipeline brought more.");

    private protected override void End()
    {
        if (_filter is null)
            throw SeqToolsException.Argument("NoFilter", "The pipeline brought no filter to save.");
        if (_output is null)
            return;
        RunWithProgress(progress =>
        {
            FilterFile.Write(_filter, _output, progress);
            return _output;
        }).Commit();
    }
}
