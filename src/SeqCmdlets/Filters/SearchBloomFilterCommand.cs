using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Filters;
using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Filters;

[Cmdlet(VerbsCommon.Search, "BloomFilter", SupportsShouldProcess = true)]
[OutputType(typeof(FilterHit))]
[ToolHelp("Tells which bins of a Bloom filter may hold each read.", """
    A bin that holds the read, on either strand, with at most -Errors substitutions, insertions and deletions is never missed, whether the filter has k-mers or minimisers. Other bins may be reported too. An N in the read or the reference is an error.

    There is one result for each read and bin, with the number of the read's k-mers or minimisers that the bin has. A read shorter than (errors + 1) windows cannot rule out any bin: it gets them all, and is counted in one warning.

    -Threshold asks instead for a share of the read's k-mers. That suits long, noisy or partly contained reads, but can miss a bin.
    """)]
[ToolExample("Import-Sequence reads.fq | Search-BloomFilter -Filter (New-BloomFilter ref.fa -BinPer Record -KmerSize 15) -Errors 2 | Group-Object Bin -NoElement", "Counts the reads that each record of a reference may hold.")]
[ToolExample("Search-BloomFilter reads.fq -Filter (New-BloomFilter ref.fa -Plain) -Threshold 0.5 -OutFile hits.tsv", "Writes a table without making the pipeline carry reads or hits, which is fastest.")]
public sealed class SearchBloomFilterCommand : RecordOrFileCmdlet
{
    private BatchedFilterSearch? _search;
    private OutputFile? _output;

    [Parameter(Mandatory = true, HelpMessage = "The filter, from New-BloomFilter or Import-BloomFilter.")]
    public BloomFilter Filter { get; set; } = null!;

    [Parameter(HelpMessage = "The most substitutions, insertions and deletions; by default, 0.")]
    [ValidateRange(0, int.MaxValue)]
    public int? Errors { get; set; }

    [Parameter(HelpMessage = "Instead of -Errors, the share of a read's k-mers or minimisers that a bin must have, from 0 to 1. A bin must have at least one.")]
    [ValidateRange(0.0, 1.0)]
    public double? Threshold { get; set; }

    [Parameter(HelpMessage = "Gives one result with no Bin for each read that no bin holds.")]
    public SwitchParameter IncludeUnmatched { get; set; }

    [Parameter(HelpMessage = "Writes the results to this file as tab-separated text, instead of emitting them; - is the standard output. A suffix such as .gz compresses it.")]
    [ValidateNotNullOrEmpty]
    public string? OutFile { get; set; }

    [Parameter(HelpMessage = "Refuses to replace an existing -OutFile.")]
    public SwitchParameter NoClobber { get; set; }

    [Parameter(HelpMessage = "Replaces a read-only -OutFile too.")]
    public SwitchParameter Force { get; set; }

    private protected override void Start()
    {
        if (Errors is not null && Threshold is not null)
            throw SeqToolsException.Argument("ConflictingOptions", "Give -Errors or -Threshold, not both.");
        if (OutFile is not null)
        {
            if (ExportCmdlet.OpenOutput(this, OutFile, NoClobber, Force) is not { } file)
                return;
            _output = Own(new OutputFile(file, Threads, Cancellation));
            _output.Write(BatchedFilterSearch.TableHeader);
        }

        var query = new FilterQuery(Errors ?? 0, Threshold, IncludeUnmatched);
        _search = Own(new BatchedFilterSearch(Filter, query, Threads, asTable: _output is not null, Take, Cancellation));
    }

    private protected override void Add(SequenceRecord record) => _search?.Add(record);

    private protected override void End()
    {
        _search?.Finish();
        _output?.Finish();
        if (_search?.TooShort is > 0 and var count)
        {
            long needed = ((Errors ?? 0) + 1L) * Filter.Window;
            WriteWarning($"{count:N0} of the reads are shorter than the {needed} letters that it takes to rule out a bin with these errors and this filter, so every bin is reported for them.");
        }
    }

    private void Take(List<FilterHit> hits, ByteBuffer table)
    {
        _output?.Write(table.Written);
        foreach (FilterHit hit in hits)
            WriteObject(hit);
        if (IsProgressDue)
            ShowProgress($"{_search!.Reads:N0} reads");
    }
}
