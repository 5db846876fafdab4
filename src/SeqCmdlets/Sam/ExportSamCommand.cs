using System.Collections;
using System.Management.Automation;
using System.Runtime.CompilerServices;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Alignment;
using SeqTools.Formats;
using SeqTools.Formats.Compression;
using SeqTools.Formats.Sam;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Search;

namespace SeqCmdlets.Sam;

[Cmdlet(VerbsData.Export, "Sam", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
[ToolHelp("Writes hits, alignments or SAM records as a SAM or BAM file.", """
    Takes the hits of Find-Pattern, the alignments of Compare-Sequence and the records of Import-Sam and Invoke-ReadMapping. A path that ends in .bam gets BAM, and any other SAM, compressed if it ends in .gz, .bgz, .bz2 or .zst.

    The first hit or alignment of a query to arrive is its primary line. The others are secondary, with * for SEQ and QUAL. Both have NM and MD tags. An alignment also has its score as AS, and soft clips for the letters of the query that it leaves out. Only nucleotides can be written.

    With -Sort the records are sorted by coordinate in bounded memory, and a BAM file gets an index: .bai, or .csi where a reference is longer than 536,870,912 bases.
    """)]
[ToolExample(
    "$index = Import-FastaSequence ref.fa | New-FmIndex\nImport-FastqSequence reads.fq | Find-Pattern -Index $index -Errors 2 -IncludeUnmapped | Export-Sam hits.sam",
    "Writes every hit of every read, and one line for each read that has none.")]
[ToolExample(
    "$index = Import-FastaSequence ref.fa | New-FmIndex\nImport-FastqSequence reads.fq | Find-Pattern -Index $index | Export-Sam hits.bam -Sort -Index $index",
    "Writes a sorted BAM file and its index. With -Index the header lists the references even if there is no hit.")]
public sealed class ExportSamCommand : ExportCmdlet
{
    private SamWriter? _writer;
    private HeaderRelay? _relay;

    [Parameter(ValueFromPipeline = true, HelpMessage = "The hits, alignments or SAM records to write.")]
    public object? InputObject { get; set; }

    [Parameter(HelpMessage = "An index whose references the header lists, even if there are no hits.")]
    public FmIndex? Index { get; set; }

    [Parameter(HelpMessage = "Headers, as Import-Sam -HeaderOnly gives them, to be joined with that of the records.")]
    [ValidateNotNull]
    public SamHeader[] Header { get; set; } = [];

    [Parameter(HelpMessage = "The format, where the path does not tell it.")]
    [ValidateSet("Sam", "Bam")]
    public string? Format { get; set; }

    [Parameter(HelpMessage = "Sorts by coordinate, keeping the order of equal records, and indexes a BAM file.")]
    public SwitchParameter Sort { get; set; }

    [Parameter(HelpMessage = "As -Sort, for records that come sorted: they are written as they come, and one out of order is an error.")]
    public SwitchParameter Presorted { get; set; }

    [Parameter(HelpMessage = "The bytes that -Sort holds before it spills to a temporary file beside the output; by default, 512MB.")]
    [ValidateRange(1L << 16, long.MaxValue)]
    public long SortMemory { get; set; } = SamWriterOptions.DefaultSortMemory;

    [Parameter(HelpMessage = ThreadCount.Help)]
    [ValidateRange(1, ThreadCount.Most)]
    public int Threads { get; set; } = ThreadCount.Default;

    private protected override bool TakesLists => true;

    private protected override void Begin()
    {
        if (Sort && Presorted)
            throw SeqToolsException.Argument("ConflictingOptions", "Use either -Sort or -Presorted.");
        string suffix = OutputFile.FormatSuffix(Path);
        bool isBam = Format?.Equals("Bam", StringComparison.OrdinalIgnoreCase) ?? suffix == ".bam";
        if (isBam && CompressionKinds.OfSuffix(Path) is CompressionKind.Bzip2 or CompressionKind.Zstd)
            throw SeqToolsException.Argument("ConflictingOptions", $"BAM has its own compression, so it cannot be written to '{Path}'.", Path);
        if (Format is null && suffix == ".cram")
            throw SeqToolsException.Argument("CramNotSupported", "CRAM cannot be written. Write BAM, then: samtools view -C -T ref.fa -o out.cram out.bam", Path);
        if (Index is not null)
            SamWriter.RequireNucleotides(Index.Alphabet, "Hits");
        if (OpenOutput() is not { } output)
            return;

        var options = new SamWriterOptions
        {
            IsBam = isBam,
            Sort = Sort,
            IsPresorted = Presorted,
            SortMemory = SortMemory,
            Threads = Threads,
            Headers = Header,
            References = Index?.References,
        };
        _writer = Own(new SamWriter(output, options, Cancellation));
        _relay = Own(new HeaderRelay());
    }

    private protected override void Process()
    {
        if (_writer is not null)
            Write(_writer, InputObject);
    }

    private protected override void End()
    {
        if (_writer is null)
            return;
        foreach (string warning in RunWithProgress(progress => _writer.Commit(_relay!.Header, progress)))
            WriteWarning(warning);
    }

    [MethodImpl(Hot.Kernel)]
    private static void Write(SamWriter writer, object? value)
    {
        switch (SequenceInput.Unwrap(value))
        {
            case PatternHit hit:
                writer.Write(hit);
                break;
            case List<PatternHit> hits:
                foreach (PatternHit hit in hits)
                    writer.Write(hit);
                break;
            case SamRecord record:
                writer.Write(record);
                break;
            case PairwiseAlignment alignment:
                writer.Write(alignment);
                break;
            case SamHeader header:
                writer.Write(header);
                break;
            case null:
                break;
            case IEnumerable items and not (string or IDictionary):
                foreach (object? item in items)
                    Write(writer, item);
                break;
            case PSObject:
                throw SeqToolsException.Argument("NotAlignment", "A custom object, as Select-Object -Property or Import-Csv makes it, cannot become SAM. Pipe in the hits or records themselves.", value);
            case var other:
                throw SeqToolsException.Argument("NotAlignment", other is FileSystemInfo file
                    ? $"'{file.Name}' is a file. Read it first: Import-Sam '{file.FullName}' | Export-Sam ..."
                    : $"Expected the output of Find-Pattern, Compare-Sequence, Invoke-ReadMapping or Import-Sam, but got a {other.GetType().Name}.", other);
        }
    }
}
