using System.Text;
using SeqTools.Formats;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Formats.SequenceFiles;

namespace SeqTools.Tests.Formats;

[Collection(Fuzzer.Alone)]
[Trait("Kind", "Fuzz")]
public class SequenceFuzzTests
{
    // Tiny buffers never let the vector path start, so each mutant also compares that with the plain path.
    [Theory]
    [InlineData("a.fa", QualityEncoding.Phred33, "utf-8")]
    [InlineData("a.fa", QualityEncoding.Phred33, "utf-16")]
    [InlineData("a.fq", QualityEncoding.Phred33, "utf-8")]
    [InlineData("a.fq", QualityEncoding.Phred64, "utf-8")]
    [InlineData("a.fq", QualityEncoding.Solexa, "utf-8")]
    [InlineData("a.gb", QualityEncoding.Phred33, "utf-8")]
    [InlineData("a.embl", QualityEncoding.Phred33, "utf-8")]
    public void A_mutant_gives_records_or_our_error_whatever_the_buffers(string name, QualityEncoding qualities, string encoding)
    {
        using var scratch = new ScratchFolder();
        string sample = File.ReadAllText(Write(scratch[name], RandomReads(4, 90), new() { QualityEncoding = qualities }));
        Fuzzer.Run(Encoding.GetEncoding(encoding).GetBytes(sample), file => Read(file, new() { QualityEncoding = qualities }), rounds: 150, countAllThreads: true);
    }

    [Fact]
    public void The_fuzzer_reports_a_foreign_exception_and_a_large_allocation()
    {
        static void Fails(Action<byte[]> read)
        {
            string message = Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => Fuzzer.Run([1, 2, 3, 4], read)).Message;
            File.Delete(message[(message.IndexOf("fails on ", StringComparison.Ordinal) + 9)..(message.IndexOf(".bin", StringComparison.Ordinal) + 4)]);
        }

        Fails(bytes => _ = bytes[3]);
        Fails(bytes => GC.KeepAlive(new byte[bytes.Length == 4 ? 0 : 1 << 26]));
    }
}
