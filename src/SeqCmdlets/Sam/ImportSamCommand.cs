using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Formats.Sam;

namespace SeqCmdlets.Sam;

[Cmdlet(VerbsData.Import, "Sam", DefaultParameterSetName = ByPath)]
[OutputType(typeof(SamRecord), typeof(SamHeader))]
[ToolHelp("Reads the records of SAM or BAM files.", """
    The format and the compression are recognised by content. Each record has SAM's fields, typed flags, its tags by name, and the file's whole header. Position is 1-based, as in SAM; Start and End are 0-based and half-open.

    What would be lost or misread is an error that names the file, the line and the cause. Harmless oddities, such as blank lines or an unknown platform in @RG, are accepted unless -Strict is given.

    -Region uses the .bai or .csi index beside a BAM file, and reads through a file that has none. CRAM is not read: convert it with samtools view -b.
    """)]
[ToolExample(
    "$index = Import-FastaSequence ref.fa | New-FmIndex\nImport-FastqSequence reads.fq | Find-Pattern -Index $index -Errors 2 | Export-Sam hits.bam -Sort\nImport-Sam hits.bam | Where-Object { $_.Tags.NM -gt 0 } | Select-Object -First 5",
    "Shows the first records that differ from the reference.")]
[ToolExample(
    "$index = Import-FastaSequence ref.fa | New-FmIndex\nImport-FastqSequence reads.fq | Find-Pattern -Index $index | Export-Sam hits.bam -Sort\nImport-Sam hits.bam -Region \"$($index.References[0].Id):1-500\" | Export-Sam part.sam",
    "Copies the records that overlap the first 500 bases of the first reference.")]
public sealed class ImportSamCommand : ImportCmdlet
{
    private readonly List<string> _toMerge = [];

    [Parameter(HelpMessage = "Reads only the records that overlap these 1-based regions, such as chr1:100-200, each once and in the file's order. * stands for those without a reference.")]
    [ValidateNotNullOrEmpty]
    public string[] Region { get; set; } = [];

    [Parameter(HelpMessage = "Refuses whatever the SAM specification forbids.")]
    public SwitchParameter Strict { get; set; }

    [Parameter(HelpMessage = "Gives each file's header instead of its records.")]
    public SwitchParameter HeaderOnly { get; set; }

    [Parameter(HelpMessage = "Merges files that are sorted by coordinate into one sorted series with one header. Of equal records, the earlier file's comes first.")]
    public SwitchParameter Merge { get; set; }

    [Parameter(HelpMessage = ThreadCount.Help)]
    [ValidateRange(1, ThreadCount.Most)]
    public int Threads { get; set; } = ThreadCount.Default;

    private SamReaderOptions Options => new() { Strict = Strict, Regions = Region, Threads = Threads };

    private protected override void Import(string file)
    {
        if (Merge)
        {
            _toMerge.Add(file);
            return;
        }

        using SamReader reader = SamReader.Open(file, Options, Cancellation);
        Emit(reader, System.IO.Path.GetFileName(file));
    }

    private protected override void End()
    {
        if (_toMerge.Count == 0)
            return;
        using SamReader reader = SamReader.Merge(_toMerge, Options, Cancellation);
        Emit(reader, $"{_toMerge.Count} files");
    }

    private void Emit(SamReader reader, string source)
    {
        if (HeaderOnly)
        {
            WriteObject(reader.Header);
            return;
        }

        HeaderRelay.Offer(reader.Header);
        long count = 0;
        for (bool more = true; more;)
        {
            if (reader.Wait(milliseconds: 250))
            {
                List<SamRecord> batch = reader.ReadBatch();
                WriteAll(batch);
                count += batch.Count;
                more = batch.Count > 0;
            }

            while (reader.TryTakeWarning(out string? warning))
                WriteWarning(warning);
            if (IsProgressDue)
                ShowProgress($"{source}: {count:N0} records", reader.Fraction);
        }
    }
}
