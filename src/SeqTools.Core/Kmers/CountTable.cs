using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Primitives;

namespace SeqTools.Kmers;

/// <summary>The counts of k-mers, and the ways to read them. No result depends on the order in which they were counted.</summary>
internal sealed class CountTable : IDisposable
{
    public const int ShardCount = 1 << CountShard.IndexBits;

    // An odd number near 2^64 over the golden ratio, and its inverse modulo 2^64: keys are mixed, and no k-mer is lost.
    private const ulong Multiplier = 0x9E3779B97F4A7C15;
    private const ulong Inverse = 0xF1DE83E19937733D;

    private readonly KmerShape _shape;
    private ulong[] _keys = [];
    private long[] _counts = [];

    public CountTable(KmerShape shape)
    {
        _shape = shape;
        for (int i = 0; i < ShardCount; i++)
            Shards[i] = new CountShard(i);
    }

    public CountShard[] Shards { get; } = new CountShard[ShardCount];

    /// <summary>How many different k-mers a shard should make room for when it next grows.</summary>
    public long ExpectedInShard { get; private set; }

    /// <summary>Most k-mers of a chromosome are different, and making room for them at once spares much copying.</summary>
    public void Expect(long letters) => ExpectedInShard = Math.Max(ExpectedInShard, Math.Min(letters, 1L << Math.Min(2 * _shape.Size, 62)) / ShardCount);

    [MethodImpl(Hot.Inline)]
    public static ulong Mix(ulong hash) => hash * Multiplier;

    /// <summary>How many k-mers have each count, by rising count.</summary>
    [MethodImpl(Hot.Kernel)]
    public List<KmerFrequency> Histogram(long minimumCount, WorkProgress progress)
    {
        long[] common = new long[1024];
        Dictionary<long, long> bars = [];
        progress.Begin("Making the histogram", ShardCount);
        foreach (CountShard shard in Shards)
        {
            int length = Read(shard, progress);
            foreach (long count in _counts.AsSpan(0, length))
            {
                if (count < common.Length)
                    common[count]++;
                else
                    CollectionsMarshal.GetValueRefOrAddDefault(bars, count, out _)++;
            }
        }

        for (int count = 1; count < common.Length; count++)
            bars[count] = common[count];
        return [.. bars.Where(bar => bar.Key >= minimumCount && bar.Value > 0).OrderBy(bar => bar.Key).Select(bar => new KmerFrequency(bar.Key, bar.Value))];
    }

    /// <summary>The most frequent k-mers, the highest count first, and equal counts by their letters.</summary>
    [MethodImpl(Hot.Kernel)]
    public KmerCount[] Top(int most, long minimumCount, WorkProgress progress)
    {
        // The heap's root is the worst k-mer that is kept. Hashes are inverted, so that a greater rank is better.
        PriorityQueue<bool, (long Count, ulong Inverted)> kept = new();
        progress.Begin("Finding the most frequent k-mers", ShardCount);
        foreach (CountShard shard in Shards)
        {
            for (int i = Read(shard, progress) - 1; i >= 0; i--)
            {
                if (_counts[i] < minimumCount)
                    continue;
                (long, ulong) rank = (_counts[i], ~(_keys[i] * Inverse));
                if (kept.Count < most)
                    kept.Enqueue(true, rank);
                else if (kept.EnqueueDequeue(true, rank) && kept.TryPeek(out _, out (long Count, ulong) worst))
                    minimumCount = worst.Count;
            }
        }

        var top = new KmerCount[kept.Count];
        progress.Begin("Sorting", top.Length);
        while (kept.TryDequeue(out _, out (long Count, ulong Inverted) rank))
        {
            top[kept.Count] = new KmerCount(_shape, ~rank.Inverted, rank.Count);
            progress.Advance(1);
        }

        return top;
    }

    /// <summary>The k-mers in the order of their letters. This empties the table: each shard is sorted and freed, and the runs are merged lazily.</summary>
    public IEnumerable<KmerCount> Drain(long minimumCount, WorkProgress progress)
    {
        PriorityQueue<(ulong[] Hashes, long[] Counts, int Next), ulong> runs = new();
        progress.Begin("Sorting", ShardCount);
        foreach (CountShard shard in Shards)
        {
            int length = 0;
            for (int i = 0, all = Read(shard, progress); i < all; i++)
            {
                (_keys[length], _counts[length]) = (_keys[i] * Inverse, _counts[i]);
                length += _counts[i] >= minimumCount ? 1 : 0;
            }

            shard.Dispose();
            Array.Sort(_keys, _counts, 0, length);
            if (length > 0)
                runs.Enqueue((_keys[..length], _counts[..length], 0), _keys[0]);
        }

        return Merge();

        IEnumerable<KmerCount> Merge()
        {
            while (runs.TryDequeue(out (ulong[] Hashes, long[] Counts, int Next) run, out ulong hash))
            {
                yield return new KmerCount(_shape, hash, run.Counts[run.Next]);
                if (++run.Next < run.Hashes.Length)
                    runs.Enqueue(run, run.Hashes[run.Next]);
            }
        }
    }

    public void Dispose() => Array.ForEach(Shards, shard => shard.Dispose());

    /// <summary>Copies a shard into the scratch arrays, and returns the number of its k-mers.</summary>
    private int Read(CountShard shard, WorkProgress progress)
    {
        progress.Advance(1);
        if (_keys.Length <= shard.Count)
        {
            _keys = new ulong[shard.Count + shard.Count / 8 + 1];
            _counts = new long[_keys.Length];
        }

        shard.CopyTo(_keys, _counts);
        return shard.Count;
    }
}
