using SeqTools.Alphabets;
using SeqTools.Formats;
using SeqTools.Formats.Fastq;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Formats.SequenceFiles;

namespace SeqTools.Tests.Formats.Fastq;

public class FastqParserTests
{
    [Theory]
    [InlineData("@a\r\nACGT\r\n+\r\nIIII", "a||ACGT|IIII")]
    [InlineData("@a\nAC\nGT\n+\nII\n@I\n", "a||ACGT|II@I")]
    [InlineData("@a/1\nACGT\n+a/1\nIIII\n", "a/1||ACGT|IIII")]
    [InlineData("@a x\nA\n+a\n+\n@e\n\n+\n\n@b\nA.\n+\n#!\n", "a|x|A|+ e||| b||A.|#!")]
    public void Reads(string text, string expected) => Assert.Equal(expected, string.Join(' ', Read(text)));

    [Theory]
    [InlineData("@b\nACGT\n+\nIII\n@c x\nA\n+\nI\n", "f, line 12: 'b' has 4 letters but 3 qualities.")]
    [InlineData("@b\nACGT\n+\nIIIII\n", "f, line 12: 'b' has 4 letters but 5 qualities.")]
    [InlineData("@b\nAEGT\n+\nIIII\n", "f, line 10: 'b' has 'E'")]
    [InlineData("@b\nACGT\n+\nII", "f, line 12: the file ends inside 'b', after 2 of its 4 qualities.")]
    [InlineData("####\n", "f, line 9: a record must start with '@'")]
    public void Refuses(string rest, string message) =>
        Assert.StartsWith(message, Refusal("@a\nA\n+\nI\n@a\nA\n+\nI\n" + rest, new() { Alphabet = SequenceAlphabet.Dna }));

    [Fact]
    public void Good_records_come_before_the_error()
    {
        using SequenceReader reader = SequenceReader.Open(new MemoryStream(Bytes("@a\nA\n+\nI\n@b\nA\n")), "f");
        Assert.Equal("a", reader.Read().Id);
        Assert.Equal("TruncatedFile", Assert.Throws<SeqToolsException>(reader.Read).ErrorId);
    }

    [Fact]
    public void Phred_33_is_refused_as_Phred_64() =>
        Assert.Contains("'5' among its qualities, which Phred64 does not use", Refusal("@a\nA\n+\nh\n@b\nAC\n+\nI5\n", new() { QualityEncoding = QualityEncoding.Phred64 }));

    [Theory]
    [Trait("Kind", "Kernel")]
    [InlineData("\n", false)]
    [InlineData("\r\n", true)]
    public void The_vector_path_takes_every_ordinary_record(string end, bool repeatsTitle)
    {
        List<SequenceRecord> reads = RandomReads(1500, 200), scanned = [];
        byte[] file = Bytes(string.Concat(reads.Select(r => (r, title: $"{r.Id}\t{r.Description}".TrimEnd()))
            .Select(each => $"@{each.title} {end}{each.r.Sequence}{end}+{(repeatsTitle ? each.title : "")}{end}{each.r.Quality}{end}")));
        byte[] padded = [.. file, .. new byte[LineReader.Slack]];
        Assert.Equal(file.Length, FastqScanner.Scan(new(padded, 0, file.Length), default, default, default, scanned));
        Assert.Equal(Show(reads), Show(scanned));
        Assert.Equal(Show(reads), Show(Records(new MemoryStream(file))));
    }

    [Fact]
    public void Reads_longer_than_the_buffer_survive()
    {
        using var scratch = new ScratchFolder();
        List<SequenceRecord> reads = RandomReads(8, 300_000);
        Assert.Equal(Show(reads), Show(SequenceReader.ReadAll(Write(scratch["long.fq"], reads))));
    }

    [Fact]
    public void The_corpus_is_accepted_or_refused_by_line()
    {
        string[] files = Directory.GetFiles(TestData.Corpus("fastq"), "*.fastq*"), bad = [.. files.Where(file => Path.GetFileName(file).StartsWith("error_", StringComparison.Ordinal))];
        Assert.Equal(22, bad.Length);
        Assert.All(bad, file => Assert.Matches(@"^f, line \d+: ", Refusal(File.ReadAllText(file))));
        Assert.All(files.Except(bad), file => Assert.NotEmpty(Read(File.ReadAllBytes(file))));

        List<SequenceRecord> Of(string name) => [.. SequenceReader.ReadAll(TestData.Corpus($"fastq/{name}"))];
        Assert.Equal(4, Of("tricky.fastq").Count);
        Assert.Equal([false, false, true, false, false], Of("zero_length.fastq").Select(record => record.Length == 0));
        Assert.All(files.Where(file => Path.GetFileName(file).StartsWith("example", StringComparison.Ordinal)), file => Assert.Equal(Show(Of("example.fastq")), Show(Of(Path.GetFileName(file)))));
        Assert.Equal(Of("example.fasta").Select(record => record.Sequence), Of("example.fastq").Select(record => record.Sequence));
    }

    [Fact]
    public void Every_conversion_of_qualities_gives_the_corpus_file()
    {
        var encodings = new Dictionary<string, QualityEncoding> { ["sanger"] = QualityEncoding.Phred33, ["illumina"] = QualityEncoding.Phred64, ["solexa"] = QualityEncoding.Solexa };
        using var scratch = new ScratchFolder();
        string[] originals = Directory.GetFiles(TestData.Corpus("fastq"), "*_original_*");
        Assert.Equal(7, originals.Length);
        foreach (string original in originals)
        {
            string[] parts = original[..^".fastq".Length].Split("_original_");
            foreach ((string name, QualityEncoding encoding) in encodings)
            {
                Write(scratch["out.fq"], SequenceReader.ReadAll(original, new() { QualityEncoding = encodings[parts[1]] }), new() { QualityEncoding = encoding });
                Assert.Equal(File.ReadAllText($"{parts[0]}_as_{name}.fastq"), File.ReadAllText(scratch["out.fq"]));
            }
        }
    }
}
