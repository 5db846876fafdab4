using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Formats;
using SeqTools.Formats.Bed;
using SeqTools.Formats.Sam;
using SeqTools.Regions;

namespace SeqCmdlets.Regions;

[Cmdlet(VerbsData.Export, "Bed", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
[ToolHelp("Writes hits, SAM records or regions to a BED file.", """
    A region from Import-Bed keeps the columns that it had. Anything else gets six: a hit has its query's name, and its mapping quality as the score. The reads of a pair end in /1 and /2, and a result of Find-Region stands for its hit.

    The file is compressed if its name ends in .gz, .bgz, .bz2 or .zst.
    """)]
[ToolExample("Find-Pattern GAATTC -Index (Import-Sequence ref.fa | New-FmIndex) | Export-Bed sites.bed", "Writes a motif's sites for a genome browser.")]
[ToolExample("Import-Bed genes.bed | Where-Object Length -gt 700 | Export-Bed long.bed -ColumnCount 4", "Writes the places and names of the long genes.")]
public sealed class ExportBedCommand : ExportCmdlet
{
    private readonly RegionInput _input;
    private OutputFile? _output;
    private BedWriter? _writer;

    public ExportBedCommand() => _input = new RegionInput(Write, Cancellation);

    [Parameter(Mandatory = true, ValueFromPipeline = true, HelpMessage = RegionInput.Help)]
    public object? InputObject { get; set; }

    [Parameter(HelpMessage = "Cuts or pads every line to this many columns. By default the first region decides, and a later one with more is an error.")]
    [ValidateRange(3, 1000)]
    public int? ColumnCount { get; set; }

    private protected override bool TakesLists => true;

    private protected override void Begin()
    {
        if (OpenOutput() is not { } file)
            return;
        _output = Own(new OutputFile(file, cancellation: Cancellation));
        _writer = new BedWriter(_output, ColumnCount);
    }

    private protected override void Process() => _input.Take(InputObject);

    private protected override void End()
    {
        _input.WarnOfUnmapped(this);
        _writer?.Flush();
        _output?.Finish();
    }

    private void Write(object source, Region region)
    {
        SamFlags mate = ((source as RegionMatch)?.Hit ?? source) is SamRecord record ? record.Flags & (SamFlags.First | SamFlags.Last) : SamFlags.None;
        if (mate is SamFlags.First or SamFlags.Last)
            region = new Region(region.ReferenceId, region.Start, region.End, region.Name + (mate == SamFlags.First ? "/1" : "/2"), region.Score, region.Strand);
        _writer?.Write(region);
    }
}
