using System.Text;
using SeqTools.Alphabets;
using SeqTools.Formats;
using SeqTools.Formats.Fasta;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Formats.SequenceFiles;

namespace SeqTools.Tests.Formats.Fasta;

public sealed class FastaRegionsTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("a.fa")]
    [InlineData("a.fa.gz")]
    public void Regions_and_indexes_equal_those_of_samtools(string name)
    {
        List<SequenceRecord> records = RandomReads(12, 150_000);
        string ours = Write(_scratch[name], records), theirs = _scratch["theirs-" + name];
        File.Copy(ours, theirs);
        var random = new Random(2);
        string[] regions = ["r3", "r4:7", .. Enumerable.Range(0, 60).Select(_ => records[random.Next(12)])
            .Select(record => (record, first: 1 + random.NextInt64(record.Length))).Select(each => $"{each.record.Id}:{each.first}-{each.first + random.Next(1 << random.Next(18))}")];
        string[] expected = Show(Records(new MemoryStream(Bytes(TestData.RunPeer("samtools", ["faidx", theirs, .. regions])))));

        Assert.Equal(expected, Show(Fetch(ours, regions)));
        foreach (string suffix in name.EndsWith('z') ? [".fai", ".gzi"] : new[] { ".fai" })
            Assert.Equal(File.ReadAllBytes(theirs + suffix), File.ReadAllBytes(ours + suffix));
        DateTime written = File.GetLastWriteTimeUtc(theirs + ".fai");
        Assert.Equal(expected, Show(Fetch(theirs, regions)));
        Assert.Equal(written, File.GetLastWriteTimeUtc(theirs + ".fai"));
    }

    [Theory]
    [InlineData(">a x\r\nACG\r\nTA\r\n>b\r\nCC\r\n")]
    [InlineData(">a\nACG  \nTA\n\n\n>b\nCC")]
    [InlineData(">a\nACGTA\n>b\nC\nC\n")]
    public void Odd_files_get_the_index_of_samtools_through_tiny_buffers(string text)
    {
        File.WriteAllText(_scratch["a.fa"], text);
        TestData.RunPeer("samtools", "faidx", _scratch["a.fa"]);
        using InputFile input = InputFile.Open(new TrickleStream(Bytes(text)), "f");
        Assert.Equal(File.ReadAllText(_scratch["a.fa.fai"]), Encoding.UTF8.GetString(new FastaIndexBuilder(input, bufferSize: 3).Build().ToBytes()));
    }

    [Theory]
    [InlineData("\uFEFF>a\nACG\nTAC\n", "utf-8", true)]
    [InlineData(">a\rACG\rTAC\r", "utf-8", true)]
    [InlineData(">e\n>a é\nACG\nTAC\n>f", "latin1", true)]
    [InlineData(">a\nACG\nTAC\n", "utf-16", false)]
    [InlineData(">a\nAC\nGTAC\n", "utf-8", false)]
    [InlineData(">a\nACG\nT\nAC\n", "utf-8", false)]
    [InlineData(">a\nAC\n\nGT\nAC\n", "utf-8", false)]
    [InlineData(">a\n\nACGTAC\n", "utf-8", false)]
    [InlineData(">a\nAC\nGT\r\nAC\n", "utf-8", false)]
    [InlineData("; note\n>a\n1 ACG TAC\n", "utf-8", false)]
    [InlineData(">b\nA\n>a\nACGTAC\n>b\nC\n", "utf-8", false)]
    public void A_region_is_right_whether_or_not_the_file_can_be_indexed(string text, string encoding, bool isIndexed)
    {
        File.WriteAllBytes(_scratch["a.fa"], Encoding.GetEncoding(encoding).GetBytes(text));
        var regions = new FastaRegions(_scratch["a.fa"], null, new WorkProgress());
        Assert.Equal(["a:2-5||CGTA|"], Show(regions.Read(["a:2-5"])));
        Assert.Equal(isIndexed, File.Exists(_scratch["a.fa.fai"]));
        Assert.Equal(isIndexed, regions.Warnings.Count == 0);
    }

    [Theory]
    [InlineData(">a\nAC\nGT\nAC\n>b\nGG\n", "a", "ACGTAC")]
    [InlineData(">a\nACG\nTACC\n>b\nGG\n", "a", "ACGTACC")]
    [InlineData(">b\nACG\nTAC\n>a\nGG\n", "a", "GG")]
    [InlineData(">a\nACG\nTAC\n>b\nGG\nTT\n", "b", "GGTT")]
    [InlineData(">a\nACG\nTAC\n>b\nGG\n>c\nT\n", "c", "T")]
    [InlineData(">a\nACGT\nAC\n>b\nGG\n", "a:4-4", "T")]
    [InlineData(">b\nG\n", "b", "G")]
    public void A_stale_index_is_seen_even_if_it_is_the_newer_file(string replacement, string region, string expected)
    {
        string file = _scratch["a.fa"];
        File.WriteAllText(file, ">a\nACG\nTAC\n>b\nGG\n");
        Fetch(file, "a");
        File.WriteAllText(file, replacement);
        File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddDays(-1));
        Assert.Equal(expected, Fetch(file, region)[0].Sequence.ToString());
    }

    [Fact]
    public void A_region_has_the_alphabet_of_its_file()
    {
        File.WriteAllText(_scratch["p.fa"], ">p\nMEEFACGT\n");
        Assert.Equal(SequenceAlphabet.Protein, Fetch(_scratch["p.fa"], "p:5-8")[0].Sequence.Alphabet);
        Assert.Contains("which has 8 letters", Assert.Throws<SeqToolsException>(() => Fetch(_scratch["p.fa"], "p:9-10")).Message);
    }

    [Theory]
    [Trait("Kind", "Fuzz")]
    [InlineData("a.fa", ".fai")]
    [InlineData("a.fa.gz", ".gzi")]
    public void A_damaged_index_is_made_again(string name, string suffix)
    {
        List<SequenceRecord> records = RandomReads(3, 90_000);
        string file = Write(_scratch[name], records);
        Fetch(file, "r0");
        Fuzzer.Run(File.ReadAllBytes(file + suffix), index =>
        {
            File.WriteAllBytes(file + suffix, index);
            Assert.Null(Record.Exception(() => Assert.Equal(records.Select(record => record.Sequence), Fetch(file, "r0", "r1", "r2").Select(record => record.Sequence))));
        }, rounds: 60);
    }

    private static List<SequenceRecord> Fetch(string file, params string[] regions) => new FastaRegions(file, null, new WorkProgress()).Read(regions);
}
