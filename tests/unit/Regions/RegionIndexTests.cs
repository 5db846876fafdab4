using System.Globalization;
using SeqTools.Regions;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Regions;

public class RegionIndexTests
{
    [Theory]
    [InlineData(StrandRelation.Any, 40)]
    [InlineData(StrandRelation.Any, 400)]
    [InlineData(StrandRelation.Same, 100)]
    [InlineData(StrandRelation.Opposite, 100)]
    public void Overlapping_and_nearest_regions_are_those_of_a_plain_scan(StrandRelation relation, int count)
    {
        var random = new Random(count);
        Region[] regions = Draw(random, count, "gene", longest: 3000, [Strand.Forward, Strand.Reverse, null]);
        var index = new RegionIndex(regions);

        foreach (Region place in Draw(random, 500, "hit", longest: 50, [Strand.Forward, Strand.Reverse, null]))
        {
            Region[] eligible = [.. regions.Where(region => region.ReferenceId == place.ReferenceId && relation switch
            {
                StrandRelation.Any => true,
                StrandRelation.Same => place.Strand is not null && region.Strand == place.Strand,
                _ => place.Strand is not null && region.Strand is not null && region.Strand != place.Strand,
            }).OrderBy(region => region.ReachStart)];
            long? DistanceTo(Region region) => new RegionMatch(place, place, region).Distance;
            long? least = eligible.Min(DistanceTo);

            Assert.Equal(eligible.Where(region => region.ReachStart < place.ReachEnd && place.ReachStart < region.ReachEnd), index.FindOverlapping(place, relation));
            Assert.Equal(eligible.Where(region => DistanceTo(region) == least), index.FindNearest(place, relation));
        }
    }

    [Theory]
    [InlineData(StrandRelation.Any)]
    [InlineData(StrandRelation.Same, "-s")]
    [InlineData(StrandRelation.Opposite, "-S")]
    public void Pairs_overlaps_and_distances_are_those_of_bedtools(StrandRelation relation, params string[] options)
    {
        var random = new Random(8);
        Region[] regions = Draw(random, 300, "gene", longest: 300, [Strand.Forward, Strand.Reverse]);
        Region[] places = Draw(random, 1500, "hit", longest: 50, [Strand.Forward, Strand.Reverse]);
        var index = new RegionIndex(regions);
        using var scratch = new ScratchFolder();
        string[] files = ["-a", Save(places, scratch["hits.bed"]), "-b", Save(regions, scratch["genes.bed"])];

        // bedtools gives an empty region a negative overlap.
        IEnumerable<string> Theirs(params string[] command) => TestData.RunPeer("bedtools", [.. command, .. options, .. files])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t')).Where(cells => cells[6] != ".")
            .Select(cells => $"{cells[3]} {cells[9]} {Math.Max(0, int.Parse(cells[12], CultureInfo.InvariantCulture))}").Order();
        IEnumerable<string> Ours(Func<Region, StrandRelation, IReadOnlyList<Region>> find, Func<RegionMatch, long?> figure) =>
            places.SelectMany(place => find(place, relation).Select(region => $"{place.Name} {region.Name} {figure(new RegionMatch(place, place, region))}")).Order();

        Assert.Equal(Theirs("intersect", "-wo"), Ours(index.FindOverlapping, match => match.Overlap));
        Assert.Equal(Theirs("closest", "-d"), Ours(index.FindNearest, match => match.Distance));
    }

    [Fact]
    public void Coordinates_go_past_32_bits_and_an_unknown_reference_has_nothing()
    {
        var far = new Region("chr1", 5_000_000_000, Region.MostEnd);
        var index = new RegionIndex([new Region("chr1", 0, 0), far]);

        Assert.Equal([far], index.FindOverlapping(new Region("chr1", 4_999_999_999, 5_000_000_001)));
        Assert.Equal([far], index.FindNearest(new Region("chr1", 4_000_000_000, 4_000_000_001)));
        Assert.Empty(index.FindNearest(new Region("Chr1", 0, 10)));
    }

    // Lengths spread over the orders of magnitude, and some are 0.
    private static Region[] Draw(Random random, int count, string name, int longest, Strand?[] strands) =>
    [
        .. Enumerable.Range(0, count).Select(number =>
        {
            int start = random.Next(2, 8000);
            int length = (int)Math.Pow(longest, random.NextDouble()) - 1;
            return new Region($"chr{random.Next(3)}", start, start + length, $"{name}{number}", 0, strands[random.Next(strands.Length)]);
        }),
    ];

    private static string Save(Region[] regions, string path)
    {
        File.WriteAllLines(path, regions.OrderBy(region => region.ReferenceId).ThenBy(region => region.ReachStart).ThenBy(region => region.Start)
            .Select(region => $"{region.ReferenceId}\t{region.Start}\t{region.End}\t{region.Name}\t0\t{(region.Strand == Strand.Forward ? '+' : '-')}"));
        return path;
    }
}
