using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>Takes the seeds' rows as they come: locates them, drops repeated bands, and runs the filter, a cacheful at a time.</summary>
internal sealed unsafe class CandidateVerifier(FmIndex index, QueryGroup group, Action checkpoint)
{
    /// <summary>What one row costs, in steps in the index.</summary>
    public const int StepsPerRow = 4;

    private const int ChunkRows = 4096;
    private const int SeenBits = 14;
    private const int MostEnds = 250_000_000;

    private readonly RangeLocator _locator = new(index);
    private readonly ScratchList<LocatedRow> _scanned = new();

    // The bands verified last, by hash: | group 18 | probe 12 | diagonal 34 |. A band that was overwritten is only verified twice.
    private readonly ulong[] _seen = new ulong[1 << SeenBits];
    private ulong _groupKey;
    private CandidateFilter? _filter;
    private (int Errors, bool Gaps, bool IsLong) _filterKind;

    /// <summary>Each is a <see cref="MatchEnd"/>.</summary>
    public ScratchList<ulong> Ends { get; } = new();

    public static SeqToolsException TooManyHits() =>
        SeqToolsException.Limit("TooManyHits", "A query matches in hundreds of millions of places. Use a longer one, or allow fewer errors.");

    /// <summary>Starts a group.</summary>
    /// <param name="errors">The largest total of its probes.</param>
    /// <param name="gaps">Whether the options allow gaps.</param>
    /// <param name="longest">Its longest probe.</param>
    public void Begin(int errors, bool gaps, int longest)
    {
        Ends.Count = 0;
        var kind = (Errors: errors, Gaps: gaps && errors > 0, IsLong: longest > CandidateFilter.LongestInNarrowLanes);
        if (_filter is null || kind.Errors != _filterKind.Errors || kind.IsLong != _filterKind.IsLong)
            _filter = CandidateFilter.For(index.Text, kind.Errors, kind.Gaps, kind.IsLong);
        _filterKind = kind;

        _groupKey += 1UL << 34 + QueryGroup.ProbeBits;
        if (_groupKey == 0)
        {
            Array.Clear(_seen);
            _groupKey = 1UL << 34 + QueryGroup.ProbeBits;
        }
    }

    /// <summary>Takes the rows of a seed that starts at this offset in its probe.</summary>
    [MethodImpl(Hot.Inline)]
    public void Add(int probe, uint firstRow, uint rows, int offset)
    {
        if ((group.Probes[probe].Credit -= (long)rows * StepsPerRow) < 0)
            return;
        for (int shift = -offset - Slack(probe); rows > 0;)
        {
            uint taken = Math.Min(rows, 4 * ChunkRows);
            _locator.Add(firstRow, taken, probe, shift);
            firstRow += taken;
            rows -= taken;
            if (_locator.PendingRows >= ChunkRows)
                Flush();
        }
    }

    [MethodImpl(Hot.Kernel)]
    public void Flush()
    {
        Span<LocatedRow> rows = _locator.Locate();
        Probe* probes = group.Probes;
        ulong[] seen = _seen;
        long textLength = index.Text.Length;
        int kept = 0, stride = _filter!.Stride;
        foreach ((long position, int tag) in rows)
        {
            if (position + probes[tag].Length > textLength || (position < 0 && position < -2 * Slack(tag)))
                continue;
            long start = position & -stride;
            ulong key = _groupKey | (ulong)tag << 34 | (ulong)(start + MatchEnd.Bias);
            ref ulong slot = ref seen[key * 0x9E3779B97F4A7C15 >> 64 - SeenBits];
            rows[kept] = new LocatedRow(start, tag);
            kept += slot != key ? 1 : 0;
            slot = key;
        }

        Verify(rows[..kept]);
    }

    /// <summary>Verifies every band of the text.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Scan(int probe)
    {
        int stride = _filter!.Stride;
        for (long start = -2 * Slack(probe) & -stride, last = index.Text.Length - group.Probes[probe].Length; start <= last;)
        {
            for (_scanned.Count = 0; _scanned.Count < ChunkRows && start <= last; start += stride)
                _scanned.Add(new LocatedRow(start, probe));
            Verify(_scanned.Span);
        }
    }

    /// <summary>How far an alignment may stray from its seed's diagonal.</summary>
    [MethodImpl(Hot.Inline)]
    private int Slack(int probe) => _filterKind.Gaps ? group.Probes[probe].Budget.Total : 0;

    private void Verify(ReadOnlySpan<LocatedRow> bands)
    {
        // The longer the probes and the more errors, the fewer bands lie between two checkpoints.
        int atOnce = _filterKind.IsLong ? 64 : _filterKind.Errors > CandidateFilter.MostLaneErrors ? 256 : int.MaxValue;
        for (; !bands.IsEmpty; bands = bands[Math.Min(atOnce, bands.Length)..])
        {
            checkpoint();
            _filter!.Verify(bands[..Math.Min(atOnce, bands.Length)], group.Probes, Ends);
        }

        if (Ends.Count > MostEnds)
            throw TooManyHits();
    }
}
