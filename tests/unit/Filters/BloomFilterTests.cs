using SeqTools.Filters;
using SeqTools.Kmers;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Kmers.PlainKmers;

namespace SeqTools.Tests.Filters;

public sealed class BloomFilterTests
{
    [Theory]
    [Trait("Kind", "Kernel")]
    [InlineData(1, "111111111111", 12)]
    [InlineData(3, "111111111", 16)]
    [InlineData(9, "11011100101", 11)]
    [InlineData(64, "11011100101", 14)]
    [InlineData(130, "111111111111", 13)]
    [InlineData(600, "111111111111", 20)]
    public void A_bin_that_holds_a_read_within_the_errors_is_never_missed(int binCount, string shape, int window)
    {
        var random = new Random(binCount);
        string[] texts = [.. Enumerable.Range(0, binCount).Select(bin => random.Letters(bin == 0 && binCount < 100 ? 40_000 : 200))];
        using BloomFilter filter = Build(texts, new() { Shape = KmerShape.Parse(shape), Window = window, FalsePositiveRate = 1e-4, HashCount = 3 });
        for (int errors = 0; errors <= 4; errors++)
        {
            int[] sources = [.. Enumerable.Range(0, 200).Select(_ => random.Next(binCount))];
            SequenceRecord[] reads = [.. sources.Select(bin => Dna(Mutate(random, Draw(random, texts[bin], (errors + 1) * window + random.Next(4, 30)), errors)))];
            ILookup<SequenceRecord, int?> found = filter.Search(reads, errors).ToLookup(hit => hit.Query, hit => hit.BinIndex);
            Assert.All(reads.Zip(sources), pair => Assert.Contains(pair.Second, found[pair.First]));
        }
    }

    [Theory]
    [Trait("Kind", "Kernel")]
    [InlineData(2, 6)]
    [InlineData(5, 9)]
    [InlineData(70, 6)]
    [InlineData(520, 8)]
    public void Without_false_positives_the_bins_and_counts_are_those_of_the_definition(int binCount, int window)
    {
        var random = new Random(binCount);
        string family = random.Letters(70);
        string[] texts = [.. Enumerable.Range(0, binCount).Select(_ => Mutate(random, family, 4))];
        HashSet<ulong?>[] stored = [.. texts.Select(text => WindowMinima(text, "111111", window).Where(value => value is not null).ToHashSet())];
        using BloomFilter filter = Build(texts, new() { Shape = KmerShape.Ungapped(6), Window = window, FalsePositiveRate = 1e-10 });

        for (int round = 0; round < 40; round++)
        {
            string read = Mutate(random, Draw(random, family, random.Next(4, 60)), random.Next(3));
            ulong?[] minima = WindowMinima(read, "111111", window);
            ulong?[] asked = [.. minima.Where((value, i) => value is not null && (window == 6 || i == 0 || value != minima[i - 1]))];
            (int? Bin, int Count, int Total)[] all = [.. stored.Select((values, bin) => ((int?)bin, asked.Count(values.Contains), asked.Length))];

            int errors = round % 4;
            Assert.Equal(all.Where(hit => ErrorsNeeded(minima, stored[hit.Bin.Value], window) <= errors), Search(filter, read, new(errors)));
            Assert.Equal(all.Where(hit => hit.Count > 0 && 10 * hit.Count >= round % 11 * hit.Total), Search(filter, read, new(0, round % 11 / 10.0)));
        }
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.005)]
    public void The_false_positive_rate_is_the_one_asked_for_however_often_kmers_repeat(double rate)
    {
        var random = new Random(1);
        string text = random.Letters(60_000);
        using BloomFilter filter = Build([text + text + text], new() { FalsePositiveRate = rate });
        (_, int count, int total) = Search(filter, random.Letters(300_000), new(0, 0)).Single();
        Assert.InRange((double)count / total, 0.85 * rate, 1.15 * rate);
        Assert.Equal(rate, filter.FalsePositiveRate, 4);
    }

    [Fact]
    public void Disposing_ends_a_running_search_and_refuses_the_next()
    {
        string text = new Random(1).Letters(1000);
        BloomFilter filter = Build([text], new());
        IEnumerable<SequenceRecord> reads = Enumerable.Range(0, 2000).Select(i =>
        {
            if (i == 1000)
                filter.Dispose();
            return Dna(text);
        });
        Assert.Throws<ObjectDisposedException>(() => filter.Search(reads));
        Assert.Throws<ObjectDisposedException>(() => filter.Search([]));
    }

    [Fact]
    public void What_cannot_make_a_filter_is_refused()
    {
        static string Refusal(string[] texts, BloomFilterOptions options) => Assert.Throws<SeqToolsException>(() => Build(texts, options)).ErrorId;
        string[] nine = [.. Enumerable.Repeat(new Random(1).Letters(30), 9)];
        Assert.Equal("NoKmers", Refusal([], new()));
        Assert.Equal("NoKmers", Refusal(["GATTACA"], new()));
        Assert.Equal("FilterSize", Refusal(nine, new() { Size = 1 }));
        Assert.Equal("FilterSize", Refusal(nine, new() { FalsePositiveRate = 1e-40, HashCount = 1 }));
        Assert.Equal("InvalidRate", Refusal(nine, new() { FalsePositiveRate = double.NaN }));
        Assert.Equal("InvalidWindow", Refusal(nine, new() { Window = 19 }));
    }

    internal static BloomFilter Build(string[] texts, BloomFilterOptions options) =>
        BloomFilter.Build(texts.Select((text, bin) => new FilterBin($"bin{bin}", [Dna(text)])), options);

    /// <summary>The plain twin of the search: an error is put at each window that the bin lacks and no error covers yet.</summary>
    private static int ErrorsNeeded(ulong?[] minima, HashSet<ulong?> stored, int window)
    {
        int errors = 0;
        for (int i = 0; i < minima.Length; i += stored.Contains(minima[i]) ? 1 : window)
            errors += stored.Contains(minima[i]) ? 0 : 1;
        return errors;
    }

    private static List<(int? Bin, int Count, int Total)> Search(BloomFilter filter, string read, FilterQuery query)
    {
        List<FilterHit> hits = [];
        new FilterSearcher(filter, query).Search([Dna(read)], hits, default);
        return [.. hits.Select(hit => (hit.BinIndex, hit.Count, hit.Total))];
    }

    private static string Draw(Random random, string text, int length)
    {
        string read = text.Substring(random.Next(text.Length - length + 1), length);
        return random.Next(2) == 0 ? read : ReverseComplement(read);
    }

    private static string Mutate(Random random, string letters, int errors)
    {
        for (int i = 0; i < errors; i++)
        {
            int place = random.Next(letters.Length), kind = random.Next(3);
            letters = letters.Remove(place, kind == 0 ? 0 : 1).Insert(place, kind == 1 ? "" : random.Letters(1, "ACGTN"));
        }

        return letters;
    }
}
