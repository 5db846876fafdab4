using System.Diagnostics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Search;

/// <summary>
/// Searches queries as they arrive, in batches on several threads, and hands back the results in order. A search of
/// one small batch runs on the caller's thread, with the engine that the last such search of this index left.
/// </summary>
internal sealed class SearchStream : IDisposable
{
    private const int SmallestBatch = 4, LargestBatch = 384;
    private const int BatchLetters = 200_000, BatchEnds = 30_000, BatchMilliseconds = 20;

    private static readonly ConditionalWeakTable<FmIndex, StrongBox<Searcher?>> Idle = [];

    private readonly FmIndex _index;
    private readonly SearchOptions _options;
    private readonly bool _count;
    private readonly int _threads;
    private readonly CancellationToken _cancellation;
    private OrderedWorkers<Batch>? _workers;
    private Batch? _open;
    private int _batchSize = SmallestBatch;

    /// <param name="index">The index.</param>
    /// <param name="options">What a hit is.</param>
    /// <param name="count">Whether each result is a <see cref="PatternCount"/>; otherwise it is a <see cref="QueryHits"/>.</param>
    /// <param name="threads">The most workers.</param>
    /// <param name="cancellation">Stops the search.</param>
    public SearchStream(FmIndex index, SearchOptions options, bool count, int threads, CancellationToken cancellation)
    {
        index.Lease().Dispose();
        options.Validate(index.Alphabet);
        (_index, _options, _count, _threads, _cancellation) = (index, options, count, threads, cancellation);
    }

    /// <summary>Runs on the caller's thread now and then while it searches or waits.</summary>
    public Action? WhileWaiting { get; init; }

    public long Queries { get; private set; }

    /// <summary>How many queries were no longer than their errors, and so have no hits.</summary>
    public long ShortQueries { get; private set; }

    /// <summary>Takes a query. If it returns true, results may be ready, and the caller must <see cref="Take"/> them all.</summary>
    public bool Add(SequenceRecord query)
    {
        Batch batch = _open ??= new Batch(_batchSize);
        int length = query.Letters.Count;
        batch.Queries[batch.Count++] = query;
        batch.Letters += length;
        Queries++;
        ShortQueries += length <= _options.TotalFor(length) ? 1 : 0;
        if (batch.Count < batch.Queries.Length && batch.Letters < BatchLetters)
            return false;

        (_workers ??= new OrderedWorkers<Batch>(_threads, CreateWorker, _cancellation) { WhileWaiting = WhileWaiting }).Submit(batch);
        _open = null;
        return true;
    }

    /// <summary>The results of the oldest batch, or none if it is not done and there is room for more work.</summary>
    public object[]? Take() => _workers is not null && _workers.TryTake(out Batch? batch) ? Results(batch) : null;

    /// <summary>After the last query: waits for the next batch's results, or returns none when all are taken.</summary>
    public object[]? TakeRemaining()
    {
        if (_open is { } last)
        {
            _open = null;
            if (_workers is null)
                return SearchHere(last);
            _workers.Submit(last);
        }

        return _workers is not null && _workers.TakeRemaining(out Batch? batch) ? batch.Results : null;
    }

    public void Dispose() => _workers?.Dispose();

    /// <summary>
    /// Batches shrink when their queries have many hits, which bounds memory, or take long, which keeps the threads even.
    /// They stay small in any case: what is in flight survives collections, and is copied by them.
    /// </summary>
    private object[] Results(Batch batch)
    {
        double growth = Math.Min(4, Math.Min(BatchEnds / (batch.Ends + 1.0), BatchMilliseconds / (batch.Milliseconds + 0.01)));
        _batchSize = (int)Math.Clamp(growth * batch.Count, SmallestBatch, LargestBatch);
        return batch.Results;
    }

    private object[] SearchHere(Batch batch)
    {
        StrongBox<Searcher?> idle = Idle.GetOrCreateValue(_index);
        Searcher searcher = Interlocked.Exchange(ref idle.Value, null) is { } kept && kept.Options == _options ? kept : new Searcher(_index, _options);
        searcher.AtCheckpoint = WhileWaiting;
        Search(searcher, batch, _cancellation);
        searcher.AtCheckpoint = null;
        idle.Value = searcher.IsWorthKeeping ? searcher : null;
        return batch.Results;
    }

    private Action<Batch, CancellationToken> CreateWorker()
    {
        var searcher = new Searcher(_index, _options);
        return (batch, cancellation) => Search(searcher, batch, cancellation);
    }

    private void Search(Searcher searcher, Batch batch, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        batch.Ends = searcher.Search(batch.Queries.AsSpan(0, batch.Count), _count, batch.Results = new object[batch.Count], cancellation);
        batch.Milliseconds = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private sealed class Batch(int capacity)
    {
        public SequenceRecord[] Queries { get; } = new SequenceRecord[capacity];

        public int Count { get; set; }

        public long Letters { get; set; }

        public object[] Results { get; set; } = [];

        public long Ends { get; set; }

        public double Milliseconds { get; set; }
    }
}
