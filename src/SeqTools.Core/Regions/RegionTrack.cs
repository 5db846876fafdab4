// Overlap and nearest-neighbour queries on ordered maps. Regions are grouped by length, in powers of 16,
// and ordered by start within a group. One that overlaps a query starts at most the group's longest length
// before it, so a chromosome-long region does not make every query scan the short ones. A query takes
// O(log n) for each group, plus its results and the regions that pile up just before it.
using System.Numerics;
using SeqTools.Collections;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Regions;

/// <summary>The regions of one reference and strand, known by their numbers on the reference.</summary>
internal sealed class RegionTrack
{
    private readonly LengthGroup[] _groups;
    private readonly OrderedSet<long> _ends;

    /// <param name="regions">All of the reference's regions, by start.</param>
    /// <param name="numbers">The track's own, ascending.</param>
    /// <param name="progress">Advances by one for each.</param>
    public RegionTrack(Region[] regions, IGrouping<Strand?, int> numbers, WorkProgress progress)
    {
        Strand = numbers.Key;
        var groups = new Dictionary<int, List<KeyValuePair<Key, long>>>();
        List<long> ends = [];
        foreach (int number in numbers)
        {
            Region region = regions[number];
            int group = BitOperations.Log2((ulong)region.Length) / 4;
            if (!groups.TryGetValue(group, out List<KeyValuePair<Key, long>>? entries))
                groups[group] = entries = [];
            entries.Add(new(new Key(region.ReachStart, number), region.ReachEnd));
            ends.Add(region.ReachEnd);
            progress.Advance(1);
        }

        _groups = [.. groups.Values.Select(entries => new LengthGroup(OrderedMap.FromSorted(entries), entries.Max(entry => entry.Value - entry.Key.Start)))];
        ends.Sort();
        _ends = OrderedSet.FromSorted(ends.Where((end, i) => i == 0 || end != ends[i - 1]));
    }

    public Strand? Strand { get; }

    public void AddOverlapping(long start, long end, List<int> numbers)
    {
        foreach (LengthGroup group in _groups)
        {
            AvlTree<Key, long> tree = group.Ends.Tree;
            AvlTree<Key, long>.Walker walker = tree.StartWalk(new Key(start - group.Longest + 1, 0), descending: false);
            while (walker.TryNext(out int node) && tree.KeyOf(node).Start < end)
            {
                if (tree.ValueOf(node) > start)
                    numbers.Add(tree.KeyOf(node).Number);
            }
        }
    }

    /// <summary>The fewest positions between a place that overlaps nothing and a region.</summary>
    public long SmallestGap(long start, long end)
    {
        long gap = _ends.Tree.StartWalk(start + 1, descending: true).TryNext(out int before) ? start - _ends.Tree.KeyOf(before) : long.MaxValue;
        foreach (LengthGroup group in _groups)
        {
            if (group.Ends.TryGetLowerBound(new Key(end, 0), out KeyValuePair<Key, long> next))
                gap = Math.Min(gap, next.Key.Start - end);
        }

        return gap;
    }

    private sealed record LengthGroup(OrderedMap<Key, long> Ends, long Longest);

    private readonly record struct Key(long Start, int Number) : IComparable<Key>
    {
        public int CompareTo(Key other) => Start != other.Start ? Start.CompareTo(other.Start) : Number.CompareTo(other.Number);
    }
}
