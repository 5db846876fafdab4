using System.Text;
using SeqTools.Formats;
using SeqTools.Primitives;
using static SeqTools.Tests.Formats.SequenceFiles;

namespace SeqTools.Tests.Formats;

public class TextVariantTests
{
    public static TheoryData<string, string> Samples => new()
    {
        { ">a Müller\nACGT\nAC\n>b\nGG\n", "a|Müller|ACGTAC| b||GG|" },
        { "@a Müller\nACGT\n+\nII#I\n@b\nGG\n+b\n@@\n@c\nT\n+\n!\n", "a|Müller|ACGT|II#I b||GG|@@ c||T|!" },
        { "LOCUS       a 4 bp DNA\nDEFINITION  Müller\n            two.\nORIGIN\n        1 acgt\n//\n", "a|Müller two|acgt|" },
        { "ID   a; SV 2; 4 BP.\nDE   Müller\nSQ   Sequence 4 BP;\n     acgt     4\n//\n", "a.2|Müller|acgt|" },
    };

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_file_as_people_save_it_reads_as_the_clean_one(string clean, string expected)
    {
        string[] texts =
        [
            clean, clean.Replace("\n", "\r\n"), clean.Replace('\n', '\r'), clean.Replace("\n", "\r\r\n"), clean.Replace("\n", " \t\n"),
            clean.Replace("\n", "\n\n"), "\n \n" + clean + "\n\n", clean.TrimEnd(), "# a note\n; another\n" + clean + "# the end\n", clean + "\u001A",
        ];
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, new UTF32Encoding(true, true), Encoding.Latin1];
        foreach (string text in texts)
        {
            foreach (Encoding encoding in encodings)
            {
                Assert.Equal(expected, string.Join(' ', Read(encoding.GetBytes(text))));
                Assert.Equal(expected, string.Join(' ', Read([.. encoding.Preamble, .. encoding.GetBytes(text)])));
            }
        }

        Assert.Equal($"{expected} {expected}", string.Join(' ', Read($"\uFEFF{clean}\uFEFF{clean}")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF")]
    [InlineData("\r\n \n# nothing here\n")]
    public void An_empty_file_has_no_records(string text) => Assert.Empty(Read(text, new() { Format = SequenceFormat.Fastq }));

    [Fact]
    public void A_guessed_code_page_draws_one_warning()
    {
        using SequenceReader reader = SequenceReader.Open(new MemoryStream([.. ">a\nA\n>b 5"u8, 0x80, .. "\nA\n>c "u8, 0xE9]), "f");
        Assert.Equal(["", "5€", "é"], [reader.Read().Description, reader.Read().Description, reader.Read().Description]);
        Assert.True(reader.TryTakeWarning(out string warning));
        Assert.StartsWith("f, line 3: the text is not UTF-8", warning);
        Assert.False(reader.TryTakeWarning(out _));
    }

    [Fact]
    public void Broken_or_mixed_UTF_16_is_refused()
    {
        byte[] wide = Encoding.Unicode.GetBytes(">a\nACGT\n");
        Assert.Equal("InvalidEncoding", Assert.Throws<SeqToolsException>(() => Read(wide[..^3])).ErrorId);
        Assert.Equal("InvalidHeader", Assert.Throws<SeqToolsException>(() => Read([.. ">b\nAC\n"u8, .. wide])).ErrorId);
    }

    [Theory]
    [InlineData("@a\nA\n+\nI\n", SequenceFormat.Fasta, "it is FASTQ, not FASTA. Read it with Import-FastqSequence")]
    [InlineData(">a\nA\n", SequenceFormat.Fastq, "Import-FastaSequence")]
    [InlineData("@HD\tVN:1.6\n", SequenceFormat.Fastq, "Import-Sam")]
    [InlineData("r\t4\t*\t0\t0\t*\t*\t0\t0\tA\tI\n", SequenceFormat.Fasta, "Import-Sam")]
    [InlineData("BAM\u0001\0\0\0\0", SequenceFormat.Fasta, "it is BAM")]
    [InlineData("LOCUS a\n", SequenceFormat.Fasta, "it is GenBank, not FASTA. Read it with Import-Sequence")]
    [InlineData("CRAM\u0003\0", null, "samtools view")]
    [InlineData("PK\u0003\u0004", null, "zip")]
    [InlineData("{\\rtf1 >a", null, "plain text")]
    [InlineData("\u007FELF\0\0\0", null, "binary")]
    [InlineData("ACGT\n", null, "line 1: 'ACGT' has no header")]
    public void The_wrong_format_is_named(string text, SequenceFormat? expected, string message) => Assert.Contains(message, Refusal(text, new() { Format = expected }));
}
