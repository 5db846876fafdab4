using System.Globalization;
using SeqTools.Reports;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Reports;

public class SequenceTallyTests
{
    [Fact]
    [Trait("Kind", "Kernel")]
    public void Letters_and_qualities_are_counted_as_one_by_one_at_every_length()
    {
        var random = new Random(1);
        for (int length = 0; length < 200; length++)
        {
            byte[] letters = random.GetItems("ACGTNacgtnSU-.*\r\u000e"u8, length);
            byte[] qualities = random.GetItems("!45>?@~"u8, length % 3 == 0 ? 0 : length);
            var counts = default(LetterCounts);
            counts.Add(letters, qualities);

            long CountOf(string kind) => letters.Count(letter => kind.Contains((char)letter));
            Assert.Equal((CountOf("GCgc"), CountOf("Nn"), CountOf("-.")), (counts.GC, counts.N, counts.Gaps));
            Assert.Equal((qualities.Count(score => score - 33 >= 20), qualities.Count(score => score - 33 >= 30)), (counts.Q20, counts.Q30));
        }
    }

    [Theory]
    [InlineData(new[] { 7 }, 7, 7, 7, 7)]
    [InlineData(new[] { 36, 36, 36, 36 }, 36, 36, 36, 36)]
    [InlineData(new[] { 2, 3, 5 }, 2.5, 3, 4, 5)]
    [InlineData(new[] { 0, 2, 2, 3, 4, 10 }, 2, 2.5, 4, 4)]
    [InlineData(new int[0], 0, 0, 0, 0)]
    public void Quartiles_and_N50(int[] lengths, double lower, double median, double upper, long n50)
    {
        SequenceStatistics all = Measure(lengths.Select(length => new SequenceRecord("a", new Sequence(new string('A', length)))));
        Assert.Equal((lower, median, upper, n50), (all.LowerQuartile, all.Median, all.UpperQuartile, all.N50));
    }

    [Fact]
    public void Proteins_have_no_GC_and_FASTA_has_no_Q20()
    {
        SequenceStatistics all = Measure([new SequenceRecord("a", new Sequence("MGCNEL"))]);
        Assert.Equal((null, null, null), (all.GC, all.N, all.Q20));
    }

    [Theory]
    [InlineData(1, 50)]
    [InlineData(2, 51)]
    [InlineData(3, 333)]
    public void Every_figure_is_that_of_seqkit(int seed, int count)
    {
        var random = new Random(seed);
        SequenceRecord[] reads = [.. Enumerable.Range(0, count).Select(_ => random.Next(1, 900))
            .Select(length => new SequenceRecord("a", new Sequence(random.Letters(length, "ACGTACGTacgtNS-")), quality: random.Letters(length, "#45>?I")))];
        using var scratch = new ScratchFolder();
        File.WriteAllLines(scratch["reads.fq"], reads.Select(read => $"@a\n{read.Sequence}\n+\n{read.Quality}"));
        string[] lines = TestData.RunPeer("seqkit", "stats", "-a", "-T", scratch["reads.fq"]).Split('\n');
        Dictionary<string, string> theirs = lines[0].Split('\t').Zip(lines[1].Split('\t')).ToDictionary();

        SequenceStatistics all = Measure(reads);
        (string Column, double? Ours)[] figures =
        [
            ("num_seqs", all.Count), ("sum_len", all.Bases), ("min_len", all.Shortest), ("avg_len", all.Mean), ("max_len", all.Longest),
            ("Q1", all.LowerQuartile), ("Q2", all.Median), ("Q3", all.UpperQuartile), ("sum_gap", all.Gaps), ("N50", all.N50),
            ("Q20(%)", all.Q20), ("Q30(%)", all.Q30), ("GC(%)", all.GC),
        ];
        Assert.All(figures, figure => Assert.Equal(
            double.Parse(theirs[figure.Column], CultureInfo.InvariantCulture), figure.Ours.Value, figure.Column == "avg_len" ? 0.051 : 0.0051));
    }

    private static SequenceStatistics Measure(IEnumerable<SequenceRecord> records)
    {
        var total = new SequenceTally();
        total.Add([.. records]);
        return total.ToStatistics(null);
    }
}
