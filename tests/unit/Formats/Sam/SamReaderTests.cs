using System.Text;
using SeqTools.Formats;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats.Sam;

public sealed class SamReaderTests : IDisposable
{
    public const string Header = "@SQ\tSN:c\tLN:500\tzz:1\n@RG\tID:g\tDS:é\n";
    public const string First = "p\t83\tc\t7\t60\t1S3M2D1M\t=\t2\t-11\tACGTN\tABCDE\tXA:A:!\tXI:i:-70000\tXF:f:1.5\tXH:H:0AFF\tXB:B:s,-1,2\tXX:Z:hi";
    public const string Second = "#u\t4\t*\t0\t0\t*\t*\t0\t0\tAC\t*";
    public const string Sample = Header + First + "\n" + Second + "\n";

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Fields_and_tags_have_their_types()
    {
        var record = (SamRecord)SamFiles.Parse(Sample, strict: true)[1];
        Assert.Equal(SamFlags.Paired | SamFlags.ProperPair | SamFlags.Reverse | SamFlags.First, record.Flags);
        Assert.Equal(("c", 7, 6, 12, "c", 2, -11), (record.ReferenceId, record.Position, record.Start.Value, record.End.Value, record.MateReferenceId, record.MatePosition, record.TemplateLength));
        Assert.Equal(['!', -70000L, 1.5f, new byte[] { 10, 255 }, new short[] { -1, 2 }, "hi"], record.Tags.Values);
        Assert.Equal("é", record.Header.GetEntries("RG").Single()["DS"]);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4096)]
    public void Files_as_people_save_them_read_as_the_clean_one(int bufferSize)
    {
        byte[][] files =
        [
            Encoding.UTF8.GetBytes(Sample.TrimEnd('\n')),
            Encoding.UTF8.GetBytes("\uFEFF" + Sample.Replace("\n", "\r\n")),
            Encoding.UTF8.GetBytes(Sample.Replace('\n', '\r')),
            Encoding.UTF8.GetBytes("# A remark\n\n" + Sample.Replace("\n", "\n \n").Replace("AC\t*", "AC\t*  ").Replace(":hi", ":hi\t")),
            Encoding.Unicode.GetBytes("\uFEFF" + Sample),
            Encoding.Latin1.GetBytes(Sample),
        ];
        Assert.All(files, bytes =>
        {
            List<object> items = SamFiles.Read(bytes, new() { BufferSize = bufferSize });
            Assert.Equal(Header, ((SamHeader)items[0]).Text);
            Assert.Equal([First, Second], items.Lines());
        });
    }

    [Theory]
    [InlineData("a.bam")]
    [InlineData("a.sam.gz")]
    [InlineData("a.sam.bz2")]
    [InlineData("a.sam.zst")]
    public void A_header_without_HD_and_with_own_tags_is_kept(string name)
    {
        SamFiles.Write(_scratch[name], SamFiles.Parse(Sample));
        List<object> items = SamFiles.Read(_scratch[name]);
        Assert.NotEqual((byte)'@', File.ReadAllBytes(_scratch[name])[0]);
        Assert.Equal(Header + "@PG\tID:SeqTools\tPN:SeqTools\tVN:1.0.0\n", ((SamHeader)items[0]).Text);
        Assert.Equal([First, Second], items.Lines());
    }

    [Fact]
    public void A_CIGAR_of_over_65535_operations_goes_both_ways_with_samtools()
    {
        string line = $"long\t0\tc\t1\t9\t{string.Concat(Enumerable.Repeat("1M1I", 40_000))}\t*\t0\t0\t{new Random(1).Letters(80_000)}\t*\tNM:i:1";
        File.WriteAllText(_scratch["a.sam"], $"@SQ\tSN:c\tLN:50000\n{line}\n");
        SamFiles.Write(_scratch["ours.bam"], SamFiles.Read(_scratch["a.sam"]), new() { Sort = true });
        Assert.Equal([line], SamFiles.Samtools("view", _scratch["ours.bam"], "c:40000-40000"));
        SamFiles.Samtools("view", "-b", "-o", _scratch["theirs.bam"], _scratch["a.sam"]);
        var record = (SamRecord)SamFiles.Read(_scratch["theirs.bam"], new() { Strict = true })[1];
        Assert.Equal((line, "NM"), (record.ToString(), record.Tags.Keys.Single()));
    }

    [Theory]
    [InlineData("2S3N", ",16,18,16", "1M1D1M", 11, 0)]
    [InlineData("2S", ",16,18,16", "1M1D1M", 11, 0)]
    [InlineData("2S1N", ",16,18,16", "1M1D1M", 11, 0)]
    [InlineData("2S3N", "", "2S3N", 11, 1)]
    [InlineData("1S1M", ",16,18,16", "1S1M", 9, 1)]
    public void The_tag_CG_is_the_CIGAR_of_a_read_that_is_wholly_clipped(string stored, string steps, string cigar, long end, int tags)
    {
        byte[] text = Encoding.UTF8.GetBytes($"{Header}r\t0\tc\t9\t0\t{stored}\t*\t0\t0\tAC\t*\tCG:B:I{steps}\n");
        var record = (SamRecord)SamFiles.Read(text, new() { Regions = [$"c:{end}"] })[1];
        Assert.Equal((cigar, end, tags), (record.Cigar, record.End.Value, record.Tags.Count));
    }

    [Fact]
    public void A_long_CIGAR_is_never_replaced_by_the_line_s_own_CG()
    {
        string line = $"r\t0\tc\t1\t9\t{string.Concat(Enumerable.Repeat("1M1I", 40_000))}\t*\t0\t0\t*\t*\tCG:B:I,16";
        Assert.Contains("has another CG", Assert.Throws<SeqToolsException>(() => SamFiles.Parse(Header + line)).Message);
    }

    [Fact]
    public void References_without_SQ_lines_stay_in_SAM_and_need_their_lengths_for_BAM()
    {
        List<object> items = SamFiles.Parse(First);
        SamFiles.Write(_scratch["a.sam"], items);
        Assert.Equal([First], SamFiles.Body(_scratch["a.sam"]));
        Assert.Contains("'c'", Assert.Throws<SeqToolsException>(() => SamFiles.Write(_scratch["a.bam"], items)).Message);
        SamFiles.Write(_scratch["a.bam"], items, new() { References = [new("b", 5), new("c", 500)] });
        Assert.Equal([First], SamFiles.Read(_scratch["a.bam"]).Lines());
    }

    [Theory]
    [InlineData("CRAM\u0003\0", "samtools view -b")]
    [InlineData(">a\nACGT\n", "Import-FastaSequence")]
    [InlineData("@a\nACGT\n+\nIIII\n", "Import-FastqSequence")]
    [InlineData("BAI\u0001\0\0\0\0", "it is an index")]
    [InlineData("@HD VN:1.6\n", "line 1: the header line")]
    [InlineData(Sample + "r 4 * 0 0 * * 0 0 A I\n", "line 5: a record needs 11 fields")]
    [InlineData(Sample + Sample, "line 5: a line starts with '@'")]
    [InlineData(Header + "r\t0\td\t1\t0\t1M\t*\t0\t0\tA\t*\n", "line 3: RNAME 'd' is in no @SQ line")]
    [InlineData(Header + "r\t0\tc\t1\t0\t2M\t*\t0\t0\tA\t*\n", "line 3: the CIGAR is for 2 bases, but SEQ has 1")]
    [InlineData(Header + Second + "\tXB:B:C,1,256\n", "line 3: in the tag XB:B, the value '256' is not a whole number from 0 to 255")]
    public void A_refusal_names_the_place_and_the_cause(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<SeqToolsException>(() => SamFiles.Parse(text)).Message);

    [Fact]
    public void A_record_that_contradicts_itself_is_mended_with_one_warning()
    {
        const string Line = "r\t0\tc\t1\t0\t*\t*\t0\t0\tA\t*\n";
        using var reader = SamReader.Open(new MemoryStream(Encoding.UTF8.GetBytes(Header + Line + Line)), "x.sam", new());
        Assert.Equal([SamFlags.Unmapped, SamFlags.Unmapped], reader.ReadBatch().Select(record => record.Flags));
        Assert.True(reader.TryTakeWarning(out string warning));
        Assert.StartsWith("x.sam, line 3: ", warning);
        Assert.False(reader.TryTakeWarning(out _));
    }

    [Theory]
    [InlineData("@RG\tID:g \n" + Second, true)]
    [InlineData(Second + "\tRG:Z:g ", true)]
    [InlineData(Second + "\tNM:i:1 ", false)]
    public void A_space_that_becomes_part_of_a_value_draws_a_warning(string text, bool warns)
    {
        using var reader = SamReader.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), "x.sam", new());
        Assert.Equal(warns, $"{reader.Header.Text}{reader.ReadBatch()[0]}".Contains(' '));
        Assert.Equal(warns, reader.TryTakeWarning(out _));
    }

    [Theory]
    [InlineData("a.sam")]
    [InlineData("a.bam")]
    public void The_reads_come_once_and_as_they_were_sequenced(string name)
    {
        SamFiles.Write(_scratch[name], SamFiles.Parse(Sample + "p\t339\tc\t9\t0\t5M\t*\t0\t0\t*\t*\np\t2129\tc\t9\t0\t2M3H\t*\t0\t0\tAC\t*\n"));
        Assert.Equal(["p/1 NACGT EDCBA", "#u AC "], SequenceReader.ReadAll(_scratch[name]).Select(read => $"{read.Id} {read.Sequence} {read.Quality}"));
    }

    [Fact]
    public void A_first_read_whose_name_starts_like_a_comment_is_kept()
    {
        File.WriteAllText(_scratch["a.sam"], $"{Second}\n{First}\n");
        Assert.Equal(["#u", "p/1"], SequenceReader.ReadAll(_scratch["a.sam"]).Select(read => read.Id));
    }

    [Fact]
    public void A_BAM_file_without_bytes_is_truncated()
    {
        File.WriteAllText(_scratch["a.bam"], "");
        Assert.Equal("TruncatedFile", Assert.Throws<SeqToolsException>(() => SamReader.Merge([_scratch["a.bam"]], new())).ErrorId);
        Assert.Equal("TruncatedFile", Assert.Throws<SeqToolsException>(() => SequenceReader.ReadAll(_scratch["a.bam"]).ToList()).ErrorId);
    }
}
