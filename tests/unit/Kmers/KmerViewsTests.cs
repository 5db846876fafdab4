using System.Globalization;
using SeqTools.Kmers;
using SeqTools.Primitives;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Kmers.PlainKmers;

namespace SeqTools.Tests.Kmers;

public sealed class KmerViewsTests
{
    [Fact]
    public void Kmer_hashes_are_those_of_SeqAn3()
    {
        string[][] cases = SeqAn3Output.Lines("kmers");
        Assert.Equal(18, cases.Length);
        foreach (string[] line in cases)
            Assert.Equal(line[2..].Select(ulong.Parse), Dna(line[0]).Kmers(KmerShape.Parse(line[1])).Select(kmer => kmer.Hash));
    }

    [Fact]
    public void Minimiser_hashes_are_those_of_SeqAn3()
    {
        string[][] cases = SeqAn3Output.Lines("minimizers");
        Assert.Equal(108, cases.Length);
        foreach (string[] line in cases)
        {
            int window = int.Parse(line[2], CultureInfo.InvariantCulture);
            IEnumerable<Kmer> ours = Dna(line[0]).Minimizers(KmerShape.Parse(line[1]), window, line[3] == "default" ? KmerViews.DefaultSeed : 0);
            Assert.Equal(line[4..].Select(ulong.Parse), ours.Select(kmer => kmer.Hash));
        }
    }

    [Theory]
    [InlineData("1")]
    [InlineData("1101")]
    [InlineData("11111111111111111111111111111111")]
    [InlineData("1101100000000000000000000000000111111111111111111111111111")]
    public void Kmers_skip_ambiguity_codes_and_span_blocks(string digits)
    {
        var random = new Random(digits.Length);
        KmerShape shape = KmerShape.Parse(digits);
        string letters = $"N{random.Letters(2500, "ACGTUacgtu")}RN{random.Letters(1023 + digits.Length)}N{random.Letters(200, "ACGTACGTn")}";
        foreach (bool canonical in new[] { false, true })
            Assert.Equal(Of(letters, digits, canonical), Dna(letters).Kmers(shape, canonical).Select(kmer => (kmer.Start, kmer.Hash)));
    }

    [Fact]
    public void Each_stretch_between_Ns_has_its_own_minimisers_at_their_true_places()
    {
        var random = new Random(2);
        KmerShape shape = KmerShape.Ungapped(5);
        string[] stretches = [.. new[] { 3, 5, 11, 12, 13, 2500, 6 }.Select(length => random.Letters(length))];
        string letters = string.Join('N', stretches);
        Kmer[] found = [.. Dna(letters).Minimizers(shape, 12)];

        Assert.Equal(stretches.SelectMany(stretch => Dna(stretch).Minimizers(shape, 12)).Select(kmer => kmer.Hash), found.Select(kmer => kmer.Hash));
        Assert.Subset(found.Select(kmer => (ulong?)kmer.Hash).Append(null).ToHashSet(), WindowMinima(letters, "11111", 12).ToHashSet());
        foreach (Kmer kmer in found)
        {
            string there = letters[(int)kmer.Start..(int)kmer.End];
            Assert.Equal(kmer.Strand == SeqTools.Sequences.Strand.Forward ? there : ReverseComplement(there), kmer.Sequence.Letters);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("011")]
    [InlineData("110")]
    [InlineData("121")]
    [InlineData("111111111111111111111111111111111")]
    [InlineData("10000000000000000000000000000000000000000000000000000000001")]
    public void A_bad_shape_is_refused(string digits) => Assert.Throws<SeqToolsException>(() => KmerShape.Parse(digits));
}
