using SeqTools.Alphabets;
using SeqTools.Indexing;
using SeqTools.Search;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Search;

/// <summary>Every method of the engine, on every kind of index, against <see cref="HitOracle"/>.</summary>
[Trait("Kind", "Fuzz")]
public class SearchPropertyTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("SEQTOOLS_FUZZ_SCALE"), out int scale) ? Math.Max(1, scale / 5) : 1;

    [Theory]
    [Trait("Kind", "Kernel")]
    [InlineData(0, 3, 1, 40, 80)]
    [InlineData(3, 6, 10, 140, 15)]
    [InlineData(7, 14, 30, 150, 4)]
    [InlineData(15, 31, 100, 160, 2)]
    [InlineData(32, 40, 130, 200, 2)]
    public void Edit_distance_finds_the_hits_of_the_definition(int fewest, int most, int shortest, int longest, int cases) =>
        Check(cases, SequenceAlphabet.Dna, shortest, longest, random => new() { Errors = random.Next(fewest, most + 1), Strand = (SearchStrand)random.Next(3) });

    [Fact]
    public void Without_gaps_every_position_is_a_hit() =>
        Check(80, SequenceAlphabet.Dna, 1, 30, random => new() { Substitutions = random.Next(6), Degenerate = random.Next(3) == 0 });

    [Theory]
    [InlineData(SequenceAlphabet.Dna, 200)]
    [InlineData(SequenceAlphabet.Rna, 20)]
    [InlineData(SequenceAlphabet.Protein, 40)]
    [InlineData(SequenceAlphabet.Text, 40)]
    public void Any_mix_of_options_finds_the_hits_of_the_definition(SequenceAlphabet alphabet, int cases) =>
        Check(cases, alphabet, 1, 32, random =>
        {
            int? Sometimes(int below) => random.Next(3) == 0 ? random.Next(below) : null;
            int total = random.Next(4), selection = random.Next(6);
            return new()
            {
                Errors = total < 2 ? random.Next(4) : null,
                ErrorRate = total == 2 ? random.Next(13) / 100.0 : null,
                Substitutions = Sometimes(3),
                Insertions = Sometimes(3),
                Deletions = Sometimes(3),
                Degenerate = alphabet <= SequenceAlphabet.Rna && random.Next(3) == 0,
                ExactStart = Sometimes(8) ?? 0,
                ExactEnd = Sometimes(8) ?? 0,
                Hits = selection < 3 ? (HitSelection)selection : HitSelection.All,
                Strata = selection == 3 ? random.Next(3) : null,
                MaxHits = Sometimes(4) + 1,
            };
        });

    private static void Check(int cases, SequenceAlphabet alphabet, int shortest, int longest, Func<Random, SearchOptions> draw)
    {
        bool nucleotides = alphabet <= SequenceAlphabet.Rna;
        string letters = alphabet switch { SequenceAlphabet.Dna => "ACGTACGTacgt", SequenceAlphabet.Rna => "ACGU", SequenceAlphabet.Protein => "MKVLAkX*", _ => "abAB .\0" };
        int found = 0;
        for (int seed = 0; seed < cases * Rounds; seed++)
        {
            var random = new Random(seed + 1000 * longest);
            SearchOptions options = draw(random) with { IncludeUnmapped = true };
            string[] references = random.References(150 + longest, random.Next(3) * random.Next(300 / longest), letters, nucleotides && seed % 2 == 0 ? "NRY" : "");
            var oracle = new HitOracle(references, alphabet, options);
            string[] patterns = [.. Enumerable.Range(0, 5).Select(_ =>
            {
                int length = random.Next(shortest, longest + 1);
                string query = random.Query(references, length, random.Next(oracle.Total(new string('A', length)) + 2), letters + (!nucleotides ? "W" : options.Degenerate ? "NNRYKBV" : seed % 3 == 0 ? "N" : ""));
                return nucleotides && random.Next(2) == 0 ? HitOracle.ReverseComplement(query) : query;
            })];
            List<HitOracle.Hit>[] all = [.. patterns.Select(oracle.AllHits)];
            string[] expected = [.. all.SelectMany((hits, i) => Select(hits, options, oracle.Total(patterns[i])).Select(hit => $"{patterns[i]} {hit}"))];
            string[] counts = [.. all.Select((hits, i) => string.Join(' ', Enumerable.Range(0, oracle.Total(patterns[i]) + 1).Select(errors => hits.Count(hit => hit.Errors == errors))))];
            found += all.Sum(hits => hits.Count);

            using FmIndex index = SearchCases.Index(references, new() { Alphabet = alphabet, Sampling = random.Next(1, 9), Unidirectional = random.Next(4) == 0 });
            foreach (int? method in new int?[] { null, -1, 0, 1, 2, 3, 4 }.Where(method => !(method > oracle.Total(new string('A', longest)))))
            {
                SearchOptions forced = options with { SeedErrors = method };
                var records = patterns.Select(pattern => SearchCases.Record(pattern));
                string[] actual = [.. index.Find(records, forced, threads: 1).Select(hit => $"{hit.Query.Sequence} {Describe(hit)}")];
                string context = $"seed {seed}, method {method}, {options}, references {string.Join(',', references)}";
                Assert.True(expected.SequenceEqual(actual), $"{context}\nmissing: {string.Join('\n', expected.Except(actual))}\nextra: {string.Join('\n', actual.Except(expected))}");
                Assert.True(counts.SequenceEqual(index.Measure(records, forced, threads: 1).Select(count => count.Counts.ToString())), $"The counts differ: {context}");
            }
        }

        Assert.NotEqual(0, found);
    }

    private static IEnumerable<string> Select(List<HitOracle.Hit> hits, SearchOptions options, int total)
    {
        if (hits.Count == 0)
            return ["unmapped"];
        int best = hits[0].Errors, lead = (hits.Count > 1 ? hits[1].Errors : total + 1) - best;
        var chosen = hits.Where(hit => hit.Errors <= best + (options.Hits == HitSelection.All ? options.Strata ?? total : 0))
            .Take(options.Hits == HitSelection.SingleBest ? 1 : hits.Count).ToList();
        return chosen.Take(options.MaxHits ?? chosen.Count)
            .Select(hit => $"{hit} quality {(hit.Errors == best ? Math.Min(60, 20 * lead) : 0)} capped {chosen.Count > options.MaxHits}");
    }

    private static string Describe(PatternHit hit) => !hit.IsMapped ? "unmapped"
        : $"{new HitOracle.Hit(hit.Errors.Value, hit.ReferenceIndex.Value, (int)hit.Start, hit.Strand == SeqTools.Sequences.Strand.Reverse, (int)hit.End, hit.Cigar, hit.Match)}"
            + $" quality {(hit.MappingQuality <= 3 ? 0 : hit.MappingQuality)} capped {hit.IsCapped}";
}
