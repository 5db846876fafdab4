using System.Runtime.InteropServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Regions;

/// <summary>Finds the regions that overlap a place or lie nearest to it. It never changes, so threads may share it.</summary>
public sealed class RegionIndex
{
    private readonly Dictionary<string, Reference> _references = [];

    /// <summary>Indexes regions, which may come in any order and overlap each other.</summary>
    public RegionIndex(IEnumerable<Region> regions)
        : this([.. regions], new WorkProgress())
    {
    }

    internal RegionIndex(List<Region> regions, WorkProgress progress)
    {
        Count = regions.Count;
        progress.Begin("Indexing regions", Count);
        foreach (IGrouping<string, Region> reference in regions.GroupBy(region => region.ReferenceId))
        {
            Region[] sorted = [.. reference.OrderBy(region => region.ReachStart)];
            _references[reference.Key] = new Reference(
                sorted, [.. Enumerable.Range(0, sorted.Length).GroupBy(number => sorted[number].Strand).Select(strand => new RegionTrack(sorted, strand, progress))]);
        }
    }

    /// <summary>The number of regions.</summary>
    public int Count { get; }

    /// <summary>The number of references that have a region.</summary>
    public int ReferenceCount => _references.Count;

    internal IEnumerable<string> ReferenceIds => _references.Keys;

    /// <summary>The regions that share a position with the place, by start.</summary>
    public IReadOnlyList<Region> FindOverlapping(Region place, StrandRelation strand = StrandRelation.Any) =>
        _references.TryGetValue(place.ReferenceId, out Reference? reference) ? reference.FindWithin(0, place, strand) : [];

    /// <summary>The regions that overlap the place or, if none does, those at the least distance on either side, by start.</summary>
    public IReadOnlyList<Region> FindNearest(Region place, StrandRelation strand = StrandRelation.Any)
    {
        if (!_references.TryGetValue(place.ReferenceId, out Reference? reference))
            return [];
        Region[] overlapping = reference.FindWithin(0, place, strand);
        return overlapping.Length == 0 && reference.SmallestGap(place, strand) is long gap ? reference.FindWithin(gap + 1, place, strand) : overlapping;
    }

    internal bool HasReference(string id) => _references.ContainsKey(id);

    /// <summary>One reference's regions by start, and a track for each strand that they have.</summary>
    private sealed class Reference(Region[] regions, RegionTrack[] tracks)
    {
        public Region[] FindWithin(long distance, Region place, StrandRelation strand)
        {
            List<int> numbers = [];
            foreach (RegionTrack track in tracks)
            {
                if (Holds(strand, place.Strand, track.Strand))
                    track.AddOverlapping(place.ReachStart - distance, place.ReachEnd + distance, numbers);
            }

            CollectionsMarshal.AsSpan(numbers).Sort();
            var found = new Region[numbers.Count];
            for (int i = 0; i < found.Length; i++)
                found[i] = regions[numbers[i]];
            return found;
        }

        public long? SmallestGap(Region place, StrandRelation strand) =>
            tracks.Where(track => Holds(strand, place.Strand, track.Strand)).Min(track => (long?)track.SmallestGap(place.ReachStart, place.ReachEnd));

        private static bool Holds(StrandRelation relation, Strand? first, Strand? second) =>
            relation == StrandRelation.Any || (first is not null && second is not null && (first == second) == (relation == StrandRelation.Same));
    }
}
