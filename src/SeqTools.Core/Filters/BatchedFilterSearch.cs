using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Filters;

/// <summary>Searches a stream of reads in a filter on several threads, and hands over the results in the reads' order.</summary>
internal sealed class BatchedFilterSearch : IDisposable
{
    private const int BatchWeight = 1 << 16;

    private readonly BloomFilter _filter;
    private readonly FilterQuery _query;
    private readonly bool _asTable;
    private readonly Action<List<FilterHit>, ByteBuffer> _take;
    private readonly IndexMemory.Lease _lease;
    private readonly OrderedWorkers<Batch> _workers;
    private readonly Stack<Batch> _spare = new();
    private Batch _batch = new();
    private long _weight;

    /// <param name="filter">The filter, which stays readable until this is disposed.</param>
    /// <param name="query">What to ask.</param>
    /// <param name="threads">The most workers.</param>
    /// <param name="asTable">Whether the results are lines of a table, instead of hits.</param>
    /// <param name="take">Gets each batch's hits and lines on the caller's thread, and may not keep the containers.</param>
    /// <param name="cancellation">Ends the search.</param>
    public BatchedFilterSearch(BloomFilter filter, FilterQuery query, int threads, bool asTable, Action<List<FilterHit>, ByteBuffer> take, CancellationToken cancellation)
    {
        _filter = filter;
        _query = query;
        _asTable = asTable;
        _take = take;
        _lease = filter.Lease();
        _workers = new OrderedWorkers<Batch>(threads, CreateWorker, cancellation);
    }

    public static ReadOnlySpan<byte> TableHeader => "QueryId\tBin\tBinIndex\tCount\tTotal\n"u8;

    /// <summary>The reads whose results have been handed over.</summary>
    public long Reads { get; private set; }

    /// <summary>Those of them that could not rule out any bin.</summary>
    public long TooShort { get; private set; }

    [MethodImpl(Hot.Kernel)]
    public void Add(SequenceRecord read)
    {
        _batch.Reads.Add(read);

        // A read that is too short has a hit in every bin, and a batch must not hold too many of those.
        _weight += read.Length + 16 + (read.Length < (_query.Errors + 1L) * _filter.Window ? _filter.Bins.Count : 0);
        if (_weight < BatchWeight)
            return;
        _workers.Submit(_batch);
        (_batch, _weight) = (_spare.TryPop(out Batch? spare) ? spare : new Batch(), 0);
        while (_workers.TryTake(out Batch? done))
            HandOver(done);
    }

    public void Finish()
    {
        _workers.SubmitLast(_batch);
        while (_workers.TakeRemaining(out Batch? done))
            HandOver(done);
    }

    public void Dispose()
    {
        _workers.Dispose();
        _lease.Dispose();
    }

    [MethodImpl(Hot.Kernel)]
    private static void Format(List<FilterHit> hits, ByteBuffer table)
    {
        foreach (FilterHit hit in hits)
        {
            table.Append(hit.Query.IdBytes);
            table.Append((byte)'\t');
            table.Append(hit.Bin.AsSpan().ContainsAny("\t\r\n\"") ? $"\"{hit.Bin!.Replace("\"", "\"\"")}\"" : hit.Bin ?? ""); // A file's name may hold anything.
            table.Append((byte)'\t');
            if (hit.BinIndex is { } index)
                table.AppendNumber(index);
            table.Append((byte)'\t');
            table.AppendNumber(hit.Count);
            table.Append((byte)'\t');
            table.AppendNumber(hit.Total);
            table.Append((byte)'\n');
        }

        hits.Clear();
    }

    private Action<Batch, CancellationToken> CreateWorker()
    {
        var searcher = new FilterSearcher(_filter, _query);
        return (batch, cancellation) =>
        {
            _lease.ThrowIfDisposed();
            batch.TooShort = searcher.Search(CollectionsMarshal.AsSpan(batch.Reads), batch.Hits, cancellation);
            if (_asTable)
                Format(batch.Hits, batch.Table);
        };
    }

    private void HandOver(Batch batch)
    {
        Reads += batch.Reads.Count;
        TooShort += batch.TooShort;
        _take(batch.Hits, batch.Table);
        batch.Reads.Clear();
        batch.Hits.Clear();
        batch.Table.Length = 0;
        _spare.Push(batch);
    }

    private sealed class Batch
    {
        public List<SequenceRecord> Reads { get; } = [];

        public List<FilterHit> Hits { get; } = [];

        public ByteBuffer Table { get; } = new();

        public int TooShort { get; set; }
    }
}
