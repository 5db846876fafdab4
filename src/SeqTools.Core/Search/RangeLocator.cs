using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>A row's place in the text plus its range's shift, with its range's tag.</summary>
internal record struct LocatedRow(long Position, int Tag);

/// <summary>
/// Turns many ranges of rows into text positions. A range steps back as a whole, splitting by symbol, and at each
/// level its sampled rows are one run of the sample array (Cheng, Wu and Xu 2018, "FMtree"). So a repeat costs far
/// fewer cache misses than it has rows, and those of one level overlap. The caller holds a lease.
/// </summary>
internal sealed unsafe class RangeLocator(FmIndex index)
{
    private readonly ScratchList<Rows> _singles = new(), _samples = new();
    private readonly ScratchList<LocatedRow> _located = new();
    private ScratchList<Rows> _ranges = new(), _children = new();

    /// <summary>The rows added since the last <see cref="Locate"/>. Some thousands at a time stay in the cache.</summary>
    public long PendingRows { get; private set; }

    [MethodImpl(Hot.Inline)]
    public void Add(uint firstRow, uint count, int tag, int shift = 0)
    {
        (count == 1 ? _singles : _ranges).Add(new Rows(firstRow, count, tag, shift));
        PendingRows += count;
    }

    /// <summary>Every row that was added, in no particular order. The span is valid until the next call.</summary>
    [MethodImpl(Hot.Kernel)]
    public Span<LocatedRow> Locate()
    {
        _samples.Count = 0;
        _samples.Reserve(PendingRows + 1);
        _singles.Reserve(PendingRows + 1);
        if (index.Text.IsNucleotide)
            Descend(new DnaRankTable(index.Forward));
        else
            Descend(new GeneralRankTable(index.Forward));
        ReadSamples();
        _ranges.Count = _singles.Count = 0;
        PendingRows = 0;
        return _located.Span;
    }

    private void Descend<TTable>(TTable table)
        where TTable : struct, IRankTable
    {
        for (int left = index.Sampling - 1; left >= 0 && _ranges.Count + _singles.Count > 0; left--)
        {
            StepSingles(table, isLast: left == 0);
            StepRanges(table, isLast: left == 0);
        }
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private void StepSingles<TTable>(TTable table, bool isLast)
        where TTable : struct, IRankTable
    {
        RankedBits marks = index.Samples.Marks;
        Rows* singles = _singles.Items, kept = singles, sample = _samples.Items + _samples.Count;
        for (int count = _singles.Count, i = 0, fetched = 0; i < count; i++)
        {
            for (int stop = Hot.BurstEnd(i, fetched, count); fetched < stop; fetched++)
            {
                marks.Prefetch(singles[fetched].First);
                if (!isLast)
                    table.Prefetch(singles[fetched].First);
            }

            // Both lists are written and one advances: a branch here could not be predicted.
            Rows single = singles[i];
            int isMarked = marks[single.First] ? 1 : 0;
            *sample = new Rows(marks.Rank(single.First), 1, single.Tag, single.Shift);
            sample += isMarked;
            if (!isLast)
            {
                *kept = new Rows(table.StepBack(single.First), 1, single.Tag, single.Shift + 1);
                kept += isMarked ^ 1;
            }
        }

        _singles.Count = (int)(kept - singles);
        _samples.Count = (int)(sample - _samples.Items);
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private void StepRanges<TTable>(TTable table, bool isLast)
        where TTable : struct, IRankTable
    {
        uint* above = stackalloc uint[2 * table.SymbolCount];
        uint* below = above + table.SymbolCount;
        RankedBits marks = index.Samples.Marks;
        _children.Count = 0;
        Rows* ranges = _ranges.Items, child = _children.Reserve(PendingRows / 2 + 1);
        Rows* single = _singles.Items + _singles.Count, sample = _samples.Items + _samples.Count;
        for (int count = _ranges.Count, i = 0, fetched = 0; i < count; i++)
        {
            for (int stop = Hot.BurstEnd(i, fetched, count); fetched < stop; fetched++)
            {
                uint first = ranges[fetched].First, end = first + ranges[fetched].Count;
                marks.Prefetch(first);
                marks.Prefetch(end);
                if (!isLast)
                {
                    table.Prefetch(first);
                    table.Prefetch(end);
                }
            }

            Rows range = ranges[i];
            uint firstSample = marks.Rank(range.First), sampled = marks.Rank(range.First + range.Count) - firstSample;
            *sample = new Rows(firstSample, sampled, range.Tag, range.Shift);
            sample += sampled != 0 ? 1 : 0;
            if (isLast || sampled == range.Count)
                continue;

            // Rows that were sampled go on with the rest; they cannot meet another sample before the last level.
            table.RankAll(range.First, above);
            table.RankAll(range.First + range.Count, below);
            for (int symbol = 0; symbol < table.SymbolCount; symbol++)
            {
                uint rows = below[symbol] - above[symbol];
                *child = *single = new Rows(table.FirstRows[symbol] + above[symbol], rows, range.Tag, range.Shift + 1);
                child += rows > 1 ? 1 : 0;
                single += rows == 1 ? 1 : 0;
            }
        }

        _children.Count = (int)(child - _children.Items);
        _singles.Count = (int)(single - _singles.Items);
        _samples.Count = (int)(sample - _samples.Items);
        (_ranges, _children) = (_children, _ranges);
        _samples.Reserve(PendingRows + 1); // Only a forged index has more samples than rows, and it must not overrun the list.
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private void ReadSamples()
    {
        uint* positions = index.Samples.Positions;
        Rows* samples = _samples.Items;
        _located.Count = 0;
        for (int count = _samples.Count, i = 0, fetched = 0; i < count; i++)
        {
            for (int stop = Hot.BurstEnd(i, fetched, count); fetched < stop; fetched++)
            {
                uint* first = positions + samples[fetched].First, last = first + samples[fetched].Count - 1;
                Hot.Prefetch(first);
                Hot.Prefetch(last);
            }

            Rows run = samples[i];
            LocatedRow* located = _located.Reserve(run.Count);
            for (uint j = 0; j < run.Count; j++)
                located[j] = new LocatedRow((long)positions[run.First + j] + run.Shift, run.Tag);
            _located.Count += (int)run.Count;
        }
    }

    /// <summary>Consecutive rows, or consecutive samples.</summary>
    private readonly record struct Rows(uint First, uint Count, int Tag, int Shift);
}
