using System.Runtime.InteropServices;
using SeqTools.Alphabets;
using SeqTools.Search;
using SeqTools.Sequences;

namespace SeqTools.Tests.Formats.Sam;

/// <summary>Hits put together by hand, so that writing is tested apart from searching.</summary>
internal static class MadeHits
{
    public static readonly ReferenceInfo[] References = [new("one", 100_000), new("two", 50_000)];

    public static PatternHit[] Of(SequenceRecord query, ReferenceInfo[] references, params (int Reference, int Start, bool Reverse, Edit[] Edits)[] places)
    {
        List<Site> sites = [];
        List<Edit> edits = [];
        foreach (var place in places)
        {
            sites.Add(new Site(place.Reference, (uint)place.Start, place.Edits.Length, place.Reverse, edits.Count, place.Edits.Length));
            edits.AddRange(place.Edits);
        }

        var owner = new QueryHits(query, references, SequenceAlphabet.Dna)
        {
            Count = places.Length,
            MappingQuality = 20,
            Words = [.. MemoryMarshal.Cast<Site, uint>(sites.ToArray()), .. MemoryMarshal.Cast<Edit, uint>(edits.ToArray())],
        };
        return [.. Enumerable.Range(0, Math.Max(1, places.Length)).Select(i => new PatternHit(owner, i))];
    }

    public static List<PatternHit> Random(int queries, int seed)
    {
        var random = new Random(seed);
        List<PatternHit> hits = [];
        for (int i = 0; i < queries; i++)
        {
            int length = random.Next(8, 120);
            var letters = new Sequence(new string(random.GetItems<char>("ACGTACGTacgtUuNRy", length)), SequenceAlphabet.Dna);
            var query = new SequenceRecord($"read{i}", letters, "a remark", i % 3 == 0 ? null : new string(random.GetItems<char>("#5AI~", length)));
            Edit[] Edits(int count) => [.. Enumerable.Range(1, count).Select(n => new Edit(2 * n, (EditKind)random.Next(3), (byte)'G'))];
            hits.AddRange(Of(query, References, [.. Enumerable.Range(0, random.Next(5)).Select(n => (random.Next(2), random.Next(40_000), random.Next(2) == 0, Edits(n)))]));
        }

        return hits;
    }
}
