using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Primitives;
using SeqTools.Regions;

namespace SeqCmdlets.Regions;

[Cmdlet(VerbsCommon.Find, "Region")]
[OutputType(typeof(RegionMatch))]
[ToolHelp("Finds the regions, such as genes, that hits overlap or lie nearest to.", """
    There is one result for each pair of a hit and a region, in the order of the hits and then of the regions' starts. They are the pairs of `bedtools intersect -wo`, or with -Nearest those of `bedtools closest -d`.

    Distance is 0 where the two overlap and 1 where they abut. Names of references are case-sensitive, and a warning tells if no hit lay on a reference of the index.
    """)]
[ToolExample(
    "Import-Sequence reads.fq | Find-Pattern -Index (Import-Sequence ref.fa | New-FmIndex) | Find-Region -Index (Import-Bed genes.bed | New-RegionIndex)",
    "Tells which gene each hit lies in.")]
[ToolExample("Find-Region chr1:1301-1320 -Index (Import-Bed genes.bed | New-RegionIndex) -Nearest", "Finds the gene that is nearest to a place.")]
public sealed class FindRegionCommand : SeqCmdlet
{
    private readonly RegionInput _input;
    private readonly ResultList _results;
    private string? _unknownReference;
    private bool _hasKnownReference;

    public FindRegionCommand() => (_input, _results) = (new RegionInput(Find, Cancellation), new ResultList(WriteAll));

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, HelpMessage = RegionInput.Help)]
    public object? InputObject { get; set; }

    [Parameter(Mandatory = true, HelpMessage = "The regions to look in, from New-RegionIndex.")]
    [RequireIndex]
    public RegionIndex Index { get; set; } = null!;

    [Parameter(HelpMessage = "Where a hit overlaps no region, gives the nearest on its reference; all of them if several tie.")]
    public SwitchParameter Nearest { get; set; }

    [Parameter(HelpMessage = "Considers only regions on the Same strand as the hit, or on the Opposite one. By default, Any.")]
    public StrandRelation Strand { get; set; }

    [Parameter(HelpMessage = "Also gives one result, without a region, for each hit that has none.")]
    public SwitchParameter IncludeUnmatched { get; set; }

    private protected override bool TakesLists => true;

    private protected override void Process()
    {
        try
        {
            _input.Take(InputObject);
        }
        catch (SeqToolsException)
        {
            _results.Flush();
            throw;
        }

        _results.Flush();
    }

    private protected override void End()
    {
        _input.WarnOfUnmapped(this);
        if (!_hasKnownReference && _unknownReference is not null && Index.Count > 0)
            WriteWarning($"No hit lay on a reference that has regions. The hits name '{_unknownReference}', and the regions '{Index.ReferenceIds.First()}'.");
    }

    private void Find(object hit, Region place)
    {
        _hasKnownReference = _hasKnownReference || Index.HasReference(place.ReferenceId);
        _unknownReference ??= place.ReferenceId;

        IReadOnlyList<Region> regions = Nearest ? Index.FindNearest(place, Strand) : Index.FindOverlapping(place, Strand);
        foreach (Region region in regions)
            _results.Add(new RegionMatch(hit, place, region));
        if (regions.Count == 0 && IncludeUnmatched)
            _results.Add(new RegionMatch(hit, place, null));
    }

    /// <summary>Replaces PowerShell's message about a failed conversion by the command that makes an index.</summary>
    [AttributeUsage(AttributeTargets.Property)]
    private sealed class RequireIndexAttribute : ArgumentTransformationAttribute
    {
        public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) => SequenceInput.Unwrap(inputData) as RegionIndex
            ?? throw new ArgumentTransformationMetadataException("Expected an index of regions, as in -Index (Import-Bed genes.bed | New-RegionIndex).");
    }
}
