using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Kmers;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Filters;

/// <summary>
/// Builds a filter in two passes over its bins, several bins at a time: the first estimates how many different k-mers
/// the fullest has, and the second sets the bits. No bin is held in memory.
/// </summary>
internal sealed unsafe class FilterBuilder(IReadOnlyList<FilterBin> bins, BloomFilterOptions options, WorkProgress progress)
{
    private const int BlockSize = 16_384;

    private readonly int _window = options.Window ?? options.Shape.Span;

    public BloomFilter Build()
    {
        options.Check();
        if (bins.Count > FilterLayout.MostBins)
            throw SeqToolsException.Limit("TooManyBins", $"A filter has at most {FilterLayout.MostBins} bins, not {bins.Count}.");

        long[] kmers = new long[bins.Count];
        ForEachBin("Measuring the bins", (bin, values, cancellation) =>
        {
            var distinct = new DistinctEstimate();
            Scan(bins[bin], values, distinct.Add, cancellation);
            kmers[bin] = distinct.Count;
        });
        long fullest = kmers.DefaultIfEmpty().Max();
        if (fullest == 0)
            throw new SeqToolsException(Fault.InvalidData, "NoKmers", $"There is nothing to put in the filter: no sequence has {_window} bases in a row.");

        FilterLayout layout = options.LayOut(bins.Count, fullest);
        var memory = new IndexMemory(nameof(BloomFilter));
        try
        {
            byte* table = memory.Allocate<byte>(layout.Bytes);
            ForEachBin("Filling the bins", (bin, values, cancellation) => Scan(bins[bin], values, block => Insert(layout, table, bin, block), cancellation));
            return new BloomFilter(layout, options.Shape, _window, fullest, [.. bins.Select(bin => bin.Name)], memory, table);
        }
        catch
        {
            memory.Dispose();
            throw;
        }
    }

    [MethodImpl(Hot.Kernel)]
    private static void Insert(FilterLayout layout, byte* table, int bin, ReadOnlySpan<ulong> values)
    {
        const int Group = 64;
        Span<long> rows = stackalloc long[Group * FilterLayout.MostHashes];
        for (int start = 0; start < values.Length; start += Group)
        {
            int count = Math.Min(Group, values.Length - start);
            layout.Locate(values.Slice(start, count), rows);
            foreach (long row in rows[..(count * layout.HashCount)])
                Hot.Prefetch(table + ((row + bin) >> 3));

            // Bins that other threads are filling share these words.
            foreach (long row in rows[..(count * layout.HashCount)])
                Interlocked.Or(ref ((uint*)table)[(row + bin) >> 5], 1u << (int)((row + bin) & 31));
        }
    }

    private void ForEachBin(string stage, Action<int, ulong[], CancellationToken> work)
    {
        progress.Begin(stage, bins.Count);
        using var workers = new OrderedWorkers<StrongBox<int>>(
            options.Threads,
            () =>
            {
                ulong[] values = new ulong[BlockSize + _window + Vector<ulong>.Count];
                return (bin, cancellation) => work(bin.Value, values, cancellation);
            },
            progress.Cancellation);
        for (int bin = 0; bin < bins.Count; bin++)
        {
            workers.Submit(new StrongBox<int>(bin));
            while (workers.TryTake(out _))
                progress.Advance(1);
        }

        while (workers.TakeRemaining(out _))
            progress.Advance(1);
    }

    /// <summary>Hands over a bin's values in blocks, without those that repeat the one before.</summary>
    [MethodImpl(Hot.Kernel)]
    private void Scan(FilterBin bin, ulong[] values, Action<ReadOnlySpan<ulong>> take, CancellationToken cancellation)
    {
        foreach (SequenceRecord record in bin.Records)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<byte> letters = record.AsNucleotides().Letters;
            for (var runs = new BaseRuns(_window, BlockSize); runs.MoveNext(letters);)
            {
                cancellation.ThrowIfCancellationRequested();
                int count = WindowMinima.Compute(letters[runs.Start..runs.End], options.Shape, _window, values), kept = 0;
                ulong previous = ~values[0];
                foreach (ulong value in values.AsSpan(0, count))
                {
                    values[kept] = value;
                    kept += Unsafe.BitCast<bool, byte>(value != previous);
                    previous = value;
                }

                take(values.AsSpan(0, kept));
            }
        }
    }
}
