using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Sequences;

[Trait("Kind", "Kernel")]
public class SequenceTests
{
    [Theory]
    [InlineData("acgtn", SequenceAlphabet.Dna)]
    [InlineData("ACGU", SequenceAlphabet.Rna)]
    [InlineData("ACGR", SequenceAlphabet.Dna)]
    [InlineData("ACRR", SequenceAlphabet.Protein)]
    [InlineData("AAAAAAAE", SequenceAlphabet.Protein)]
    public void The_alphabet_is_guessed(string letters, SequenceAlphabet expected) => Assert.Equal(expected, new Sequence(letters).Alphabet);

    [Fact]
    public void A_slice_shares_its_memory()
    {
        var whole = new Sequence("GATTACA");
        Assert.Same(whole.Segment.Array, whole.Last(4).First(2).Segment.Array);
        Assert.Equal("TA", whole.Last(4).First(2).ToString());
        Assert.Equal("OutOfRange", Assert.Throws<SeqToolsException>(() => whole.Slice(5, 3)).ErrorId);
    }

    [Fact]
    public void Case_and_U_count_only_in_text()
    {
        Assert.Equal(new Sequence("acgt"), new Sequence("ACGU"));
        Assert.Equal(new Sequence("acgt").GetHashCode(), new Sequence("ACGU").GetHashCode());
        Assert.NotEqual(new Sequence("MEU"), new Sequence("MET"));
        Assert.NotEqual(new Sequence("a", SequenceAlphabet.Text), new Sequence("A", SequenceAlphabet.Text));
    }

    [Fact]
    public void Complements_and_codes_follow_the_IUPAC_table()
    {
        const string From = "ACGTURYSWKMBDHVNacgturyswkmbdhvn-*", To = "TGCAAYRSWMKVHDBNtgcaayrswmkvhdbn-*";
        var random = new Random(1);
        for (int length = 0; length < 70; length++)
        {
            string letters = random.Letters(length, From);
            var sequence = new Sequence(new Sequence(letters).Segment, SequenceAlphabet.Dna);
            Assert.Equal(string.Concat(letters.Reverse().Select(letter => To[From.IndexOf(letter)])), sequence.ReverseComplement().ToString());

            byte[] codes = new byte[length];
            Nucleotides.Encode(sequence.Span, codes);
            Assert.Equal(letters.ToUpperInvariant().Replace('U', 'T').Select(letter => "ACGT".Contains(letter) ? "ACGT".IndexOf(letter) : 4), codes.Select(code => (int)code));
        }
    }
}
