using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Regions;

namespace SeqCmdlets.Regions;

[Cmdlet(VerbsCommon.New, "RegionIndex")]
[OutputType(typeof(RegionIndex))]
[ToolHelp("Indexes regions for Find-Region.", """
    The regions may come in any order and may overlap each other. The index is held in memory.
    """)]
[ToolExample("Import-Bed genes.bed | New-RegionIndex", "Indexes the genes of a BED file.")]
[ToolExample("[pscustomobject]@{ ReferenceId = 'chr1'; Start = 0; End = 400; Name = 'promoter' } | New-RegionIndex", "Indexes a region of your own.")]
public sealed class NewRegionIndexCommand : SeqCmdlet
{
    private readonly List<Region> _regions = [];
    private readonly RegionInput _input;

    public NewRegionIndexCommand() => _input = new RegionInput((_, region) => _regions.Add(region), Cancellation);

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, HelpMessage = RegionInput.Help)]
    public object? InputObject { get; set; }

    private protected override bool TakesLists => true;

    private protected override void Process() => _input.Take(InputObject);

    private protected override void End()
    {
        _input.WarnOfUnmapped(this);
        if (_regions.Count == 0)
            WriteWarning("There were no regions, so the index is empty.");
        WriteObject(RunWithProgress(progress => new RegionIndex(_regions, progress)));
    }
}
