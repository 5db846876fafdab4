using SeqTools.Kmers;
using SeqTools.Primitives;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Kmers.PlainKmers;

namespace SeqTools.Tests.Kmers;

public sealed class KmerCounterTests
{
    [Theory]
    [InlineData("1", false)]
    [InlineData("1101", true)]
    [InlineData("111111", false)]
    [InlineData("11111111111111111111111111111111", true)]
    public void Counts_agree_with_grouping_plain_kmers(string digits, bool canonical)
    {
        var random = new Random(digits.Length);
        string[] texts = ["", "GA", random.Letters(5000), random.Letters(2000, "ACGTacgtN"), new('A', 1023 + 31), new('C', 1024 + 31), new('G', 3000)];
        (ulong Hash, long Count)[] expected = [.. texts.SelectMany(text => Of(text, digits, canonical)).CountBy(kmer => kmer.Hash).Select(pair => (pair.Key, (long)pair.Value)).Order()];

        using var counter = new KmerCounter(KmerShape.Parse(digits), canonical, 2, _ => { }, default);
        foreach (string text in texts)
            counter.Add(Dna(text));
        CountTable table = counter.Finish();

        Assert.Equal(expected.CountBy(kmer => kmer.Count).OrderBy(bar => bar.Key).Select(bar => new KmerFrequency(bar.Key, bar.Value)), table.Histogram(1, new WorkProgress()));
        Assert.Equal(expected.OrderByDescending(kmer => kmer.Count).Take(20), table.Top(20, 1, new WorkProgress()).Select(kmer => (kmer.Hash, kmer.Count)));
        Assert.Equal(expected.Where(kmer => kmer.Count >= 2), table.Drain(2, new WorkProgress()).Select(kmer => (kmer.Hash, kmer.Count)));
    }

    [Fact]
    public void Threads_that_share_growing_shards_agree_with_jellyfish()
    {
        using var scratch = new ScratchFolder();
        string letters = new Random(1).Letters(2_300_000) + "N" + new string('T', 70_000);
        File.WriteAllText(scratch["in.fa"], $">s\n{letters}\n");
        TestData.RunPeer("jellyfish", "count", "-m", "11", "-s", "4M", "-C", "-o", scratch["out.jf"], scratch["in.fa"]);

        using var counter = new KmerCounter(KmerShape.Ungapped(11), canonical: true, 3, _ => { }, default);
        counter.Add(Dna(letters));
        CountTable table = counter.Finish();
        Assert.Equal(
            TestData.RunPeer("jellyfish", "histo", "-h", "100000", scratch["out.jf"]),
            string.Concat(table.Histogram(1, new WorkProgress()).Select(bar => $"{bar.Count} {bar.Kmers}\n")));
        Assert.Equal(
            TestData.RunPeer("jellyfish", "dump", "-c", "-L", "6", scratch["out.jf"]).TrimEnd().Split('\n').Order(StringComparer.Ordinal),
            table.Drain(6, new WorkProgress()).Select(kmer => kmer.ToString()));
    }
}
