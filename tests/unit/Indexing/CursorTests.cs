using System.Text;
using SeqTools.Alphabets;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Indexing;

public sealed class CursorTests
{
    [Theory]
    [InlineData(SequenceAlphabet.Dna)]
    [InlineData(SequenceAlphabet.Rna)]
    [InlineData(SequenceAlphabet.Protein)]
    [InlineData(SequenceAlphabet.Text)]
    public void A_random_walk_agrees_with_a_scan(SequenceAlphabet alphabet)
    {
        var random = new Random(1);
        for (int round = 0; round < 25; round++)
        {
            string[] references = Texts.Draw(random, alphabet, random.Next(1, 700));
            using FmIndex index = Texts.Index(references, new() { Alphabet = alphabet, Sampling = random.Next(1, 40), Unidirectional = round % 2 == 1 });
            FmIndexCursor cursor = index.GetCursor();
            string pattern = "";
            for (int step = 0; step < 25; step++)
            {
                bool right = random.Next(2) == 0;
                string letters = random.Letters(random.Next(1, 3), string.Concat(references) + "W"), longer = right ? pattern + letters : letters + pattern;
                int expected = Texts.Occurrences(references, longer, alphabet).Count;
                Assert.Equal(expected, index.Count(Texts.Of(longer, alphabet)));
                Assert.Equal(expected > 0, right ? cursor.ExtendRight(Texts.Of(letters, alphabet)) : cursor.ExtendLeft(Texts.Of(letters, alphabet)));
                pattern = expected > 0 ? longer : pattern;
                Assert.Equal(Texts.Normal(pattern, alphabet), Encoding.Latin1.GetString(cursor.Query.AsSpan()));
                if (pattern.Length > 0)
                    Assert.Equal(Texts.Occurrences(references, pattern, alphabet), cursor.Locate().Select(found => (found.ReferenceIndex, found.Start)).Order());
            }
        }
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void Children_and_siblings_list_every_kmer(bool right, bool unidirectional)
    {
        string[] references = ["GATTACANNGATTC", "", "ACAGATT"];
        using FmIndex index = Texts.Index(references, new() { Unidirectional = unidirectional });
        List<(string, long)> found = [];
        void Descend(FmIndexCursor cursor)
        {
            if (cursor.Length == 3)
                found.Add((cursor.ToString(), cursor.Count));
            else if (right ? cursor.ExtendRight() : cursor.ExtendLeft())
                do Descend(cursor.Clone()); while (cursor.NextSibling());
        }

        Descend(index.GetCursor());
        Assert.Equal<(string, long)>([("ACA", 2), ("AGA", 1), ("ATT", 3), ("CAG", 1), ("GAT", 3), ("TAC", 1), ("TTA", 1), ("TTC", 1)], right ? found : [.. found.Order()]);
    }

    [Fact]
    public void The_empty_pattern_is_at_every_letter_and_has_no_sibling()
    {
        using FmIndex index = Texts.Index(["ACN", "", "G"]);
        FmIndexCursor cursor = index.GetCursor();
        Assert.False(cursor.NextSibling());
        Assert.Equal((4, 0), (cursor.Count, index.Count("")));
        Assert.Equal([(0, 0), (0, 1), (0, 2), (2, 0)], cursor.Locate().Select(found => (found.ReferenceIndex, found.Start)).Order());
    }

    [Fact]
    public void A_batch_counts_like_a_scan()
    {
        var random = new Random(2);
        string text = random.Letters(3000, "ACGTACGTACGTN");
        using FmIndex index = Texts.Index([text]);
        string[] patterns = [.. Enumerable.Range(0, 200).Select(_ => string.Concat(text.AsSpan(random.Next(2980), random.Next(1, 12)), random.Letters(random.Next(2))))];
        var ranges = new RowRange[patterns.Length];
        ExactSearch.Find(index, [.. patterns.Select(pattern => Texts.Of(pattern, SequenceAlphabet.Dna).Segment)], ranges);
        Assert.Equal(patterns.Select(pattern => Texts.Occurrences([text], pattern, SequenceAlphabet.Dna).Count), ranges.Select(range => (int)range.Count));
    }

    [Fact]
    public void Indexes_are_equal_by_content()
    {
        using FmIndex index = Texts.Index(["ACGTN", "TT"]), same = Texts.Index(["acgun", "TT"], new() { Sampling = 9, Unidirectional = true });
        Assert.True(index.Equals(same) && index.GetHashCode() == same.GetHashCode());
        foreach (string[] other in (string[][])[["ACGTR", "TT"], ["ACGTA", "TT"], ["ACGTN", "TG"], ["ACGT", "NTT"], ["ACGTN", "TT", ""]])
            Assert.False(index.Equals(Texts.Index(other)));
        Assert.False(index.Equals(Texts.Index(["ACGTN", "TT"], new() { Alphabet = SequenceAlphabet.Protein })));
        Assert.False(index.Equals(FmIndex.Build([new("r0", new("ACGTN")), new("other", new("TT"))])));
        Assert.False(index.Equals(null));
    }

    [Fact]
    public void Use_after_dispose_throws_and_a_lease_outlives_it()
    {
        FmIndex index = Texts.Index([new Random(3).Letters(1_000_000)]);
        FmIndexCursor cursor = index.GetCursor();
        using IEnumerator<Occurrence> occurrences = cursor.Locate().GetEnumerator();
        Assert.True(occurrences.MoveNext());
        uint Locate() => index.Samples.Locate(new DnaRankTable(index.Forward), 500_000);
        uint position = Locate();
        using (IndexMemory.Lease lease = index.Lease())
        {
            index.Dispose();
            Assert.Equal(position, Locate());
            Assert.Throws<ObjectDisposedException>(lease.ThrowIfDisposed);
        }

        index.Dispose();
        Assert.All<Func<object>>(
            [() => index.Count("A"), index.GetCursor, () => cursor.ExtendLeft('A'), () => cursor.ExtendRight(), cursor.Locate, () => occurrences.MoveNext()],
            use => Assert.Throws<ObjectDisposedException>(use));
    }
}
