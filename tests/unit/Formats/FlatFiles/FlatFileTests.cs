using SeqTools.Formats;
using SeqTools.Sequences;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Formats.SequenceFiles;

namespace SeqTools.Tests.Formats.FlatFiles;

public class FlatFileTests
{
    private const string Counts = """
        cor6_6.gb 6 2819, cor6_6.gb.bgz 6 2819, NC_005816.gb 1 9609, gbvrl1_start.seq 3 5769, one_of.gb 1 2509, origin_line.gb 1 180,
        addgene-plasmid-39296-sequence-49545.gbk 1 3938, blank_seq.gb 1 360, protein_refseq2.gb 1 182, 1MRR_A.gp 1 375, NT_019265.gb 1 0,
        tsa_acropora.gb 1 0, no_end_marker.gb 1 6497, wrong_sequence_indent.gb 1 6497, invalid_locus_line_spacing.gb 1 6497,
        TRBG361.embl 1 1859, AE017046.embl 1 9609, AAA03323.embl 1 1545, SC10H5.embl 1 4870, U87107.embl 1 8840, DD231055_edited.embl 1 315,
        RepBase23.02.embl 1 799, embl_with_0_line.embl 1 1740, epo_prt_selection.embl 9 1435, DS830848.embl 1 0, patents.embl 4 0,
        101ma_no_coords.embl 1 154, xx_after_co.embl 1 120
        """;

    [Fact]
    public void The_corpus_has_its_records_and_letters()
    {
        foreach (string row in Counts.Split(',', StringSplitOptions.TrimEntries))
        {
            string name = row.Split(' ')[0];
            string[] records = Read(File.ReadAllBytes(TestData.Corpus($"{(name.EndsWith(".embl", StringComparison.Ordinal) ? "embl" : "genbank")}/{name}")));
            Assert.Equal(row, $"{name} {records.Length} {records.Sum(record => record.Split('|')[^2].Length)}");
        }

        static SequenceRecord Only(string name) => SequenceReader.ReadAll(TestData.Corpus(name)).Single();
        SequenceRecord genBank = Only("genbank/NC_005816.gb");
        Assert.Equal(("NC_005816.1", "Yersinia pestis biovar Microtus str. 91001 plasmid pPCP1, complete sequence"), (genBank.Id, genBank.Description));
        Assert.Equal(Only("genbank/NC_005816.fna").Sequence, genBank.Sequence);
        Assert.Equal(Only("embl/AE017046.embl").Sequence, genBank.Sequence);
    }

    [Theory]
    [InlineData("LOCUS       x 6 bp DNA\nORIGIN\n        1 acgtac\n//\n", "x||acgtac|")]
    [InlineData("LOCUS       x\nACCESSION   .\nVERSION     .\nORIGIN\nacgtac\n//\n", "x||acgtac|")]
    [InlineData("ID   x; SV 1; linear; DNA; 6 BP.\nSQ   Sequence 6 BP;\n     acg tac\n//\n", "x.1||acgtac|")]
    public void Reads_bare_entries(string text, string expected) => Assert.Equal([expected], Read(text));

    [Theory]
    [InlineData("LOCUS x 6 bp\nORIGIN\n 1 acg", "f, line 3: the entry 'x' is cut short")]
    [InlineData("LOCUS x 6 bp\nDEFINITION a\nLOCUS y 1 bp\nORIGIN\n 1 a\n//\n", "f, line 2: the entry 'x' is cut short")]
    [InlineData("ID   x; 6 BP.\nSQ\n acg\n//\n", "f, line 4: the entry 'x' declares 6 letters but has 3.")]
    [InlineData("LOCUS x 1 bp\nORIGIN\n 1 a\n//\n>y\nACGT\n", "f, line 5: a new entry must start here")]
    public void Refuses(string text, string message) => Assert.StartsWith(message, Refusal(text));

    [Theory]
    [InlineData("genbank/NC_005816.gb", "\nORIGIN")]
    [InlineData("embl/AE017046.embl", "\nSQ ")]
    public void The_sequence_is_laid_out_as_the_databases_do(string name, string keyword)
    {
        using var scratch = new ScratchFolder();
        string original = TestData.Corpus(name), copy = Write(scratch[Path.GetFileName(name)], SequenceReader.ReadAll(original));
        IEnumerable<string> Block(string file) => File.ReadAllText(file).Split(keyword)[1].TrimEnd().Split('\n').Select(line => line.TrimEnd());
        Assert.Equal(Block(original), Block(copy));
        if (name.StartsWith('g'))
            Assert.Equal(File.ReadLines(original).First()[23..55], File.ReadLines(copy).First()[23..55]);
    }
}
