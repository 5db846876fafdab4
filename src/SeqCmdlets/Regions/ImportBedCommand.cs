using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Formats;
using SeqTools.Formats.Bed;
using SeqTools.Primitives;
using SeqTools.Regions;

namespace SeqCmdlets.Regions;

[Cmdlet(VerbsData.Import, "Bed", DefaultParameterSetName = ByPath)]
[OutputType(typeof(Region))]
[ToolHelp("Reads the regions of BED files, plain or compressed.", """
    Start and End are 0-based and half-open, as in the file. The columns after the sixth are kept as text in OtherColumns, and Export-Bed writes them again.

    Blank lines, comments, track and browser lines and a row of column titles are skipped.
    """)]
[ToolExample("Import-Bed genes.bed | Where-Object Strand -eq Reverse", "Lists the genes on the reverse strand.")]
public sealed class ImportBedCommand : ImportCmdlet
{
    private protected override void Import(string file)
    {
        using InputFile input = InputFile.Open(file, cancellation: Cancellation);
        var results = new ResultList(WriteAll);
        var reader = new BedReader(new LineReader(input), warning =>
        {
            results.Flush();
            WriteWarning(warning);
        });
        try
        {
            for (long count = 1; reader.Read() is { } region; count++)
            {
                results.Add(region);
                if (!input.IsRegularFile)
                    results.Flush(); // The next line may be long in coming.
                if (IsProgressDue)
                    ShowProgress($"{System.IO.Path.GetFileName(file)}: {count:N0} regions", input.Fraction);
            }
        }
        catch (SeqToolsException)
        {
            results.Flush();
            throw;
        }

        results.Flush();
    }
}
