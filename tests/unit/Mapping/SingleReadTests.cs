using System.Globalization;
using SeqTools.Formats.Sam;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Mapping.PlainMapping;

namespace SeqTools.Tests.Mapping;

public sealed class SingleReadTests
{
    private static readonly string Genome = new Random(1).Letters(60_000);
    private static readonly FmIndex Index = IndexOf(Genome);

    [Fact]
    public void Reads_of_mixed_lengths_find_their_place_with_the_best_score_and_true_tags()
    {
        var random = new Random(2);
        List<(int Start, int Length, string Letters)> reads = [];
        for (int i = 0; i < 400; i++)
        {
            int length = i % 10 == 0 ? random.Next(300, 1001) : random.Next(60, 260), start = random.Next(100, 58_000);
            reads.Add((start, length, random.Mutate(Genome.Substring(start, length), 0.02)));
        }

        List<SamRecord> records = Map(Index, reads.Select((read, i) => Read($"r{i}", i % 2 == 0 ? read.Letters : Opposite(read.Letters))));
        Assert.Equal(reads.Count, records.Count);
        foreach ((int i, (int start, int length, string letters)) in reads.Index())
        {
            SamRecord record = records[i];
            Assert.Equal(($"r{i}", i % 2 == 0 ? SamFlags.None : SamFlags.Reverse, letters), (record.QueryId, record.Flags, record.Sequence.ToString()));
            var path = Describe(letters, Genome, (int)record.Start, record.Cigar);
            Assert.Equal((path.Score, path.Edits, path.Md), (Number(record, "AS"), Number(record, "NM"), (string)record.Tags["MD"]));
            Assert.Equal(BestScore(letters, Genome.Substring(start - 50, length + 100), 20, 80), path.Score - 5 * path.Clips);
            Assert.Equal(60, record.MappingQuality);
        }
    }

    [Fact]
    public void Reads_of_30_bases_map_with_an_error_anywhere()
    {
        List<SamRecord> records = Map(Index, Enumerable.Range(0, 30).Select(i => Read("r", Substitute(Genome.Substring(500 * i, 30), i))));
        Assert.Equal(Enumerable.Range(0, 30).Select(i => ((long?)(500 * i), "30M")), records.Select(record => (record.Start, record.Cigar)));
    }

    [Fact]
    public void Gaps_of_up_to_30_bases_are_kept_whole_and_leftmost()
    {
        var random = new Random(4);
        for (int size = 1; size <= 30; size++)
        {
            // The reference has three copies of a unit, and the reads two and four.
            string left = random.Letters(59) + "A", right = "A" + random.Letters(59), unit = random.Letters(size, "CGT");
            using FmIndex index = IndexOf(random.Letters(500) + left + unit + unit + unit + right + random.Letters(500));
            string shorter = left + unit + unit + right, longer = left + unit + unit + unit + unit + right;
            List<SamRecord> records = Map(index, [Read("a", shorter), Read("b", Opposite(shorter)), Read("c", longer), Read("d", Opposite(longer))]);
            string deletion = $"60M{size}D{2 * size + 60}M", insertion = $"60M{size}I{3 * size + 60}M";
            Assert.Equal([deletion, deletion, insertion, insertion], records.Select(record => record.Cigar));
            Assert.All(records, record => Assert.Equal((500, 60), (record.Start, record.MappingQuality)));
        }
    }

    [Fact]
    public void Short_perfect_repeats_do_not_keep_a_long_read_from_its_gap()
    {
        var random = new Random(6);
        string read = Substitute(Genome[1000..1330] + Genome[1331..2001], Enumerable.Range(0, 25).Select(i => 20 + 40 * i));
        using FmIndex index = IndexOf(Genome[..3000], string.Concat(Enumerable.Range(0, 90).Select(i => random.Letters(40) + read[(10 * i)..(10 * i + 80)])));
        SamRecord record = Map(index, [Read("r", read)])[0];
        Assert.Equal(1000, record.Start);
        Assert.Matches("^3[23][0-9]M1D6[67][0-9]M$", record.Cigar);
    }

    [Fact]
    public void An_adapter_is_clipped_but_a_last_mismatch_is_not()
    {
        string adapter = Substitute(Genome[1070..1100], Enumerable.Range(0, 30));
        List<SamRecord> records = Map(Index, [Read("a", Genome[1000..1070] + adapter), Read("b", Substitute(Genome[1000..1100], 99))]);
        Assert.Equal(["70M30S", "100M"], records.Select(record => record.Cigar));
    }

    [Fact]
    public void No_alignment_crosses_the_end_of_a_reference()
    {
        using FmIndex index = IndexOf(Genome[..1000], Genome[1001..2000]);
        string[] reads = ["N" + Genome[..80], Genome[930..1040], Genome[960..1081], Genome[1900..2001], Genome[900..930] + Genome[933..1002]];
        Assert.Equal(
            [("ref0", 1, "1S80M"), ("ref0", 931, "70M40S"), ("ref1", 1, "41S80M"), ("ref1", 900, "100M1S")],
            Map(index, reads[..4].Select(letters => Read("r", letters))).Select(record => (record.ReferenceId, record.Position, record.Cigar)));
        Assert.Matches("^[0-9]+M3D[0-9]+M2S$", Map(index, [Read("r", reads[4])])[0].Cigar);
    }

    [Fact]
    public void Ambiguity_codes_of_the_reference_show_in_MD_and_case_and_U_do_not_matter()
    {
        using FmIndex index = IndexOf(Genome[..540] + "NR" + Genome[542..1000]);
        SamRecord record = Map(index, [Read("r", Genome[500..600].Replace('T', 'U').ToLowerInvariant())])[0];
        Assert.Equal(("100M", 2, "40N0R58", Genome[500..600]), (record.Cigar, Number(record, "NM"), record.Tags["MD"], record.Sequence.ToString()));
    }

    [Fact]
    public void Reads_that_are_foreign_empty_too_short_or_too_long_are_unmapped()
    {
        string[] reads = [new Random(5).Letters(150), "", Genome[..19], new string('N', 100), Genome[..4001], Genome[..4000]];
        List<SamRecord> records = Map(Index, reads.Select(letters => Read("r", letters)));
        Assert.Equal([false, false, false, false, false, true], records.Select(record => record.IsMapped));
        Assert.Equal(reads, records.Select(record => record.Sequence?.ToString() ?? ""));
    }

    [Fact]
    public void A_letter_that_is_no_nucleotide_is_refused() =>
        Assert.Equal("InvalidLetter", Assert.Throws<SeqToolsException>(() => Map(Index, [Read("r", "MEEPQSDPSVEPPLSQETFSDLWKLL")])).ErrorId);

    [Theory]
    [InlineData(4)]
    [InlineData(600)]
    public void Copies_of_a_repeat_get_even_shares_at_quality_0(int copies)
    {
        var random = new Random(copies);
        string unit = random.Letters(100);
        using FmIndex index = IndexOf(string.Concat(Enumerable.Range(0, copies).Select(i => random.Letters(50) + (i % 2 == 0 ? unit : Opposite(unit)))));
        List<SamRecord> records = Map(index, Enumerable.Range(0, 2000).Select(i => Read($"r{i}", unit)));
        Assert.All(records, record => Assert.Equal((0, 100), (record.MappingQuality, Number(record, "XS"))));
        var shares = records.CountBy(record => (record.Start / 150 % 2, record.Start / 150 * 2 / copies)).ToList();
        Assert.Equal(4, shares.Count);
        Assert.All(shares, share => Assert.InRange(share.Value, 420, 580));
        Assert.True(records.DistinctBy(record => record.Start).Count() > 0.9 * copies);
    }

    [Fact]
    public void Quality_rises_with_the_lead_over_the_next_copy()
    {
        int QualityWith(params int[] differences)
        {
            using FmIndex index = IndexOf(Genome[..5000] + Substitute(Genome[1000..1150], differences) + Genome[5000..6000]);
            return Map(index, [Read("r", Genome[1000..1150])])[0].MappingQuality;
        }

        Assert.Equal(0, QualityWith());
        Assert.InRange(QualityWith(70), 15, 30);
        Assert.InRange(QualityWith(30, 70), 35, 60);
        Assert.Equal(60, QualityWith(30, 70, 90, 120));
    }

    private static int Number(SamRecord record, string tag) => Convert.ToInt32(record.Tags[tag], CultureInfo.InvariantCulture);
}
