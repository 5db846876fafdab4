using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Search;

/// <summary>
/// One thread's search engine. A group of queries passes through the stages together: seeding in the index,
/// locating, filtering in the text, and resolving ends to hits. After an exception it must not be used again.
/// </summary>
internal sealed unsafe class Searcher
{
    private const int GroupQueries = 128;
    private const int GroupLetters = 32_000;

    private readonly FmIndex _index;
    private readonly QueryGroup _group;
    private readonly SeedPlanner _planner;
    private readonly CandidateVerifier _verifier;
    private readonly PieceSeeder _pieces;
    private readonly SchemeSeeder _schemes;
    private readonly BucketSort _sorter = new();
    private readonly LeafCounter _leaves;
    private readonly HitResolver _resolver;
    private readonly HitPacker _packer;
    private IndexMemory.Lease? _lease;
    private CancellationToken _cancellation;
    private int _nextEnd;

    public Searcher(FmIndex index, SearchOptions options)
    {
        _index = index;
        Options = options;
        _group = new QueryGroup(index.Alphabet, options);
        _planner = new SeedPlanner(index, options);
        _verifier = new CandidateVerifier(index, _group, Checkpoint);
        _pieces = new PieceSeeder(index, _group, _verifier);
        _leaves = new LeafCounter(_sorter);
        _schemes = new SchemeSeeder(index, _group, _verifier, _leaves, Checkpoint);
        _resolver = new HitResolver(index.Text, Checkpoint);
        _packer = new HitPacker(index.Text, options);
    }

    public SearchOptions Options { get; }

    public Action? AtCheckpoint { get; set; }

    /// <summary>Whether its lists have stayed small enough to keep it for a later search.</summary>
    public bool IsWorthKeeping => _verifier.Ends.Bytes < 4_000_000;

    /// <summary>Writes a <see cref="QueryHits"/>, or with <paramref name="count"/> a <see cref="PatternCount"/>, for each query.</summary>
    /// <returns>How many ends the filters found, as a measure of the memory that such queries need.</returns>
    [MethodImpl(Hot.Kernel)]
    public long Search(ReadOnlySpan<SequenceRecord> queries, bool count, Span<object> results, CancellationToken cancellation)
    {
        using IndexMemory.Lease lease = _lease = _index.Lease();
        _cancellation = cancellation;
        long ends = 0;
        for (int first = 0, size; first < queries.Length; first += size)
        {
            long letters = 0;
            for (size = 0; size < GroupQueries && letters < GroupLetters && first + size < queries.Length; size++)
                letters += Check(queries[first + size]);

            ReadOnlySpan<SequenceRecord> group = queries.Slice(first, size);
            FindEnds(group, letters, count);
            if (count)
                Count(group, results[first..]);
            else
                Describe(group, results[first..]);
            ends += _verifier.Ends.Count;
        }

        return ends;
    }

    /// <summary>Returns the query's length.</summary>
    [MethodImpl(Hot.Inline)]
    private int Check(SequenceRecord query)
    {
        int length = query.Letters.Count;
        query.Require(_index.Alphabet);
        if (length > SearchOptions.LongestQuery || Options.TotalFor(length) > SearchOptions.MostErrors)
            throw TooLong(query);
        return length;
    }

    private SeqToolsException TooLong(SequenceRecord query) => query.Length > SearchOptions.LongestQuery
        ? SeqToolsException.Limit("QueryTooLong", $"'{query.Id}' has {query.Length} letters, and a query may have {SearchOptions.LongestQuery}.", query.Id)
        : SeqToolsException.Limit(
            "TooManyErrors", $"At this rate '{query.Id}' would get {Options.TotalFor((int)query.Length)} errors, and a search allows {SearchOptions.MostErrors}.", query.Id);

    [MethodImpl(Hot.Kernel)]
    private void FindEnds(ReadOnlySpan<SequenceRecord> queries, long letters, bool count)
    {
        _planner.Trim();
        _group.Reset(queries.Length, letters);
        foreach (SequenceRecord query in queries)
            _group.Add(query.Letters);

        int mostErrors = 0, longest = 0;
        SeedPlan? plan = null;
        for (int i = 0, planned = 0; i < _group.Count; i++)
        {
            Probe* probe = _group.Probes + i;
            if (probe->Length == 0)
                continue;
            if (probe->Length != planned)
                plan = _planner.For(planned = probe->Length, probe->Budget);
            mostErrors = Math.Max(mostErrors, probe->Budget.Total);
            longest = Math.Max(longest, probe->Length);
            probe->Credit = plan!.Searches.Length == 0 ? -1 : _planner.ScanCost(probe->Budget.Total);
            probe->CountsLeaves = count && plan.IsWholeQuery && probe->Budget.IsPlain && !probe->Budget.AllowsGaps;
            if (plan.IsExact && _index.Text.IsNucleotide && !probe->HasAmbiguity && !probe->CountsLeaves)
                _pieces.Add(i, probe->Codes, plan);
            else
                _schemes.Add(i, plan);
        }

        _verifier.Begin(mostErrors, Options.AllowsGaps, longest);
        _pieces.Run();
        _schemes.Run(Options.AllowsGaps);
        _verifier.Flush();
        for (int i = 0; i < _group.Count; i++)
        {
            if (_group.Probes[i].Credit < 0)
                _verifier.Scan(i);
        }

        _sorter.Sort(_verifier.Ends);
        _nextEnd = 0;
    }

    [MethodImpl(Hot.Kernel)]
    private void Describe(ReadOnlySpan<SequenceRecord> queries, Span<object> results)
    {
        for (int i = 0; i < queries.Length; i++)
            results[i] = _packer.Pack(queries[i], _resolver, Resolve(i, describe: true));
    }

    [MethodImpl(Hot.Kernel)]
    private void Count(ReadOnlySpan<SequenceRecord> queries, Span<object> results)
    {
        long[][] counts = new long[queries.Length][];
        for (int i = 0; i < queries.Length; i++)
        {
            results[i] = new PatternCount(queries[i], counts[i] = new long[Options.TotalFor(queries[i].Letters.Count) + 1]);
            Resolve(i, describe: false);
            foreach (FoundHit hit in _resolver.Hits.Span)
                counts[i][hit.Errors]++;
        }

        _leaves.AddTo(counts, _group.Probes);
    }

    /// <summary>Leaves the next query's hits in the resolver, and returns how many of them are forward.</summary>
    [MethodImpl(Hot.Inline)]
    private int Resolve(int query, bool describe)
    {
        Span<ulong> ends = _verifier.Ends.Span;
        int forwardCount = _resolver.Hits.Count = _resolver.Edits.Count = 0;
        for (int probe = 2 * query; probe < 2 * query + 2; probe++)
        {
            int first = _nextEnd;
            while (_nextEnd < ends.Length && MatchEnd.Probe(ends[_nextEnd]) == probe)
                _nextEnd++;
            forwardCount = _resolver.Hits.Count;
            if (_nextEnd > first)
                _resolver.Resolve(_group.Probes + probe, ends[first.._nextEnd], describe);
        }

        return forwardCount;
    }

    private void Checkpoint()
    {
        _cancellation.ThrowIfCancellationRequested();
        _lease!.ThrowIfDisposed();
        AtCheckpoint?.Invoke();
    }
}
