using System.IO.Compression;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats.Sam;

/// <summary>The validation files of the SAM specification.</summary>
public sealed class SamCorpusTests : IDisposable
{
    // What samtools accepts of the failing files only by changing or dropping a value.
    private static readonly string[] Harmful =
    [
        "aux.fail-A", "aux.fail-B2", "aux.fail-f4", "aux.fail-i4", "flag.fail", "hdr.SQ2", "mapq.fail2", "qname.fail2", "qname.fail4", "qual.fail2",
        "rname.fail1", "rname.fail9", "rname.fail10", "rnext.fail9", "rnext.fail10", "seq.fail1", "seq.fail2",
    ];

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_passing_file_goes_to_BAM_and_back_as_with_samtools()
    {
        string[] files = Directory.GetFiles(TestData.Corpus("sam/passed"));
        Assert.Equal(82, files.Length);
        Assert.All(files, file =>
        {
            string ours = _scratch["ours.bam"], theirs = _scratch["theirs.bam"], back = _scratch["back.sam"];
            SamFiles.Samtools("view", "--no-PG", "-b", "-o", theirs, file);
            string[] expected = SamFiles.Samtools("view", "--no-PG", "-h", theirs);
            SamFiles.Write(ours, SamFiles.Read(file, new() { Strict = true }));
            SamFiles.Write(back, SamFiles.Read(ours, new() { Strict = true }));
            IEnumerable<string> lines = File.ReadLines(back).Where(line => !line.StartsWith("@PG\tID:SeqTools", StringComparison.Ordinal));
            if (Path.GetFileName(file) == "seq.warn.sam")
            {
                // U is stored as T, where some versions of samtools store N.
                Assert.Equal("TT", lines.Single(line => line[0] == 'U').Split('\t')[9]);
                Assert.Equal(expected.Where(line => line[0] is '@' or 'l'), lines.Where(line => line[0] is '@' or 'l'));
                return;
            }

            Assert.Equal(expected, lines);
            if (Path.GetFileName(file) != "aux.pass-i.sam") // There samtools picks a signed byte for -0.
                Assert.Equal(RecordBytes(theirs), RecordBytes(ours));
        });
    }

    [Fact]
    public void Every_failing_file_is_refused_when_strict_with_its_name_and_line()
    {
        string[] files = Directory.GetFiles(TestData.Corpus("sam/failed"));
        Assert.Equal(108, files.Length);

        // hdr.HD3 is byte for byte one of the passing files.
        Assert.All(files.Where(file => Path.GetFileName(file) != "hdr.HD3.sam"), file =>
        {
            string message = Assert.Throws<SeqToolsException>(() => SamFiles.Read(file, new() { Strict = true })).Message;
            Assert.Matches(@"^, line \d+: .{15,}\.$", message[file.Length..]);
            Assert.False(File.ReadLines(file).ElementAt(int.Parse(message[(file.Length + 7)..].Split(':')[0], null) - 1).StartsWith("@CO", StringComparison.Ordinal));
        });
    }

    [Fact]
    public void Without_strict_a_failing_file_reads_as_with_samtools_unless_a_value_would_change()
    {
        List<string> accepted = [];
        foreach (string file in Directory.GetFiles(TestData.Corpus("sam/failed")))
        {
            string[] lines;
            try
            {
                lines = SamFiles.Read(file).Lines();
            }
            catch (SeqToolsException)
            {
                continue;
            }

            // samtools stops at a blank line.
            File.WriteAllLines(_scratch["a.sam"], File.ReadLines(file).Where(line => line.Length > 0));
            Assert.Equal(SamFiles.Samtools("view", _scratch["a.sam"]), lines);
            accepted.Add(Path.GetFileNameWithoutExtension(file));
        }

        Assert.Empty(accepted.Intersect(Harmful));
        Assert.Equal(48, accepted.Count);
    }

    private static byte[] RecordBytes(string bam)
    {
        using var reader = new BinaryReader(new GZipStream(File.OpenRead(bam), CompressionMode.Decompress));
        reader.ReadInt32();
        reader.ReadBytes(reader.ReadInt32());
        var rest = new MemoryStream();
        reader.BaseStream.CopyTo(rest);
        return rest.ToArray();
    }
}
