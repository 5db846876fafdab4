using System.Globalization;
using System.Text.RegularExpressions;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Sequences;

public sealed class GeneticCodeTests
{
    [Fact]
    public void The_tables_are_exactly_those_of_NCBI()
    {
        const string Table = @"id (\d+) ,\s+ncbieaa\s+""(\S+)"".*?Base1\s+(\w+).*?Base2\s+(\w+).*?Base3\s+(\w+)";
        Dictionary<int, GroupCollection> tables = Regex.Matches(File.ReadAllText(TestData.Corpus("matrices/gc.prt")), Table, RegexOptions.Singleline)
            .ToDictionary(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture), match => match.Groups);
        Assert.Equal(27, tables.Count);
        for (int id = 0; id < 40; id++)
        {
            if (tables.TryGetValue(id, out GroupCollection table))
                Assert.Equal(table[2].Value, Translate(string.Concat(Enumerable.Range(0, 192).Select(i => table[3 + i % 3].Value[i / 3])), id: id));
            else
                Assert.Throws<SeqToolsException>(() => GeneticCode.FromId(id));
        }
    }

    [Fact]
    public void An_ambiguous_codon_is_X_unless_all_its_codons_agree()
    {
        string[] codes = ["AA", "CC", "GG", "UT", "RAG", "YCT", "SCG", "WAT", "KGT", "MAC", "BCGT", "DAGT", "HACT", "VACG", "NACGT"];
        GeneticCode standard = GeneticCode.FromId(1);
        foreach ((string a, string b, string c) in from a in codes from b in codes from c in codes select (a, b, c))
        {
            string all = string.Concat(from x in a[1..] from y in b[1..] from z in c[1..] select $"{x}{y}{z}");
            string meanings = standard.Translate(new Sequence(all + a[0] + b[0] + c[0], SequenceAlphabet.Dna)).ToString();
            Assert.Equal(meanings[..^1].Distinct().Count() == 1 ? meanings[0] : 'X', meanings[^1]);
        }
    }

    [Theory]
    [InlineData("atgGCCUGAt", 1, "MA*")]
    [InlineData("ATGGCCTGAT", 2, "WPD")]
    [InlineData("ATGGCCTGAT", 3, "GL")]
    [InlineData("ATGGCCTGAT", -1, "IRP")]
    [InlineData("ATGGCCTGAT", -2, "SGH")]
    [InlineData("ATGGCCTGAT", -3, "QA")]
    [InlineData("ATGG-CTGA", 1, "MX*")]
    [InlineData("A", -3, "")]
    public void A_frame_starts_at_its_letter_of_its_strand(string bases, int frame, string protein) => Assert.Equal(protein, Translate(bases, frame));

    private static string Translate(string bases, int frame = 1, int id = 1) => GeneticCode.FromId(id).Translate(new Sequence(bases), frame).ToString();
}
