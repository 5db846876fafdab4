using System.Text.RegularExpressions;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Sequences;

public sealed class RecordViewsTests
{
    private static readonly SequenceRecord Read = new("r", new Sequence("GAtTNCA"), "a read", "!5I#I5\"");

    [Fact]
    public void Slices_trims_and_labels_share_the_letters_and_qualities()
    {
        foreach (SequenceRecord view in new[] { Read.Slice(1, 6), Read.TrimByQuality(20), Read.Slice(1, 6).Label(':', "2-6", keepId: false) })
        {
            Assert.Same(Read.Letters.Array, view.Letters.Array);
            Assert.Same(Read.Qualities.Array, view.Qualities.Array);
            Assert.Equal(("AtTNC", "5I#I5", "a read"), (view.Sequence.Letters, view.Quality, view.Description));
        }

        Assert.Equal("", Read.TrimByQuality(41).Quality);
    }

    [Fact]
    public void Sequences_and_records_concatenate()
    {
        Assert.Equal("GAtTNCAuu", (Read.Sequence + new Sequence("uu")).Letters);
        Assert.Equal(SequenceAlphabet.Protein, (new Sequence("MEL") + "GAT").Alphabet);
        Assert.Equal(SequenceAlphabet.Protein, (new Sequence("") + new Sequence("MEL")).Alphabet);
        SequenceRecord joined = Read.Slice(5, 7) + Read.Slice(0, 2);
        Assert.Equal(("r", "CAGA", "5\"!5"), (joined.Id, joined.Sequence.Letters, joined.Quality));

        Assert.Equal("InvalidLetter", Assert.Throws<SeqToolsException>(() => Read.Sequence + "MEL").ErrorId);
        Assert.Equal("MixedAlphabets", Assert.Throws<SeqToolsException>(() => Read.Sequence + new Sequence("MEL")).ErrorId);
        Assert.Equal("MixedQualities", Assert.Throws<SeqToolsException>(() => Read + new SequenceRecord("s", Read.Sequence)).ErrorId);
    }

    [Theory]
    [InlineData(10, 4, 4, "0-4 4-8 8-10")]
    [InlineData(10, 4, 3, "0-4 3-7 6-10")]
    [InlineData(10, 2, 5, "0-2 5-7")]
    [InlineData(3, int.MaxValue, int.MaxValue, "0-3")]
    [InlineData(0, 4, 4, "")]
    public void Windows_end_with_the_first_that_reaches_the_end(int length, int size, int step, string expected) =>
        Assert.Equal(expected, string.Join(' ', Pieces.BySize(length, size, step).Select(piece => $"{piece.Start}-{piece.End}")));

    [Fact]
    public void Cutting_at_a_delimiter_agrees_with_a_regular_expression()
    {
        var random = new Random(1);
        for (int round = 0; round < 500; round++)
        {
            string letters = random.Letters(random.Next(40), "ANnTu"), delimiter = random.Letters(random.Next(1, 3), "NnTU");
            int run = random.Next(1, 4);
            string pattern = $"(?:{Regex.Replace(delimiter, "[TU]", "[TU]")}){{{run},}}";
            Assert.Equal(
                Regex.Split(letters, pattern, RegexOptions.IgnoreCase).Where(piece => piece.Length > 0),
                Pieces.Between(new Sequence(letters), delimiter, run).Select(piece => letters[piece.Start..piece.End]));
        }

        Assert.Equal([(0, 2), (3, 4)], Pieces.Between(new Sequence("aNnb", SequenceAlphabet.Text), "n", 1));
    }
}
