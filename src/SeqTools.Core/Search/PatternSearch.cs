using SeqTools.Indexing;
using SeqTools.Sequences;

namespace SeqTools.Search;

/// <summary>Approximate search in an <see cref="FmIndex"/>. Results are lazy, and come in the queries' order at any number of threads.</summary>
public static class PatternSearch
{
    /// <summary>Each query's hits: fewest errors first, then by reference, start and strand.</summary>
    /// <param name="index">The references.</param>
    /// <param name="queries">The patterns or reads.</param>
    /// <param name="options">What counts as a hit; by default, an exact match on either strand.</param>
    /// <param name="threads">The most threads that work; by default, all cores.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static IEnumerable<PatternHit> Find(
        this FmIndex index, IEnumerable<SequenceRecord> queries, SearchOptions? options = null, int? threads = null, CancellationToken cancellation = default)
    {
        foreach (QueryHits hits in Run(index, queries, options, count: false, threads, cancellation).Cast<QueryHits>())
        {
            for (int i = 0; i < Math.Max(hits.Count, options is { IncludeUnmapped: true } ? 1 : 0); i++)
                yield return new PatternHit(hits, i);
        }
    }

    /// <summary>The number of each query's hits at each number of errors. Options that only select among hits have no effect.</summary>
    /// <inheritdoc cref="Find"/>
    public static IEnumerable<PatternCount> Measure(
        this FmIndex index, IEnumerable<SequenceRecord> queries, SearchOptions? options = null, int? threads = null, CancellationToken cancellation = default) =>
        Run(index, queries, options, count: true, threads, cancellation).Cast<PatternCount>();

    private static IEnumerable<object> Run(
        FmIndex index, IEnumerable<SequenceRecord> queries, SearchOptions? options, bool count, int? threads, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads ?? 1, 1, nameof(threads));
        using var stream = new SearchStream(index, options ?? new SearchOptions(), count, threads ?? Environment.ProcessorCount, cancellation);
        foreach (SequenceRecord query in queries)
        {
            for (bool mayBeReady = stream.Add(query); mayBeReady && stream.Take() is { } results;)
            {
                foreach (object result in results)
                    yield return result;
            }
        }

        while (stream.TakeRemaining() is { } results)
        {
            foreach (object result in results)
                yield return result;
        }
    }
}
