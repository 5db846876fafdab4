using System.Text;
using SeqTools.Formats;
using SeqTools.Formats.Bed;
using SeqTools.Primitives;
using SeqTools.Regions;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats.Bed;

public class BedTests
{
    private const string Clean = "chr1\t0\t10\tgène\t0.5\t+\nchr2\t5000000000\t5000000000\t.\t0\t-\n";

    private readonly List<string> _warnings = [];

    [Fact]
    public void Every_column_is_read()
    {
        Region region = Assert.Single(Read("chr1\t3\t10\tmy gene\t1e2\t-\t4\t9\n"));

        Assert.Equal(("chr1", 3L, 10L, "my gene"), (region.ReferenceId, region.Start, region.End, region.Name));
        Assert.Equal((100.0, Strand.Reverse, "4\t9"), (region.Score.Value, region.Strand.Value, region.OtherColumns));
    }

    [Theory]
    [InlineData("\uFEFFchr1\t0\t10\tgène\t0.5\t+\r\nchr2\t5000000000\t5000000000\t.\t0\t-")]
    [InlineData("browser position chr1:1-9\ntrack name=\"a b\"\n# note\n\n \t\nchr1\t0\t10\tgène\t0.5\t+\n#\t1\t2\nchr2\t5000000000\t5000000000\t.\t0\t-\n\t\t\n")]
    [InlineData("chrom\tchromStart\tchromEnd\nchr1 \t 0\t10\tgène\t0.5\t+\t\nchr2\t5000000000\t5000000000\t\t0\t- \n")]
    [InlineData("chr1  0 10 gène 0.5 +\r  chr2 5000000000 5000000000 . 0 -\r")]
    [InlineData("\"chr\"\t\"Start\"\t\"Stop\"\n\"chr1\"\t0\t10\t\"gène\"\t0.5\t\"+\"\n\"chr2\"\t\"5000000000\"\t5000000000\t\".\"\t0\t\"-\"\n")]
    public void Files_as_people_save_them_read_as_the_clean_one_through_any_buffer(string text)
    {
        foreach (int bufferSize in (int[])[1, 3, 7, 4096])
            Assert.Equal(Clean, Write(Read(Encoding.UTF8.GetBytes(text), bufferSize)));
        Assert.Equal(Clean, Write(Read([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.TrimStart('\uFEFF'))], 3)));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Round_numbers_are_read_as_R_writes_them() => Assert.Equal("chr1\t100000\t125000000\n", Write(Read("chr1\t1e+05\t1.25e+08")));

    [Fact]
    public void A_reference_may_be_named_like_a_header() =>
        Assert.Equal(["track", "tracking", "browser"], Read("track\t1\t2\ntracking\t1\t2\nbrowser 1 2\n").Select(region => region.ReferenceId));

    [Theory]
    [InlineData("chr1\t5", "TooFewColumns")]
    [InlineData("chr1,5,9", "TooFewColumns")]
    [InlineData("\t5\t9", "InvalidRegion")]
    [InlineData("chr1\t9\t5", "InvalidRegion")]
    [InlineData("chr1\t-1\t5", "InvalidCoordinate")]
    [InlineData("chr1\t\t5", "InvalidCoordinate")]
    [InlineData("chr1\t1\t1.23E+08", "InvalidCoordinate")]
    [InlineData("chr1\t1\t2.14748e+09", "InvalidCoordinate")]
    [InlineData("chr1\t1\t1.000", "InvalidCoordinate")]
    [InlineData("chr1\t1\t1,200", "InvalidCoordinate")]
    [InlineData("chr1\t1\t9223372036854775807", "InvalidCoordinate")]
    [InlineData("chr1\t1\t2\ta\0", "InvalidText")]
    public void A_malformed_line_is_named(string line, string errorId)
    {
        SeqToolsException failure = Assert.Throws<SeqToolsException>(() => Read($"chr1\t1\t2\n\n{line}\n"));

        Assert.Equal(errorId, failure.ErrorId);
        Assert.StartsWith("test.bed, line 3: ", failure.Message);
    }

    [Fact]
    public void Odd_columns_warn_once_each_and_survive_writing()
    {
        const string Text = "chr1\t1\t2\ta\t0,5\tplus\nchr1\t1\t2\tb\tNaN\t1\n";
        List<Region> regions = Read(Text + "chr1\t1\t2");

        Assert.All(regions, region => Assert.True(region is { Score: null, Strand: null }));
        Assert.Collection(
            _warnings,
            warning => Assert.Contains("line 1: column 5, '0,5'", warning),
            warning => Assert.Contains("line 1: column 6, 'plus'", warning),
            warning => Assert.Contains("line 3: this line has 3 columns", warning));
        Assert.Equal(Text + "chr1\t1\t2\t.\t0\t.\n", Write(regions));
    }

    [Theory]
    [InlineData("chr1", "a\tb")]
    [InlineData("chr1", "a\nchr2")]
    [InlineData("#chr1", "a")]
    public void A_name_that_would_change_the_lines_is_refused(string reference, string name) =>
        Assert.Equal("InvalidBedName", Assert.Throws<SeqToolsException>(() => Write([new Region(reference, 1, 2, name)])).ErrorId);

    [Fact]
    [Trait("Kind", "Fuzz")]
    public void A_damaged_file_gives_an_error_or_regions_that_can_be_written_and_read_again() =>
        Fuzzer.Run(Encoding.UTF8.GetBytes($"track name=a\n{Clean}\"chr3\" 1e+05 2e+05 a 1 .\n"), bytes =>
        {
            _warnings.Clear();
            List<Region> regions = Read(bytes, bufferSize: 3);
            string written = Write(regions, 6);
            List<Region> again = [];
            Assert.Null(Record.Exception(() => again = Read(written)));
            Assert.Equal(regions.Select(region => (region.Start, region.End, region.Strand)), again.Select(region => (region.Start, region.End, region.Strand)));
        }, rounds: 2000);

    private static string Write(List<Region> regions, int? columnCount = null)
    {
        var output = new MemoryStream();
        var writer = new BedWriter(output, columnCount);
        regions.ForEach(writer.Write);
        writer.Flush();
        return Encoding.UTF8.GetString(output.ToArray());
    }

    private List<Region> Read(string text) => Read(Encoding.UTF8.GetBytes(text), bufferSize: 3);

    private List<Region> Read(byte[] bytes, int bufferSize)
    {
        using InputFile input = InputFile.Open(new MemoryStream(bytes), "test.bed");
        var reader = new BedReader(new LineReader(input, bufferSize), _warnings.Add);
        List<Region> regions = [];
        while (reader.Read() is { } region)
            regions.Add(region);
        return regions;
    }
}
