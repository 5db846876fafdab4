using System.Collections.Concurrent;
using System.Management.Automation;
using SeqCmdlets.Common;
using SeqCmdlets.Kmers;
using SeqTools;
using SeqTools.Filters;
using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Filters;

[Cmdlet(VerbsCommon.New, "BloomFilter")]
[OutputType(typeof(BloomFilter))]
[ToolHelp("Builds a Bloom filter of the k-mers or minimisers of DNA or RNA.", """
    An interleaved filter has a bin for each file or each record, and Search-BloomFilter tells which bins may hold a read. A plain filter has one bin for everything. Both strands are covered, and k-mers that hold an N are left out.

    All bins get the size that the fullest needs, so bins of similar size waste least: Split-Sequence cuts a genome into such. With -Window only minimisers are stored, which makes the filter smaller and quicker, but a read must be longer to rule out a bin.

    Files are read twice and not kept in memory, except for a bin per record. Piped records are kept until the filter is built.
    """)]
[ToolExample("New-BloomFilter r1.fq, r2.fq -KmerSize 19", "Makes a bin of each file.")]
[ToolExample("Import-Sequence ref.fa | Split-Sequence -Size 1000 -Step 900 | New-BloomFilter -KmerSize 15 -Window 19 -Size 64kb", "Makes a bin of minimisers for each piece of a reference.")]
[ToolExample("New-BloomFilter ref.fa -Plain -FalsePositiveRate 0.001", "Makes a plain filter.")]
public sealed class NewBloomFilterCommand : RecordOrFileCmdlet
{
    private readonly List<FilterBin> _bins = [];
    private readonly ConcurrentDictionary<string, bool> _warnings = new();
    private BloomFilterOptions _options = null!;

    [Parameter(HelpMessage = "The number of letters in a k-mer, from 1 to 32; by default, 20.")]
    [Alias("K")]
    public int? KmerSize { get; set; }

    [Parameter(HelpMessage = ShapeOptions.ShapeHelp)]
    public string? Shape { get; set; }

    [Parameter(HelpMessage = "Stores only the minimiser of each window of so many letters, instead of every k-mer.")]
    public int? Window { get; set; }

    [Parameter(HelpMessage = "How often the fullest bin may claim a k-mer that it lacks; by default, 0.05. A whole read is claimed far less often.")]
    public double? FalsePositiveRate { get; set; }

    [Parameter(HelpMessage = "The size of the whole filter in bytes, such as 256mb, instead of a false-positive rate.")]
    public long? Size { get; set; }

    [Parameter(HelpMessage = "The bits that each k-mer sets, from 1 to 16. By default 2, and more for a false-positive rate below about 0.03.")]
    public int? HashCount { get; set; }

    [Parameter(HelpMessage = "Whether each File or each Record is a bin. By default files are bins, and so are piped records.")]
    [ValidateSet("File", "Record")]
    public string? BinPer { get; set; }

    [Parameter(HelpMessage = "Makes a plain filter: everything goes into one bin, named all.")]
    public SwitchParameter Plain { get; set; }

    private protected override void Start()
    {
        if (Plain && BinPer is not null)
            throw SeqToolsException.Argument("ConflictingOptions", "Give -Plain or -BinPer, not both.");
        _options = new BloomFilterOptions
        {
            Shape = ShapeOptions.Choose(Shape is null ? KmerSize ?? BloomFilterOptions.DefaultKmerSize : KmerSize, Shape, nameof(KmerSize)),
            Window = Window,
            FalsePositiveRate = FalsePositiveRate,
            Size = Size,
            HashCount = HashCount,
            Threads = Threads,
        };
        _options.Check();
    }

    private protected override void Add(SequenceRecord record)
    {
        if ("File".Equals(BinPer, StringComparison.OrdinalIgnoreCase))
            throw SeqToolsException.Argument("ConflictingOptions", "-BinPer File needs files: name them, or pipe them from Get-ChildItem.");
        _bins.Add(new FilterBin(record.Id, [record.AsNucleotides()]));
    }

    private protected override void AddFile(string file)
    {
        if ("Record".Equals(BinPer, StringComparison.OrdinalIgnoreCase))
            base.AddFile(file);
        else // A pipe cannot be read twice.
            _bins.Add(new FilterBin(file, file == SafeOutput.StandardStream || FileKinds.IsPipeOrDevice(file) ? [.. Read(file)] : Read(file)) { IsFile = true });
    }

    private protected override void End()
    {
        // A file's bin has its name, or its whole path where another file has that name too.
        ILookup<string, FilterBin> namesakes = _bins.ToLookup(bin => System.IO.Path.GetFileName(bin.Name));
        FilterBin[] bins = Plain
            ? [new FilterBin("all", _bins.SelectMany(bin => bin.Records))]
            : [.. _bins.Select(bin => bin.IsFile && System.IO.Path.GetFileName(bin.Name) is var name && namesakes[name].Count() == 1 ? bin with { Name = name } : bin)];
        BloomFilter filter = RunWithProgress(progress => new FilterBuilder(bins, _options, progress).Build());
        foreach (string warning in _warnings.Keys.Order(StringComparer.Ordinal))
            WriteWarning(warning);
        if (Size is not null && filter.FalsePositiveRate > 0.5)
            WriteWarning($"The filter is too small to rule much out: its fullest bin claims {filter.FalsePositiveRate:P0} of all k-mers. Give a larger -Size, or -FalsePositiveRate.");
        WriteObject(filter);
    }

    private IEnumerable<SequenceRecord> Read(string file)
    {
        using SequenceReader reader = SequenceReader.Open(file, new() { Threads = Threads }, Cancellation);
        while (reader.Read() is { } record)
            yield return record;
        while (reader.TryTakeWarning(out string? warning))
            _warnings[warning] = true;
    }
}
