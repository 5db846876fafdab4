using SeqTools.Alphabets;
using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Formats.SequenceFiles;

namespace SeqTools.Tests.Formats.Fasta;

public class FastaParserTests
{
    [Theory]
    [InlineData(">a\nAC\n\nGT\n", "a||ACGT|")]
    [InlineData(">a\n>b\tx  y \n", "a||| b|x  y||")]
    [InlineData("> a b\n  1 acgt ACGT\n 9 nn\u00A0n 11\n//\n >c\nA-C.*", "a|b|acgtACGTnnn| c||A-C.*|")]
    [InlineData(">a\n;ACGT\nAC\n# GG\nGT\n! no\n", "a||ACGT|")]
    public void Reads(string text, string expected) => Assert.Equal(expected, string.Join(' ', Read(text)));

    [Theory]
    [InlineData(">a\nAC\n>b\nAEC\n", SequenceAlphabet.Dna, "f, line 4: 'b' has 'E' in its sequence, which is not in the Dna alphabet.")]
    [InlineData(">a\r\nAC>b\r\nAC\r\n", null, "f, line 2: 'a' has '>' in its sequence. Were two files joined without a line break?")]
    [InlineData(">a\nAC\n@r\nAC\n+\nII\n", null, "f, line 3: 'a' has '@'")]
    [InlineData(">a\nAC\0\0\0", null, "f, line 2: 'a' has the byte 0x00")]
    [InlineData(">a\n30 31 32\n", null, "f, line 1: 'a' has numbers but no letters")]
    public void Refuses(string text, SequenceAlphabet? alphabet, string message) => Assert.StartsWith(message, Refusal(text, new() { Alphabet = alphabet }));

    [Fact]
    public void Text_keeps_blanks_digits_and_signs() =>
        Assert.Equal(["a||1 fat cat; #é!|"], Read(">a\n1 fat cat\n; #é!\n", new() { Alphabet = SequenceAlphabet.Text }));

    [Fact]
    public void The_first_letters_decide_the_alphabet_once()
    {
        static SequenceAlphabet[] Alphabets(string text) => [.. Records(new TrickleStream(Bytes(text), 100)).Select(record => record.Sequence.Alphabet).Distinct()];
        string dna = string.Concat(Enumerable.Repeat(">d\nACGT\n", 2499));
        Assert.Equal([SequenceAlphabet.Protein], Alphabets(dna + ">p\nMEEF\n" + dna));
        Assert.Equal([SequenceAlphabet.Dna], Alphabets(dna + ">d\nACGT\n>p\nMEEF\n"));
        Assert.Equal([SequenceAlphabet.Rna], Alphabets(">r\nACGU\n"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(61)]
    public void Records_of_every_size_survive_side_by_side(int width)
    {
        var random = new Random(width);
        int[] lengths = [.. Enumerable.Range(0, 120).Select(_ => random.Next(1 << random.Next(18)))];
        string[] letters = [.. lengths.Select(length => random.Letters(length))];
        string text = string.Concat(letters.Select((each, i) => $">s{i}\n{string.Join('\n', each.Chunk(width > 0 ? width : 1 << 20).Select(line => new string(line)))}\n"));
        string[] expected = [.. letters.Select((each, i) => $"s{i}||{each}|")];
        Assert.Equal(expected, Show(Records(new MemoryStream(Bytes(text)))));

        // In a file the parser looks ahead for the next '>', and one in a comment misleads it.
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch["a.fa"], text);
        Assert.Equal(expected, Show(SequenceReader.ReadAll(scratch["a.fa"])));
        File.WriteAllText(scratch["a.fa"], text.Replace("\nACGTA", "\n; a > b\nACGTA"));
        Assert.Equal(expected, Show(SequenceReader.ReadAll(scratch["a.fa"])));
    }

    [Fact]
    public void A_chromosome_gets_an_array_of_exactly_its_size()
    {
        const int Length = 35_000_000;
        byte[] block = Bytes(new Random(1).Letters(100_003)), file = new byte[Length + 3];
        for (int start = 3; start < file.Length; start += block.Length)
            block.AsSpan(0, Math.Min(block.Length, file.Length - start)).CopyTo(file.AsSpan(start));
        ">c\n"u8.CopyTo(file);
        SequenceRecord record = Assert.Single(Records(new MemoryStream(file)));
        Assert.True(record.Letters.Array.AsSpan().SequenceEqual(file.AsSpan(3)));
    }

    [Fact]
    public void The_corpus_reads_as_seqkit_reads_it()
    {
        string[] files = [.. Directory.GetFiles(TestData.Corpus("fasta")).Where(file => !file.Contains("_blast") && !file.Contains("_pearson"))];
        Assert.Equal(20, files.Length);
        IEnumerable<string> ours = files.SelectMany(file => Read(File.ReadAllBytes(file))).Select(record => record.Split('|')[^2]);
        Assert.Equal(TestData.RunPeer("seqkit", ["seq", "-s", "-w0", "-t", "unlimit", .. files]).TrimEnd().Split('\n'), ours);

        Assert.Equal(Show(SequenceReader.ReadAll(TestData.Corpus("fasta/aster.pro"))), Show(SequenceReader.ReadAll(TestData.Corpus("fasta/aster_blast.pro"))));
        Assert.Contains("line 1: 'Some header'", Refusal(File.ReadAllText(TestData.Corpus("fasta/aster_pearson.pro"))));
    }

    [Fact]
    public void Only_a_whole_no_break_space_and_the_end_mark_are_dropped_wherever_the_buffer_ends()
    {
        for (string before = "A"; before.Length < 12; before += "A")
        {
            Assert.Equal([$"a||{before}C|"], Read($">a\n{before}\u00A0C\n"));
            Assert.Equal([$"a||{before}|"], Read($">a\n{before}\u001A"));
            Assert.Equal([$"{before}|||"], Read($">{before}\u001A"));
            foreach (string after in (string[])["C\n", "\n", ""])
            {
                byte[] file = [.. Bytes($">a\n{before}"), 0xC2, .. Bytes(after)];
                Assert.Equal("InvalidLetter", Assert.Throws<SeqToolsException>(() => Read(file)).ErrorId);
            }
        }
    }
}
