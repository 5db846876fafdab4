using SeqTools.Formats.Sam;
using SeqTools.Indexing;
using SeqTools.Mapping;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Mapping.PlainMapping;

namespace SeqTools.Tests.Mapping;

public sealed class PairedReadTests
{
    private static readonly string Genome = new Random(1).Letters(20_000);
    private static readonly MappingOptions Known = new() { IsPaired = true, InsertSize = new InsertSize(300, 20) };

    [Theory]
    [InlineData(1000, 1200, "99 ref0 1001 60 100M = 1201 300", "147 ref0 1201 60 100M = 1001 -300")]
    [InlineData(-1200, -1000, "83 ref0 1201 60 100M = 1001 -300", "163 ref0 1001 60 100M = 1201 300")]
    [InlineData(1000, 5000, "97 ref0 1001 60 100M = 5001 4100", "145 ref0 5001 60 100M = 1001 -4100")]
    [InlineData(1200, 1000, "97 ref0 1201 60 100M = 1001 -300", "145 ref0 1001 60 100M = 1201 300")]
    [InlineData(1000, -1200, "65 ref0 1001 60 100M = 1201 300", "129 ref0 1201 60 100M = 1001 -300")]
    [InlineData(9800, 10_000, "97 ref0 9801 60 100M ref1 1 0", "145 ref1 1 60 100M ref0 9801 0")]
    [InlineData(-1000, 0, "89 ref0 1001 60 100M = 1001 0", "165 ref0 1001 0 * = 1001 0")]
    [InlineData(0, 0, "77 * 0 0 * * 0 0", "141 * 0 0 * * 0 0")]
    public void Flags_mate_fields_and_TLEN_follow_the_spec(int first, int second, string firstLine, string secondLine)
    {
        // A negative start turns the read round from how a proper pair has it, and 0 gives a foreign read.
        static string Letters(int start) => start == 0 ? new Random(9).Letters(100) : start > 0 ? Genome.Substring(start, 100) : Opposite(Genome.Substring(-start, 100));
        using FmIndex index = IndexOf(Genome[..10_000], Genome[10_000..]);
        List<SamRecord> records = Map(index, [Read("p/1", Letters(first)), Read("p/2", Opposite(Letters(second)))], Known);
        Assert.Equal(["p " + firstLine, "p " + secondLine], records.Select(record => string.Join(' ', record.ToString().Split('\t')[..9])));
        Assert.Equal(second != 0, records[0].ToString().EndsWith("\tMC:Z:100M\tMQ:i:60", StringComparison.Ordinal));
    }

    [Fact]
    public void A_unique_mate_places_a_read_among_a_thousand_copies()
    {
        var random = new Random(2);
        string unit = random.Letters(100), genome = string.Concat(Enumerable.Range(0, 1000).Select(_ => random.Letters(300) + unit));
        using FmIndex index = IndexOf(genome);
        List<SamRecord> records = Map(index, [Read("p", genome.Substring(400 * 617 + 100, 100)), Read("p", Opposite(unit))], Known);
        Assert.Equal((400 * 617 + 300, SamFlags.ProperPair), (records[1].Start, records[1].Flags & SamFlags.ProperPair));
        Assert.InRange(records[1].MappingQuality, 40, 60);
    }

    [Fact]
    public void The_insert_size_is_learnt_in_spite_of_outliers()
    {
        var random = new Random(3);
        using FmIndex index = IndexOf(Genome);
        var learner = new InsertSizeLearner();
        for (int i = 0; i < 1050; i++)
        {
            string fragment = Genome.Substring(random.Next(15_000), i < 1000 ? 280 + 40 * (i % 2) : 4000);
            learner.Reads.AddRange([Read("p", fragment[..50]), Read("p", Opposite(fragment[^70..]))]);
        }

        Assert.Equal(new InsertSize(300, 20), learner.Learn(index, default));
        learner.Reads.RemoveRange(18, learner.Reads.Count - 18);
        Assert.Null(learner.Learn(index, default));
    }

    [Fact]
    public void A_pair_gets_the_same_records_in_any_batch_and_on_any_threads()
    {
        // Diverged copies and short tandem repeats take the reads through every round.
        var random = new Random(4);
        string unit = random.Letters(700);
        string genome = string.Concat(Enumerable.Range(0, 120).Select(i =>
            random.Mutate(unit, 0.01) + random.Letters(random.Next(200)) + string.Concat(Enumerable.Repeat(random.Letters(1 + i % 5), 20))));
        using FmIndex index = IndexOf(genome[..50_000], genome[50_000..]);
        List<SequenceRecord> reads = [];
        for (int i = 0; i < 2300; i++)
        {
            string fragment = genome.Substring(random.Next(genome.Length - 600), random.Next(400, 500));
            reads.Add(Read($"p{i}/1", random.Mutate(fragment[..(i % 50 == 0 ? 400 : random.Next(30, 150))], 0.02)));
            reads.Add(Read($"p{i}/2", random.Mutate(Opposite(fragment[^100..]), 0.02)));
        }

        var learner = new InsertSizeLearner();
        learner.Reads.AddRange(reads[..(2 * InsertSizeLearner.Pairs)]);
        var given = new MappingOptions { IsPaired = true, Threads = 1, InsertSize = learner.Learn(index, default) };
        List<SamRecord> whole = Map(index, reads, new MappingOptions { IsPaired = true, Threads = 3 });
        Assert.Equal(whole.Select(record => record.ToString()), reads.Chunk(74).SelectMany(shard => Map(index, shard, given)).Select(record => record.ToString()));
    }

    [Theory]
    [InlineData("", "s 1", "ID:s 1|SM:s 1|PL:ILLUMINA")]
    [InlineData("lane1", "", "ID:lane1|SM:lane1|PL:ILLUMINA")]
    [InlineData(@"@RG\tID:a\tPL:ELEMENT", "s", "ID:a|PL:ELEMENT|SM:s")]
    [InlineData("ID:a\tSM:b\tLB:c", "", "ID:a|SM:b|LB:c|PL:ILLUMINA")]
    public void A_read_group_is_completed(string group, string sample, string fields) =>
        Assert.Equal("@RG|" + fields, GroupOf(group, sample).Line.Replace('\t', '|'));

    [Theory]
    [InlineData("", "a\n@SQ")]
    [InlineData("", "a\tPL:x")]
    [InlineData("@RG ID:a SM:b", "")]
    [InlineData(@"@RG\tLB:a", "")]
    [InlineData(@"ID:a\tSM:b", "c")]
    [InlineData(@"ID:a\tlibrary", "")]
    public void A_read_group_that_would_break_the_header_is_refused(string group, string sample) =>
        Assert.Equal("InvalidReadGroup", Assert.Throws<SeqToolsException>(() => GroupOf(group, sample)).ErrorId);

    private static ReadGroup GroupOf(string group, string sample) => ReadGroup.From(group.Length > 0 ? group : null, sample.Length > 0 ? sample : null);
}
