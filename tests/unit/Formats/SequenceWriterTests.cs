using System.Text;
using SeqTools.Alphabets;
using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Formats.SequenceFiles;

namespace SeqTools.Tests.Formats;

public sealed class SequenceWriterTests : IDisposable
{
    private static readonly SequenceRecord[] Two = [new("a", new("ACGTa"), "x y", "II@+!"), new("e", new(""))];

    private readonly ScratchFolder _scratch = new();

    public static MatrixTheoryData<string, string> Suffixes => new([".fa", ".FQ", ".gb", ".embl"], ["", ".gz", ".bgz", ".BZ2", ".zst"]);

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Suffixes))]
    public void Every_format_and_compression_survives_writing_and_appending(string format, string compression)
    {
        string wordy = string.Join(' ', Enumerable.Repeat("wörd  // ORIGIN", 20)) + $" {new string('x', 90)} // {new string('y', 90)} end.";
        List<SequenceRecord> records = [.. RandomReads(20, 200), Two[1], new("NC_1.12", new("AC"), wordy, "II"), new("unknown", new("A"), null, "I")];
        string file = Write(_scratch["out" + format + compression], []);
        Assert.Empty(SequenceReader.ReadAll(file));
        Write(file, records[..5], new() { Append = true });
        Write(file, records[5..], new() { Append = true });

        IEnumerable<SequenceRecord> expected = records.Select(r => format == ".FQ" ? r : new SequenceRecord(r.Id, r.Sequence, r.Description));
        Assert.Equal(Show(expected), Read(File.ReadAllBytes(file)));
    }

    [Theory]
    [InlineData("a.fa", 2, ">a x y\nAC\nGT\na\n>e\n")]
    [InlineData("a.fa", 5, ">a x y\nACGTa\n>e\n")]
    [InlineData("a.fq", 0, "@a x y\nACGTa\n+\nII@+!\n@e\n\n+\n\n")]
    [InlineData("a.fq", 2, "@a x y\nAC\nGT\na\n+\nII\n@+\n!\n@e\n\n+\n\n")]
    public void Lines_have_the_given_width(string name, int width, string expected) =>
        Assert.Equal(expected, File.ReadAllText(Write(_scratch[name], Two, new() { LineWidth = width })));

    [Fact]
    public void Appending_ends_the_last_line_first()
    {
        File.WriteAllText(_scratch["a.fa"], ">z\nGG");
        Assert.Equal(">z\nGG\n>e\n", File.ReadAllText(Write(_scratch["a.fa"], Two[1..], new() { Append = true })));
    }

    [Theory]
    [InlineData("a.fa", "@r\nA\n+\nI\n", "utf-8", "it is FASTQ, not FASTA")]
    [InlineData("a.fa", ">r\nA\n", "utf-16", "it is utf-16 text")]
    [InlineData("a.fa.gz", ">r\nA\n", "utf-8", "not compressed as its name says")]
    public void Appending_never_spoils_a_file(string name, string text, string encoding, string message)
    {
        byte[] old = Encoding.GetEncoding(encoding).GetBytes(text);
        File.WriteAllBytes(_scratch[name], old);
        Assert.Contains(message, Assert.Throws<SeqToolsException>(() => Write(_scratch[name], Two, new() { Append = true })).Message);
        Assert.Equal(old, File.ReadAllBytes(Assert.Single(Directory.GetFiles(_scratch.Folder))));
    }

    [Theory]
    [InlineData("a.fq", "ACGT", SequenceAlphabet.Dna, "no qualities")]
    [InlineData("a.fa", "AC\n>b", null, "the byte 0x0A at letter 3")]
    [InlineData("a.fa", "AC\nGT", SequenceAlphabet.Text, "line break")]
    [InlineData("a.fa", ">b", SequenceAlphabet.Text, "would start with '>'")]
    [InlineData("a.gb", "a cat", SequenceAlphabet.Text, "' ' at letter 2")]
    [InlineData("a.txt", "A", null, "give -Format")]
    [InlineData("a.bam", "A", null, "Export-Sam")]
    [InlineData("a.fa.xz", "A", null, ".bz2 or .zst")]
    public void What_would_not_read_back_is_refused_and_leaves_no_file(string name, string letters, SequenceAlphabet? alphabet, string message)
    {
        var record = new SequenceRecord("a", alphabet is { } given ? new(letters, given) : new(letters));
        Assert.Contains(message, Assert.Throws<SeqToolsException>(() => Write(_scratch[name], [record])).Message);
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
    }

    [Theory]
    [InlineData(".gz", "gzip")]
    [InlineData(".bz2", "bzip2")]
    [InlineData(".zst", "zstd")]
    public void Peers_read_several_blocks_that_are_the_same_at_any_threads(string suffix, string peer)
    {
        List<SequenceRecord> reads = RandomReads(suffix == ".zst" ? 2400 : 950, 1000);
        string plain = File.ReadAllText(Write(_scratch["a.fq"], reads)), packed = Write(_scratch["a.fq" + suffix], reads, new() { Threads = 3 });
        Assert.Equal(File.ReadAllBytes(packed), File.ReadAllBytes(Write(_scratch["b.fq" + suffix], reads, new() { Threads = 1 })));
        Assert.Equal(plain, TestData.RunPeer(peer, "-dc", packed));
        if (suffix == ".gz") // Debian's seqkit has no other decompressor.
            Assert.Equal(plain, TestData.RunPeer("seqkit", "seq", packed));
        Assert.Equal(Show(reads), Show(SequenceReader.ReadAll(packed)));
    }
}
