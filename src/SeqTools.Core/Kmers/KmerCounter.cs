using System.Runtime.CompilerServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Kmers;

/// <summary>
/// Counts k-mers exactly, in linear time. Each worker hashes its letters and deals the k-mers into a small queue for
/// each shard of a <see cref="CountTable"/>. A full queue is counted at once, under that shard's lock and with its slots
/// prefetched, so workers seldom meet and never wait for one load at a time.
/// </summary>
internal sealed unsafe class KmerCounter : IDisposable
{
    private const int BatchLetters = 1 << 19;
    private const int BlockSize = 2048;
    private const int QueueLength = 1016; // An odd number of cache lines, so that the queues do not compete for cache sets.

    private readonly KmerShape _shape;
    private readonly bool _canonical;
    private readonly CountTable _table;
    private readonly Action<long> _report; // Told on the caller's thread how many letters have gone to the workers.
    private readonly OrderedWorkers<List<ArraySegment<byte>>> _workers;
    private readonly List<Dealer> _dealers = [];
    private List<ArraySegment<byte>> _batch = [];
    private int _batchLetters;
    private long _letters;

    public KmerCounter(KmerShape shape, bool canonical, int threads, Action<long> report, CancellationToken cancellation)
    {
        _report = report;
        _shape = shape;
        _canonical = canonical;
        _table = new CountTable(shape);
        _workers = new(threads, CreateWorker, cancellation);
    }

    [MethodImpl(Hot.Kernel)]
    public void Add(SequenceRecord record)
    {
        ArraySegment<byte> letters = record.AsNucleotides().Letters;
        if (letters.Count > BatchLetters)
            _table.Expect(letters.Count);
        for (long start = 0; start + _shape.Span <= letters.Count; start += BatchLetters)
        {
            _batch.Add(letters.Slice((int)start, (int)Math.Min(letters.Count - start, BatchLetters + _shape.Span - 1)));
            _batchLetters += _batch[^1].Count;
            if (_batchLetters < BatchLetters)
                continue;

            _workers.Submit(_batch);
            _letters += _batchLetters;
            (_batch, _batchLetters) = ([], 0);
            while (_workers.TryTake(out _))
                _report(_letters);
        }
    }

    /// <summary>The counts, which live until this counter is disposed.</summary>
    public CountTable Finish()
    {
        _workers.SubmitLast(_batch);
        while (_workers.TakeRemaining(out _))
            _report(_letters);

        foreach (Dealer dealer in _dealers)
        {
            for (int shard = 0; shard < CountTable.ShardCount; shard++)
                dealer.Flush(shard);
        }

        return _table;
    }

    public void Dispose()
    {
        _workers.Dispose();
        _dealers.ForEach(dealer => dealer.Dispose());
        _table.Dispose();
    }

    private Action<List<ArraySegment<byte>>, CancellationToken> CreateWorker()
    {
        var dealer = new Dealer(_shape, _canonical, _table);
        lock (_dealers)
            _dealers.Add(dealer);
        return (batch, _) => batch.ForEach(dealer.Deal);
    }

    private sealed class Dealer(KmerShape shape, bool canonical, CountTable table) : IDisposable
    {
        private readonly NativeBuffer<ulong> _queues = new(CountTable.ShardCount * QueueLength, clear: false);
        private readonly int[] _lengths = new int[CountTable.ShardCount];
        private readonly ulong[] _hashes = new ulong[BlockSize];

        [MethodImpl(Hot.Kernel)]
        public void Deal(ArraySegment<byte> letters)
        {
            ulong* queues = _queues.Pointer;
            int[] lengths = _lengths;
            for (var runs = new BaseRuns(shape.Span, BlockSize); runs.MoveNext(letters);)
            {
                int count = shape.Hash(letters.AsSpan(runs.Start..runs.End), canonical, 0, _hashes);
                foreach (ulong hash in _hashes.AsSpan(0, count))
                {
                    ulong key = CountTable.Mix(hash);
                    int shard = (int)(key >> (64 - CountShard.IndexBits));
                    queues[shard * QueueLength + lengths[shard]] = key << CountShard.IndexBits;
                    if (++lengths[shard] == QueueLength)
                        Flush(shard);
                }
            }
        }

        public void Flush(int shard)
        {
            if (_lengths[shard] == 0)
                return;
            lock (table.Shards[shard])
                table.Shards[shard].Add(_queues.Pointer + shard * QueueLength, _lengths[shard], table.ExpectedInShard);
            _lengths[shard] = 0;
        }

        public void Dispose() => _queues.Dispose();
    }
}
