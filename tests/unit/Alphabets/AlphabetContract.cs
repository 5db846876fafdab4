using System.Runtime.CompilerServices;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Kmers;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Alphabets;

/// <summary>What holds for every alphabet.</summary>
public abstract class AlphabetContract<T>(int bitsPerLetter)
    where T : struct, IAlphabet
{
    [Fact]
    public void Ranks_and_letters_are_inverse()
    {
        Assert.Equal(1, Unsafe.SizeOf<Letter<T>>());
        Assert.Equal(0, default(Letter<T>).Rank);
        for (int rank = 0; rank < T.Letters.Length; rank++)
        {
            Assert.Equal(T.Letters[rank], Letter.FromRank<T>(rank).Character);
            Assert.Equal(Letter.FromRank<T>(rank), new Letter<T>(T.Letters[rank]));
        }

        Assert.Throws<ArgumentOutOfRangeException>(() => Letter.FromRank<T>(T.Letters.Length));
        Assert.Throws<ArgumentOutOfRangeException>(() => Letter.FromRank<T>(-1));
    }

    [Fact]
    public void A_foreign_character_is_refused_or_substituted()
    {
        foreach (char character in "\0 \u00C1\u0141\uFFFF")
        {
            Assert.False(Letter.IsValid<T>(character));
            Assert.Equal("InvalidLetter", Assert.Throws<SeqToolsException>(() => new Letter<T>(character)).ErrorId);
            Assert.Equal(T.Substitute(character), Letter.Nearest<T>(character).Character);
        }
    }

    [Fact]
    public void Ranks_validity_and_substitutes_are_those_of_SeqAn3()
    {
        string[] expected = SeqAn3Output.Lines("alphabet").Single(line => line[0] == typeof(T).Name);
        Assert.Equal(expected[1], T.Letters);
        for (char character = '!'; character <= '~'; character++)
        {
            // Pyrrolysine is a lysine, K, which SeqAn3 writes as L in this one alphabet.
            char nearest = typeof(T) == typeof(Aa20) && character is 'O' or 'o' ? 'K' : expected[2][character - '!'];
            Assert.Equal((character, nearest), (character, Letter.Nearest<T>(character).Character));
            Assert.Equal((character, expected[3][character - '!'] == '1'), (character, Letter.IsValid<T>(character)));
        }
    }

    [Fact]
    public void Packed_letters_behave_like_a_list()
    {
        var random = new Random(1);
        char[] letters = [.. random.Letters(640, T.Letters)];
        var packed = new PackedSequence<T>(new Sequence(new string(letters), SequenceAlphabet.Text));
        Assert.InRange(packed.SizeInBytes, 80 * bitsPerLetter, 80 * bitsPerLetter * 1.1);

        for (int i = 0; i < 300; i++)
        {
            int position = random.Next(letters.Length);
            packed[position] = new Letter<T>(letters[position] = random.Letters(1, T.Letters)[0]);
        }

        var grown = new PackedSequence<T>();
        foreach (Letter<T> letter in packed)
            grown.Add(letter);
        Assert.Equal(new string(letters), grown.ToString());
        Assert.Throws<ArgumentOutOfRangeException>(() => grown[640]);
        Assert.Throws<ArgumentOutOfRangeException>(() => grown[-1]);
        Assert.Throws<SeqToolsException>(() => new PackedSequence<T>(new Sequence(" ")));
    }
}

public abstract class NucleotideContract<T>(int bitsPerLetter, string complements) : AlphabetContract<T>(bitsPerLetter)
    where T : struct, INucleotideAlphabet
{
    [Fact]
    public void Each_letter_has_its_complement() =>
        Assert.Equal(complements, string.Concat(T.Letters.Select(letter => new Letter<T>(letter).Complement())));
}

public abstract class QualityContract<T>(int bitsPerLetter) : AlphabetContract<T>(bitsPerLetter)
    where T : struct, IQualityAlphabet
{
    [Fact]
    public void A_score_of_30_is_one_error_in_a_thousand() => Assert.Equal(0.001, new Letter<T>('?').ErrorProbability(), 12);
}

public sealed class Dna4AlphabetTests() : NucleotideContract<Dna4>(2, "TGCA");

public sealed class Dna5AlphabetTests() : NucleotideContract<Dna5>(3, "TGCNA");

public sealed class Dna15AlphabetTests() : NucleotideContract<Dna15>(4, "TVGHCDMKNYSABWR");

public sealed class Rna4AlphabetTests() : NucleotideContract<Rna4>(2, "UGCA");

public sealed class Rna5AlphabetTests() : NucleotideContract<Rna5>(3, "UGCNA");

public sealed class Rna15AlphabetTests() : NucleotideContract<Rna15>(4, "UVGHCDMKNYSABWR");

public sealed class Aa27AlphabetTests() : AlphabetContract<Aa27>(5);

public sealed class Aa20AlphabetTests() : AlphabetContract<Aa20>(5);

public sealed class Aa10LiAlphabetTests() : AlphabetContract<Aa10Li>(4);

public sealed class Aa10MurphyAlphabetTests() : AlphabetContract<Aa10Murphy>(4);

public sealed class Phred42AlphabetTests() : QualityContract<Phred42>(6);

public sealed class Phred63AlphabetTests() : QualityContract<Phred63>(6);

public sealed class Phred94AlphabetTests() : QualityContract<Phred94>(7);
