using SeqTools.Indexing;
using SeqTools.Search;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Search;

/// <summary>Texts too large for the oracle, where seeding must agree with scanning, which the oracle has checked.</summary>
public class SearchScaleTests
{
    [Theory]
    [Trait("Kind", "Kernel")]
    [InlineData(100, 2, true)]
    [InlineData(100, 4, true)]
    [InlineData(50, 4, true)]
    [InlineData(20, 3, false)]
    [InlineData(24, 2, true)]
    public void Seeding_in_a_genome_of_repeats_finds_what_scanning_finds(int length, int errors, bool gaps)
    {
        var random = new Random(length + errors);
        string repeat = random.Letters(200);
        string[] references = [.. Enumerable.Range(0, 2).Select(_ => string.Concat(Enumerable.Range(0, 150).Select(
            _ => random.Letters(random.Next(50)) + random.Mutate(repeat, random.Next(12), "ACGTACGTN"))))];
        using FmIndex index = SearchCases.Index(references);
        var queries = Enumerable.Range(0, 40).Select(_ => SearchCases.Record(random.Query(references, length, random.Next(errors + 1), "ACGT"))).ToList();
        SearchOptions options = gaps ? new() { Errors = errors } : new() { Substitutions = errors };

        static string Line(PatternHit hit) => $"{hit} {hit.Strand} {hit.Errors} {hit.Cigar} {hit.MappingQuality}";
        string[] scanned = [.. index.Find(queries, options with { SeedErrors = -1 }, threads: 1).Select(Line)];
        Assert.True(scanned.Length > 500);
        Assert.Equal(scanned, index.Find(queries, options, threads: 3).Select(Line));
        Assert.Equal(scanned, index.Find(queries, options with { SeedErrors = 0 }, threads: 1).Select(Line));
        Assert.Equal(scanned.Length, index.Measure(queries, options).Sum(count => count.Total));
    }

    [Theory]
    [InlineData(1000, 0.05)]
    [InlineData(40_000, 0.0001)]
    public void A_long_query_is_found_with_its_errors(int length, double rate)
    {
        var random = new Random(length);
        string text = random.Letters(length + 20_000);
        char[] query = text.ToCharArray(7000, length);
        int errors = (int)Math.Round(length * rate);
        for (int i = 0; i < errors; i++)
            query[10 + 19 * i] = query[10 + 19 * i] == 'A' ? 'C' : 'A';
        using FmIndex index = SearchCases.Index([text]);

        PatternHit hit = Assert.Single(index.Find([SearchCases.Record(new string(query))], new() { ErrorRate = rate }));
        Assert.Equal((7000L, errors, $"{length}M"), (hit.Start.Value, hit.Errors.Value, hit.Cigar));
    }

    [Fact]
    public void A_pattern_has_as_many_hits_as_a_run_has_places()
    {
        using FmIndex index = SearchCases.Index([new string('A', 300_000)]);
        Assert.Equal(299_991, index.Measure([SearchCases.Record("AAAAAAAAAA")]).Single().Total);
        Assert.Equal([0, 299_991], index.Measure([SearchCases.Record("AAAACAAAAA")], new() { Substitutions = 1 }).Single().Counts);
        Assert.Equal(299_991, index.Find([SearchCases.Record("AAAAAAAAAA")], new() { Errors = 1 }).Count());
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void A_scheme_covers_every_spread_of_errors(int errors, bool gaps)
    {
        SearchScheme[] scheme = SearchScheme.For(errors, length: 20, gaps, isBidirectional: true);
        IEnumerable<int[]> spreads = [[]];
        foreach (char _ in scheme[0].Order)
            spreads = spreads.SelectMany(spread => Enumerable.Range(0, errors + 1 - spread.Sum()).Select(more => (int[])[.. spread, more]));

        Assert.All(spreads, spread => Assert.Contains(scheme, search => Enumerable.Range(0, spread.Length).All(turn =>
            search.Order[..(turn + 1)].Sum(part => spread[part - '0']) is var sum && sum >= search.Lower[turn] - '0' && sum <= search.Upper[turn] - '0')));
    }
}
