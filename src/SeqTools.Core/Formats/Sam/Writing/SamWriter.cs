using System.Runtime.CompilerServices;
using SeqTools.Alignment;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Search;

namespace SeqTools.Formats.Sam;

/// <summary>
/// Writes hits, alignments and records as one SAM or BAM file. The caller's thread only fills batches; a second
/// thread encodes and writes them, and compression has its own. The header is written with the first record,
/// unless the body is held back: for sorting, or because alignments bring their references one by one.
/// </summary>
internal sealed class SamWriter : IDisposable
{
    private const int MostRuns = 1024;
    private const int MostLines = 8192;
    private const int MostBytes = 256 * 1024;

    private readonly SafeOutput _output;
    private readonly SamWriterOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly OrderedWorkers<Batch> _worker;
    private readonly OutputHeader _header;
    private readonly Stack<Batch> _spare = new();
    private readonly SamRecordBuilder _builder = new();
    private readonly HitEncoder _hits = new();
    private readonly long _export = QueryHits.NewExport();
    private Batch _batch = new();
    private AlignmentEncoder? _alignments;
    private RecordSorter? _held;
    private IRecordSink? _sink;
    private OrderCheck? _order;
    private bool _hasFailed;

    // Where the last object came from, and the output's numbers for its references.
    private object? _source;
    private int[]? _numbers;

    public SamWriter(SafeOutput output, SamWriterOptions options, CancellationToken cancellation)
    {
        _output = output;
        _options = options;
        _cancellation = cancellation;
        _header = new OutputHeader(options);
        _worker = new OrderedWorkers<Batch>(1, CreateWorker, cancellation);
    }

    [MethodImpl(Hot.Kernel)]
    public void Write(PatternHit hit)
    {
        QueryHits owner = hit.Owner;
        Batch batch = _batch;
        if (batch.RunCount > 0 && batch.Lines < MostLines)
        {
            ref HitRun last = ref batch.Runs[batch.RunCount - 1];
            if (last.Owner == owner && last.First + last.Count == hit.SiteIndex)
            {
                last.Count++;
                batch.Lines++;
                return;
            }
        }

        if (!ReferenceEquals(owner.References, _source))
            Admit(owner);
        var run = new HitRun { Owner = owner, First = hit.SiteIndex, Count = 1, IsPrimary = owner.ClaimPrimary(_export) };
        if (_numbers is not null)
        {
            _builder.Output = RecordBuffer();
            _hits.AppendRecords(run, _numbers, _builder);
            return;
        }

        if (batch.RunCount == MostRuns || batch.Lines >= MostLines || batch.Records.Length > 0)
            Submit();
        _batch.Runs[_batch.RunCount++] = run;
        _batch.Lines++;
    }

    [MethodImpl(Hot.Kernel)]
    public void Write(SamRecord record)
    {
        if (!ReferenceEquals(record.Header, _source))
            Admit(record.Header);
        BamRecord bam = record.Bam;
        ByteBuffer records = RecordBuffer();
        records.Append(bam.Bytes);
        if (_numbers is not null || Math.Max(bam.ReferenceIndex, bam.MateReferenceIndex) >= record.Header.References.Count)
        {
            BamRecord.SetReferences(
                records.Written[^bam.Bytes.Length..],
                _header.NumberOf(record.Header, _numbers, bam.ReferenceIndex),
                _header.NumberOf(record.Header, _numbers, bam.MateReferenceIndex));
        }
    }

    public void Write(PairwiseAlignment alignment)
    {
        RequireNucleotides(alignment.Alphabet, "Alignments");
        if (_alignments is null)
        {
            _header.NumbersOf(Array.Empty<Sequences.ReferenceInfo>());
            Open(holdBack: _options.References is null);
            _alignments = new AlignmentEncoder(_header.Union);
        }

        _builder.Output = RecordBuffer();
        _alignments.Append(alignment, _builder);
    }

    /// <summary>Takes in a header that came without records.</summary>
    public void Write(SamHeader header) => _header.NumbersOf(header);

    /// <summary>Writes what is left and publishes the file.</summary>
    /// <param name="fallback">The header for a file that got no records and was given no other.</param>
    /// <param name="progress">Follows the writing of a body that was held back.</param>
    /// <returns>Warnings of what was odd, but no reason to stop.</returns>
    public List<string> Commit(SamHeader? fallback, WorkProgress progress)
    {
        if (_header.Union.IsNew && fallback is not null && _options.References is null)
            _header.NumbersOf(fallback);
        _header.NumbersOf(Array.Empty<Sequences.ReferenceInfo>());
        Open(holdBack: false);
        _worker.SubmitLast(_batch);
        while (_worker.TakeRemaining(out _))
        {
        }

        if (_held is not null)
        {
            OpenSink();
            foreach (ArraySegment<byte> records in _held.Read(progress))
                WriteRecords(records);
        }

        _sink!.Commit();
        List<string> warnings = [];
        if (_order?.Fault is { } fault)
            warnings.Add($"The header says that the records are sorted, but {fault}. Use -Sort.");
        if (_header.Union.LateGroups is [string group, ..])
            warnings.Add($"The read group '{group}' came after the header was written, and has no @RG line. Use -Sort, or give all the headers with -Header.");
        return warnings;
    }

    public void Dispose()
    {
        _worker.Dispose();
        _held?.Dispose();
        _sink?.Dispose();
    }

    public static void RequireNucleotides(SequenceAlphabet alphabet, string what)
    {
        if (!alphabet.IsNucleotide())
            throw SeqToolsException.Argument("NotNucleotides", $"SAM holds only nucleotides. {what} in the {alphabet} alphabet can be saved with Export-Csv.");
    }

    private void Admit(QueryHits hits)
    {
        RequireNucleotides(hits.Alphabet, "Hits");
        _numbers = _header.NumbersOf(hits.References);
        _source = hits.References;
        Open(holdBack: false);
    }

    private void Admit(SamHeader header)
    {
        _numbers = _header.NumbersOf(header);
        _source = header;
        Open(holdBack: false);
    }

    private void Open(bool holdBack)
    {
        if (_sink is not null || _held is not null)
            return;
        _header.AddGivenReferences();
        if (!holdBack && !_options.Sort)
        {
            OpenSink();
            return;
        }

        // Beside the target there is room for the target, whereas the system's folder may be small or in memory.
        string folder = _output.IsRegularFile ? Path.GetDirectoryName(Path.GetFullPath(_output.Path))! : Path.GetTempPath();
        _held = new RecordSorter(folder, _options.Sort ? _options.SortMemory : 16 << 20, _options.Sort);
    }

    private void OpenSink()
    {
        bool sorted = _options.Sort || _options.IsPresorted;
        _header.Union.AddOurProgram();

        // Files joined end to end are in no order, whatever order each had.
        SamHeader header = _header.Union.Close(sorted ? "coordinate" : _options.Headers.Count > 1 ? "unsorted" : null);
        if (!_options.Sort && header.SortOrder == "coordinate")
            _order = new OrderCheck(_header.Union.Names);
        _sink = _options.IsBam
            ? new BamSink(_output, header, sorted, _options.Threads, _cancellation)
            : new SamTextSink(new OutputFile(_output, _options.Threads, _cancellation), header, _header.Union.Names);
    }

    [MethodImpl(Hot.Inline)]
    private ByteBuffer RecordBuffer()
    {
        if (_batch.RunCount > 0 || _batch.Records.Length >= MostBytes)
            Submit();
        return _batch.Records;
    }

    private void Submit()
    {
        _worker.Submit(_batch);
        while (_worker.TryTake(out Batch? done))
            _spare.Push(done);
        _batch = _spare.TryPop(out Batch? spare) ? spare : new Batch();
    }

    private Action<Batch, CancellationToken> CreateWorker()
    {
        var hits = new HitEncoder();
        var builder = new SamRecordBuilder();
        return (batch, stop) =>
        {
            // After a failure no later batch may reach the output, which could be a pipe.
            if (_hasFailed)
                return;
            _hasFailed = true;
            Span<HitRun> runs = batch.Runs.AsSpan(0, batch.RunCount);
            if (_sink is SamTextSink text && _order is null)
            {
                text.Write(runs);
            }
            else
            {
                builder.Output = batch.Records;
                foreach (ref readonly HitRun run in runs)
                    hits.AppendRecords(run, null, builder);
            }

            if (_held is not null)
                _held.Add(batch.Records.Written, stop);
            else
                WriteRecords(batch.Records.Written);
            runs.Clear();
            batch.RunCount = batch.Lines = batch.Records.Length = 0;
            _hasFailed = false;
        };
    }

    private void WriteRecords(ReadOnlySpan<byte> records)
    {
        if (_order?.Accepts(records) == false && _options.IsPresorted)
            throw new SeqToolsException(Fault.InvalidData, "NotSorted", $"The records are not sorted by coordinate: {_order.Fault}. Use -Sort.", _output.Path);
        _sink!.Write(records);
    }

    /// <summary>Holds hits or records, never both.</summary>
    private sealed class Batch
    {
        public readonly HitRun[] Runs = new HitRun[MostRuns];
        public readonly ByteBuffer Records = new();
        public int RunCount;
        public int Lines;
    }
}
