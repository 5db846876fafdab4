using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using SeqTools.Alignment;
using SeqTools.Formats.Sam;
using SeqTools.Reports;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Reports;

public partial class SequenceReportTests
{
    [Theory]
    [InlineData(150, 1)]
    [InlineData(3000, 8)]
    public void Quality_quantiles_are_those_of_sorting_each_column(int longest, int positionsPerColumn)
    {
        var random = new Random(longest);
        string[] reads = [.. Enumerable.Range(1, 30).Select(number => random.Letters(longest * number / 30, "!+5?I~"))];
        var profile = new QualityProfile();
        foreach (string read in reads)
            profile.Add(Encoding.ASCII.GetBytes(read));

        Assert.Equal((positionsPerColumn, longest / positionsPerColumn), (profile.PositionsPerColumn, profile.ColumnCount));
        for (int column = 0; column < profile.ColumnCount; column++)
        {
            int[] scores = [.. reads.SelectMany(read => read.Skip(column * positionsPerColumn).Take(positionsPerColumn)).Select(score => score - 33).Order()];
            foreach (double share in (double[])[0.1, 0.5, 0.9])
                Assert.Equal(scores[(int)Math.Ceiling(share * scores.Length) - 1], profile.Quantile(column, share));
        }
    }

    [Theory]
    [InlineData(60)]
    [InlineData(100)]
    [InlineData(150)]
    public void Evenly_spread_GC_counts_give_a_flat_chart_at_any_read_length(int length)
    {
        var summary = new ReadSummary();
        for (int count = 0; count <= length; count++)
            summary.Add(new SequenceRecord("a", new Sequence(new string('G', count).PadRight(length, 'A'))));

        Assert.Equal(length + 1, summary.GC.Sum(), 1e-9);
        Assert.All(summary.GC[2..^2], reads => Assert.Equal(length / 100.0, reads, 1e-9));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(9001)]
    public void Depth_is_that_of_counting_each_position_whether_or_not_the_length_is_known(long statedLength)
    {
        var random = new Random(2);
        var coverage = new Coverage("chr1", statedLength, hasWindows: true);
        int[] depth = new int[9001];
        for (int start = 0; start < 8800; start += random.Next(40))
        {
            coverage.Add(start, [Cigar.Step(CigarKind.SoftClip, 5), Cigar.Step(CigarKind.Match, 30), Cigar.Step(CigarKind.Insertion, 2),
                Cigar.Step(CigarKind.Skip, 50), Cigar.Step(CigarKind.Equal, 20), Cigar.Step(CigarKind.Deletion, 3), Cigar.Step(CigarKind.Mismatch, 1)]);
            foreach (int offset in (int[])[.. Enumerable.Range(0, 30), .. Enumerable.Range(80, 20), 103])
                depth[start + offset]++;
        }

        Assert.Equal(depth.Sum(), coverage.Letters);
        Assert.Equal(
            depth.Take((int)coverage.Length).Chunk((int)coverage.WindowSize).Select(window => window.Average()),
            Enumerable.Range(0, coverage.WindowCount).Select(coverage.DepthOf));
    }

    [Fact]
    public void A_pair_has_one_insert_size_and_secondary_records_are_set_aside()
    {
        SamHeader header = SamHeader.Create([new ReferenceInfo("chr1", 1000)]);
        var summary = new AlignmentSummary();
        summary.Add(Record(header, 0, SamFlags.Paired | SamFlags.First, 300));
        summary.Add(Record(header, 0, SamFlags.Paired | SamFlags.Last, -300));
        summary.Add(Record(header, 0, SamFlags.Paired | SamFlags.Secondary, 500));
        summary.Add(Record(header, 0, SamFlags.Unmapped, 0));

        Assert.Equal((2, 1, 1), (summary.Mapped, summary.SetAside, summary.Unmapped));
        Assert.Equal([KeyValuePair.Create(300L, 1L)], summary.InsertSizes.Entries);
        Assert.Equal([KeyValuePair.Create(3L, 2L)], summary.Errors.Entries);
        Assert.Equal([KeyValuePair.Create(42L, 2L)], summary.MappingQualities.Entries);
        Assert.Equal(0.1, summary.References.Single().MeanDepth);
    }

    [Fact]
    public void The_page_is_self_contained_escapes_names_and_does_not_depend_on_the_culture()
    {
        var header = new SamHeader([], [new ReferenceInfo("<i>&chr1", 100_000)]);
        var report = new SequenceReport();
        report.Reads.Add(new SequenceRecord("a", new Sequence("ACGTN"), quality: "II5+!"));
        report.Alignments.Add(Record(header, 0, SamFlags.Paired, 300));
        string html = report.ToHtml("<script>");

        Assert.DoesNotMatch("<script|<i>|(src|href)=\"(?!data:)", html);
        Assert.Contains("&lt;i&gt;&amp;chr1", html);
        Assert.Contains("<td>0.0005", html);
        XElement[] charts = [.. EmbeddedChart().Matches(html).Select(chart => XElement.Parse(Encoding.UTF8.GetString(Convert.FromBase64String(chart.Groups[1].Value))))];
        Assert.Equal(7, charts.Length);
        Assert.All(charts, chart => Assert.Equal("{http://www.w3.org/2000/svg}svg", chart.Name));

        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        Assert.Equal(html, report.ToHtml("<script>"));
    }

    [Fact]
    public void Thousands_of_references_make_a_small_page_that_says_what_it_leaves_out()
    {
        SamHeader header = SamHeader.Create([.. Enumerable.Range(0, 6000).Select(number => new ReferenceInfo($"contig{number}", 60))]);
        var report = new SequenceReport();
        for (int reference = 0; reference < 6000; reference++)
            report.Alignments.Add(Record(header, reference, SamFlags.None, 0));

        string html = report.ToHtml("Contigs");
        Assert.Contains("Of 6,000 references with alignments, 25 are charted and 200 listed", html);
        Assert.InRange(html.Length, 1, 1_000_000);
    }

    private static SamRecord Record(SamHeader header, int reference, SamFlags flags, int templateLength)
    {
        var builder = new SamRecordBuilder();
        builder.Begin("read"u8, flags, reference, 10, 42, [Cigar.Step(CigarKind.Match, 50)]);
        builder.SetMate(reference, 10, templateLength);
        builder.SetRead([], [], reverse: false);
        builder.AddTag("NM"u8, 3);
        return builder.Build(header);
    }

    [GeneratedRegex("base64,([^\"]+)")]
    private static partial Regex EmbeddedChart();
}
