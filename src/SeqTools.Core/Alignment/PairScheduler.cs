using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>
/// Gives each pair of a batch to the kernel that suits it, in the narrowest lanes that hold its scores. Every
/// kernel is exact and shares the <see cref="Traceback"/>, so the choice never shows. It serves one thread.
/// </summary>
internal sealed class PairScheduler : IDisposable
{
    /// <summary>The size of batch that fills the lanes well.</summary>
    public const int BatchPairs = 1024;

    /// <summary>About a gigabyte of edges and tiles.</summary>
    public const long MostTracedCells = 250_000_000_000;

    // Above this, wavefronts beat a lane of a group on pairs that are at all alike.
    private const int MostGroupedEditCells = 1 << 18;

    // A matrix is looked up several times faster where the lanes share their reference, so this many pairs that do stay together.
    private const int FewestSharing = 16;

    private readonly AlignmentRules _rules;
    private readonly int _smallestTile;
    private readonly Workspace _workspace = new();
    private readonly Traceback _traceback;
    private readonly List<long> _keys = [];
    private readonly List<int> _forBytes = [], _forWords = [], _alone = [];
    private GroupAligner? _byteGroups, _wordGroups;
    private TileAligner? _tiles16, _tiles32, _tiles64;
    private WavefrontAligner? _wavefronts;

    public PairScheduler(AlignmentRules rules, int smallestTile = 1024)
    {
        _rules = rules;
        _smallestTile = smallestTile;
        _traceback = new Traceback(rules);
    }

    /// <summary>The results in order, without the pairs that score too little.</summary>
    [MethodImpl(Hot.Kernel)]
    public PairwiseAlignment[] Align(ReadOnlySpan<SequencePair> pairs, WorkProgress progress)
    {
        var results = new PairwiseAlignment?[pairs.Length];
        long mostCells = _rules.IsBanded ? 0
            : _rules.IsEditDistance && _rules.IsGlobal ? MostGroupedEditCells
            : _rules.IsTraced ? GroupAligner.MostTracedCells : GroupAligner.MostCells;
        _keys.Clear();
        _alone.Clear();
        int run = 0; // The first key with the present reference.
        for (int index = 0; index < pairs.Length; index++)
        {
            SequenceRecord reference = pairs[index].Reference, query = pairs[index].Query;
            if (index == 0 || reference != pairs[index - 1].Reference)
            {
                _rules.Require(reference);
                if (index > 0 && _rules.Scoring.HasMatrix && !reference.Letters.AsSpan().SequenceEqual(pairs[index - 1].Reference.Letters))
                {
                    if (_keys.Count - run >= FewestSharing)
                        AlignInGroups(run, pairs, results, progress);
                    run = _keys.Count;
                }
            }

            _rules.Require(query);
            long cells = reference.Length * query.Length;
            if (cells > 0 && cells <= mostCells && Math.Max(reference.Length, query.Length) <= GroupAligner.LongestSequence)
                _keys.Add(query.Length << 47 | reference.Length << 31 | (uint)index);
            else
                _alone.Add(index);
        }

        if (_keys.Count - run >= FewestSharing)
            AlignInGroups(run, pairs, results, progress);
        AlignInGroups(0, pairs, results, progress);
        foreach (int index in _alone)
            results[index] = _rules.IsEditDistance ? AlignEdits(pairs[index], progress) : AlignInBand(pairs[index], _rules.BandOf(pairs[index]), progress);
        return (_rules.MinimumScore == -long.MaxValue ? results : Array.FindAll(results, result => result is not null))!;
    }

    public void Dispose() => _workspace.Dispose();

    /// <summary>Takes the keys from the given one on and aligns their pairs. Keys sort by length so that a group's lanes end together.</summary>
    [MethodImpl(Hot.Kernel)]
    private void AlignInGroups(int firstKey, ReadOnlySpan<SequencePair> pairs, Span<PairwiseAlignment?> results, WorkProgress progress)
    {
        _forBytes.Clear();
        _forWords.Clear();
        Span<long> keys = CollectionsMarshal.AsSpan(_keys)[firstKey..];
        keys.Sort();
        foreach (long key in keys)
            (keys.Length == 1 ? _alone : _rules.IsLocal || !_rules.IsTraced ? _forBytes : _forWords).Add((int)key & int.MaxValue);
        _keys.RemoveRange(firstKey, keys.Length);

        // Bytes hold local scores below 255, and small differences. Once most of a group fails, the longer pairs will too.
        ReadOnlySpan<int> rest = CollectionsMarshal.AsSpan(_forBytes);
        for (bool worthwhile = true; worthwhile && !rest.IsEmpty;)
        {
            int before = _forWords.Count;
            int taken = AlignGroup(_byteGroups ??= GroupAligner.Create<sbyte>(_rules, _workspace, _traceback), pairs, ref rest, results, _forWords, progress);
            worthwhile = 2 * (_forWords.Count - before) <= taken;
        }

        _forWords.AddRange(rest);
        for (rest = CollectionsMarshal.AsSpan(_forWords); !rest.IsEmpty;)
            AlignGroup(_wordGroups ??= GroupAligner.Create<short>(_rules, _workspace, _traceback), pairs, ref rest, results, _alone, progress);
    }

    private static int AlignGroup(
        GroupAligner aligner, ReadOnlySpan<SequencePair> pairs, ref ReadOnlySpan<int> rest, Span<PairwiseAlignment?> results, List<int> left, WorkProgress progress)
    {
        progress.Cancellation.ThrowIfCancellationRequested();
        int count = Math.Min(aligner.Count, rest.Length);
        aligner.Align(pairs, rest[..count], results, left);
        rest = rest[count..];
        return count;
    }

    /// <summary>Wavefronts while they are cheap; then a band, which any alignment that is found narrows to its own errors.</summary>
    private PairwiseAlignment? AlignEdits(SequencePair pair, WorkProgress progress)
    {
        int rows = pair.Reference.Letters.Count, columns = pair.Query.Letters.Count, tried = 0;
        Band band = _rules.BandOf(pair);
        long most = -_rules.MinimumScore;
        if (most < 0)
            return null;
        if (_rules.IsGlobal && !_rules.IsBanded)
        {
            tried = (int)Math.Min(most, Math.Min(WavefrontAligner.MostErrors, Math.Min(rows, columns) / 6));
            _wavefronts ??= new WavefrontAligner(_rules.Scoring, _workspace);
            int distance = _wavefronts.Measure(pair, tried, progress.Cancellation);
            if (distance >= 0)
                return _traceback.Finish(pair, _wavefronts, band, new EndCell(-distance, rows, columns));
            if (tried == most)
                return null;
        }

        long guess = Math.Max(2 * tried, Math.Min(rows, columns) / 8) + (_rules.IsGlobal ? Math.Abs(rows - columns) : 0);
        Band narrow = band.Intersect(_rules.WithinGaps(guess, rows, columns));
        if (guess < most && _rules.Holds(narrow, rows, columns) && 2 * narrow.CountCells(rows, columns) < band.CountCells(rows, columns))
        {
            TileAligner tiles = TilesFor(pair, narrow, progress);
            EndCell end = tiles.Fill(pair, narrow, progress);
            if (-end.Score <= guess)
                return _traceback.Finish(pair, tiles, narrow, end);
            most = Math.Min(most, -end.Score);
        }

        narrow = band.Intersect(_rules.WithinGaps(most, rows, columns));
        return _rules.Holds(narrow, rows, columns) ? AlignInBand(pair, narrow, progress) : null;
    }

    private PairwiseAlignment? AlignInBand(SequencePair pair, Band band, WorkProgress progress)
    {
        TileAligner tiles = TilesFor(pair, band, progress);
        return _traceback.Finish(pair, tiles, band, tiles.Fill(pair, band, progress));
    }

    /// <summary>Begins a pair, with the narrowest lanes that hold every score that it could have.</summary>
    private TileAligner TilesFor(SequencePair pair, Band band, WorkProgress progress)
    {
        int rows = pair.Reference.Letters.Count, columns = pair.Query.Letters.Count;
        long cells = band.CountCells(rows, columns), shorter = Math.Min(rows, columns);
        if (_rules.IsTraced && cells > MostTracedCells)
        {
            throw SeqToolsException.Limit(
                "AlignmentTooLarge",
                $"Aligning '{pair.Query.Id}' to '{pair.Reference.Id}' takes {cells} cells, and a traceback may have {MostTracedCells}. Use a band, or ScoreOnly.",
                pair.Query.Id);
        }

        progress.Begin("Aligning", cells);
        ScoringScheme scoring = _rules.Scoring;
        long highest = scoring.Highest * shorter + (long)scoring.Extend * columns;
        long lowest = _rules.IsLocal ? 0
            : band != Band.Whole(rows, columns) ? scoring.Lowest * shorter + scoring.OfGap(rows)
            : _rules.FreeReferenceStart ? 0 : scoring.OfGap(rows);
        long range = Math.Max(highest, -lowest) + 4L * (scoring.Open + scoring.Extend) - scoring.Lowest;
        return range < short.MaxValue ? _tiles16 ??= TileAligner.Create<short>(_rules, _workspace, _smallestTile)
            : range < int.MaxValue ? _tiles32 ??= TileAligner.Create<int>(_rules, _workspace, _smallestTile)
            : _tiles64 ??= TileAligner.Create<long>(_rules, _workspace, _smallestTile);
    }
}
