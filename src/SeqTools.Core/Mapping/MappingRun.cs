using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Alphabets;
using SeqTools.Formats.Sam;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Mapping;

/// <summary>How to map.</summary>
internal sealed record MappingOptions
{
    /// <summary>Whether the reads come as interleaved pairs.</summary>
    public bool IsPaired { get; init; }

    /// <summary>By default it is learnt from the first pairs.</summary>
    public InsertSize? InsertSize { get; init; }

    public ReadGroup? ReadGroup { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>Maps a stream of reads in parallel batches, and hands their records to its owner's thread in the order of the reads.</summary>
internal sealed class MappingRun : IDisposable
{
    private const int BatchReads = 1024;
    private const int BatchLetters = 256 * 1024;

    private readonly FmIndex _index;
    private readonly MappingOptions _options;
    private readonly Action<SamRecord[]> _emit;
    private readonly CancellationToken _cancellation;
    private readonly IndexMemory.Lease _lease;
    private readonly OrderedWorkers<Batch> _workers;
    private readonly ConcurrentQueue<ReadMapper> _mappers = new();
    private InsertSizeLearner? _learner;
    private Batch _batch = new();

    public MappingRun(FmIndex index, MappingOptions options, Action<SamRecord[]> emit, CancellationToken cancellation)
    {
        RequireNucleotides(index);
        (_index, _options, _emit, _cancellation) = (index, options, emit, cancellation);
        Header = options.ReadGroup is { } group ? SamHeader.Create(index.References, group.Line) : SamHeader.Create(index.References);
        Summary.InsertSize = options.IsPaired ? options.InsertSize : null;
        _learner = options.IsPaired && options.InsertSize is null ? new InsertSizeLearner() : null;
        _lease = index.Lease();
        _workers = new OrderedWorkers<Batch>(options.Threads, CreateWorker, cancellation);
    }

    public SamHeader Header { get; }

    /// <summary>Of the records emitted so far.</summary>
    public MappingSummary Summary { get; } = new();

    /// <summary>Whether there were pairs, but too few mapped to learn the insert size from.</summary>
    public bool IsInsertSizeAssumed { get; private set; }

    public static void RequireNucleotides(FmIndex index)
    {
        if (!index.Text.IsNucleotide)
            throw SeqToolsException.Argument("NotNucleotides", $"Reads are mapped to nucleotides, but this is an index of {index.Alphabet}. Find-Pattern searches it.", index);
    }

    /// <summary>Takes a read, and emits the records that are ready. The caller has checked that mates belong together.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Add(SequenceRecord read)
    {
        if (_learner is not null)
        {
            _learner.Reads.Add(read);
            if (_learner.IsFull)
                EndLearning(_learner);
            return;
        }

        _batch.Reads.Add(read);
        _batch.Letters += read.Length;
        if (_batch.Reads.Count % 2 == 1 || (_batch.Reads.Count < BatchReads && _batch.Letters < BatchLetters))
            return;
        _workers.Submit(_batch);
        _batch = new Batch();
        while (_workers.TryTake(out Batch? done))
            Emit(done);
    }

    /// <summary>Emits the remaining records.</summary>
    public void Finish()
    {
        if (_learner is { Reads.Count: > 0 })
            EndLearning(_learner);
        if (_batch.Reads.Count > 0)
            _workers.SubmitLast(_batch);
        while (_workers.TakeRemaining(out Batch? done))
            Emit(done);
    }

    public void Dispose()
    {
        _workers.Dispose();
        while (_mappers.TryDequeue(out ReadMapper? mapper))
            mapper.Dispose();
        _lease.Dispose();
    }

    private void EndLearning(InsertSizeLearner learner)
    {
        InsertSize? learnt = learner.Learn(_index, _cancellation);
        (_learner, IsInsertSizeAssumed, Summary.InsertSize) = (null, learnt is null, learnt ?? InsertSize.Assumed);
        foreach (SequenceRecord read in learner.Reads)
            Add(read);
    }

    private void Emit(Batch batch)
    {
        Summary.Add(batch.Summary);
        _emit(batch.Records);
    }

    private Action<Batch, CancellationToken> CreateWorker()
    {
        var mapper = new ReadMapper(_index);
        _mappers.Enqueue(mapper);
        var records = new MappedRecords(_index.Text, Header, _options.ReadGroup);
        return (batch, cancellation) => Map(batch, mapper, records, cancellation);
    }

    [MethodImpl(Hot.Kernel)]
    private void Map(Batch batch, ReadMapper mapper, MappedRecords records, CancellationToken cancellation)
    {
        _lease.ThrowIfDisposed();
        ReadOnlySpan<SequenceRecord> reads = CollectionsMarshal.AsSpan(batch.Reads);
        foreach (SequenceRecord read in reads)
            read.Require(_index.Alphabet);

        InsertSize? insert = Summary.InsertSize;
        ReadOnlySpan<ReadState> placed = mapper.Map(reads, insert, cancellation);
        batch.Records = new SamRecord[reads.Length];
        for (int i = 0; i < reads.Length; i += insert is null ? 1 : 2)
        {
            if (insert is null)
                batch.Records[i] = records.OfSingle(reads[i], placed[i], mapper.Steps);
            else
                records.OfPair(reads.Slice(i, 2), placed.Slice(i, 2), mapper.Steps, insert, batch.Records.AsSpan(i, 2));
        }

        foreach (SamRecord record in batch.Records)
            batch.Summary.Count(record.Bam);
        batch.Reads.Clear();
    }

    private sealed class Batch
    {
        public List<SequenceRecord> Reads { get; } = [];

        public long Letters { get; set; }

        public SamRecord[] Records { get; set; } = [];

        public MappingSummary Summary { get; } = new();
    }
}
