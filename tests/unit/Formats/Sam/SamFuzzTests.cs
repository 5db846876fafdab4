using System.IO.Compression;
using System.Text;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats.Sam;

[Trait("Kind", "Fuzz")]
[Collection(Fuzzer.Alone)]
public sealed class SamFuzzTests : IDisposable
{
    private const string Sample = "@HD\tVN:1.6\tSS:unsorted:a\n@PG\tID:a\tPP:a\n@RG\tID:d\tDT:2020-01-02T03:04\n" + SamReaderTests.Sample
        + "l\t0\tc\t9\t0\t2S3N\t*\t0\t0\tAC\t*\tCG:B:I,16,18,16\tXF:B:f,1e3,-.5\n";

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Mutated_SAM_is_refused_or_gives_usable_records(bool strict) =>
        Fuzzer.Run(Encoding.UTF8.GetBytes(Sample), bytes => Use(bytes, strict), rounds: 400, countAllThreads: true);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Mutated_BAM_is_refused_or_gives_usable_records(bool strict) => Fuzzer.Run(Inflated(Sample), bytes => Use(bytes, strict), rounds: 400, countAllThreads: true);

    [Theory]
    [InlineData(300_000, ".bai")]
    [InlineData(1_000_000_000, ".csi")]
    public void A_mutated_index_is_refused_or_followed(int length, string suffix)
    {
        string bam = _scratch["a.bam"];
        SamFiles.Write(bam, SamFiles.Parse(SamFiles.RandomSam(30, length, seed: 1)), new() { Sort = true });
        Fuzzer.Run(suffix == ".csi" ? Inflate(bam + suffix) : File.ReadAllBytes(bam + suffix), bytes =>
        {
            File.WriteAllBytes(bam + suffix, bytes);
            SamFiles.Read(bam, new() { Regions = ["b:1-20000", "a:30000", "*"] }).Lines();
        }, rounds: 150, countAllThreads: true);
    }

    [Fact]
    public void BAM_reads_a_few_bytes_at_a_time_and_is_refused_wherever_a_record_is_cut()
    {
        byte[] bytes = Inflated(Sample);
        string[] lines = SamFiles.Parse(Sample).Lines();
        Assert.Equal(lines, SamFiles.Drain(SamReader.Open(new TrickleStream(bytes), "x.bam", new())).Lines());
        int accepted = Enumerable.Range(4, bytes.Length - 4).Count(cut => Record.Exception(() => SamFiles.Read(bytes[..cut])) is not SeqToolsException);
        Assert.Equal(lines.Length, accepted);
    }

    // What is accepted must have all its properties, and spell one line of SAM.
    private static void Use(byte[] bytes, bool strict)
    {
        List<object> items = SamFiles.Read(bytes, new() { Strict = strict });
        Assert.NotNull(((SamHeader)items[0]).GetEntries("PG"));
        foreach (SamRecord record in items.OfType<SamRecord>())
        {
            Assert.All(typeof(SamRecord).GetProperties(), property => property.GetValue(record)?.ToString());
            Assert.Equal(record.Sequence?.Length ?? 0, record.ToSequenceRecord().Length);
            Assert.Matches(@"^[^@\t\r\n][^\t\r\n]*(\t[^\t\r\n]+){10,}\z", record.ToString());
        }
    }

    private static byte[] Inflate(string path)
    {
        using var input = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        var bytes = new MemoryStream();
        input.CopyTo(bytes);
        return bytes.ToArray();
    }

    private byte[] Inflated(string sam)
    {
        SamFiles.Write(_scratch["sample.bam"], SamFiles.Parse(sam));
        return Inflate(_scratch["sample.bam"]);
    }
}
