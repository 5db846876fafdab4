using System.Globalization;
using System.Text;
using SeqTools.Alignment;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Alignment;

public class PairwiseAlignerTests
{
    private static readonly AlignmentOptions Unit = new() { Match = 1, Mismatch = -1, GapOpen = 0, GapExtend = -1 };

    [Fact]
    public void A_band_may_leave_the_main_diagonal_where_the_ends_are_free()
    {
        PairwiseAlignment found = Align(new string('T', 20) + "GACCAGTT", "GACCAG", Unit with { Mode = AlignmentMode.SemiGlobal, LowerDiagonal = 18, UpperDiagonal = 22 });
        Assert.Equal((6, 20, 26), (found.Score, found.ReferenceStart, found.ReferenceEnd));
    }

    [Theory]
    [InlineData(0, -7)]
    [InlineData(1, -4)]
    [InlineData(2, -4)]
    [InlineData(3, 4)]
    public void A_band_includes_its_edges(int halfWidth, int score) =>
        Assert.Equal(score, Align("GGGACGTACTTCA", "ACGTACTTCAGGG", Unit with { LowerDiagonal = -halfWidth, UpperDiagonal = halfWidth }).Score);

    [Theory]
    [InlineData("GAT", "", -3, "3D")]
    [InlineData("", "MEF", -3, "3I")]
    [InlineData("", "", 0, "")]
    [InlineData("acgt", "ACGU", 0, "4M")]
    [InlineData("ACNT", "ACNT", -1, "4M")]
    [InlineData("CAAAAG", "CAAAG", -1, "1M1D4M")]
    public void Edit_distances_of_awkward_pairs(string reference, string query, int score, string cigar)
    {
        PairwiseAlignment found = Align(reference, query, new AlignmentOptions { EditDistance = true });
        Assert.Equal((score, cigar, -score), (found.Score, found.Cigar, found.Errors));
    }

    [Fact]
    public void Defaults_follow_the_alphabet_and_a_matrix_decides_the_alphabet()
    {
        Assert.Equal(6 * 2 - 5 - 3 * 2, Align("ACGTTTACG", "ACGACG").Score);
        Assert.Equal(11 + 11 - 11 - 1, Align("WEW", "ww").Score);
        Assert.Equal(4 + 9 + 5 + 6, Align("ACTG", "ACTG", new AlignmentOptions { Matrix = SubstitutionMatrix.Get("blosum62") }).Score);
        Assert.Equal(5 + 1 - 1, Align("URN", "tAN", new AlignmentOptions { Matrix = SubstitutionMatrix.Get("NUC.4.4") }).Score);
        Assert.Equal(11 - 1, Align("WU", "WU").Score); // BLOSUM62 has no U, so it scores as X.
        Assert.Equal(-1, Align("aB", "AB", new AlignmentOptions { Alphabet = SequenceAlphabet.Text }).Score);
    }

    [Theory]
    [InlineData(AlignmentMode.Global)]
    [InlineData(AlignmentMode.Local)]
    public void Case_and_U_make_no_difference_in_a_group(AlignmentMode mode)
    {
        var random = new Random(42);
        string[] references = [.. Enumerable.Range(0, 64).Select(_ => random.Letters(40))];
        using var aligner = new PairwiseAligner(new AlignmentOptions { Mode = mode, ScoreOnly = true });
        Assert.Equal(
            Enumerable.Repeat(80L, 64),
            aligner.AlignAll(references.Select(reference => RandomPairs.Pair(reference, reference.ToLowerInvariant().Replace('t', 'u')))).Select(result => result.Score));
    }

    [Fact]
    public void A_gap_may_be_longer_than_many_tiles()
    {
        var random = new Random(41);
        string left = random.Letters(1500, "AC"), right = random.Letters(1500, "AC"), gap = new('G', 5000);
        Assert.Equal("1500M5000D1500M", Align(left + gap + right, left + right).Cigar);
        Assert.Equal("1500M5000I1500M", Align(left + right, left + gap + right).Cigar);
    }

    [Fact]
    public void Options_that_do_not_go_together_are_refused()
    {
        AlignmentOptions[] wrong =
        [
            new() { EditDistance = true, GapOpen = 1 }, new() { EditDistance = true, Mode = AlignmentMode.Local }, new() { MaxErrors = 1 },
            new() { EditDistance = true, MaxErrors = -1 }, new() { Match = 1, Matrix = SubstitutionMatrix.Get("PAM30") }, new() { Mismatch = 3 },
            new() { Mode = AlignmentMode.Local, FreeEndGaps = FreeEnds.All }, new() { LowerDiagonal = 1, UpperDiagonal = 0 }, new() { GapOpen = int.MinValue },
        ];
        Assert.All(wrong, options => Assert.Throws<SeqToolsException>(() => new PairwiseAligner(options)));
    }

    [Fact]
    public void Work_that_is_too_large_is_refused_or_can_be_cancelled()
    {
        SequencePair pair = RandomPairs.Pair(new string('A', 600_000), new string('C', 600_000));
        using PairwiseAligner tracing = new(), scoring = new(new AlignmentOptions { ScoreOnly = true });
        Assert.Equal("AlignmentTooLarge", Assert.Throws<SeqToolsException>(() => tracing.Align(pair.Reference, pair.Query)).ErrorId);
        using var stop = new CancellationTokenSource(20);
        Assert.Throws<OperationCanceledException>(() => scoring.Align(pair.Reference, pair.Query, stop.Token));
    }

    [Fact]
    public void The_display_wraps_and_counts_from_one()
    {
        PairwiseAlignment found = Align("TTTTGATTACAGGCTTAACC", "GATTCCAGGTTAACC", Unit with { Mode = AlignmentMode.Local });
        const string Expected = """
            seq2 against seq1: score 12, identity 14/16 (87.5%), gaps 1

            seq1  5 GATTACAGGC 14
                    ||||.||||
            seq2  1 GATTCCAGG- 9

            seq1 15 TTAACC 20
                    ||||||
            seq2 10 TTAACC 15
            """;
        Assert.Equal(Expected, found.ToString(25, coloured: false), ignoreLineEndingDifferences: true);
        Assert.Contains("GATT\e[31mC\e[0mCAGG\e[33m-\e[0m 9", found.ToString(25, coloured: true));
    }

    [Fact]
    public void The_standard_matrices_have_the_numbers_of_the_corpus()
    {
        foreach (string name in StandardMatrices.Names.Split(", "))
        {
            string path = TestData.Corpus($"matrices/{name}");
            string[][] lines = [.. File.ReadLines(path).Where(line => line.Trim() is [not '#', ..]).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
            foreach (SubstitutionMatrix matrix in new[] { SubstitutionMatrix.Get(name), SubstitutionMatrix.Load(path) })
            {
                Assert.Equal(string.Concat(lines[0]), matrix.Letters);
                Assert.Equal(lines[1..].SelectMany(fields => fields[1..]).Select(field => int.Parse(field, CultureInfo.InvariantCulture)), matrix.Scores);
            }
        }
    }

    [Fact]
    public void A_matrix_file_reads_as_people_save_it_and_refuses_letters_that_it_lacks()
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch["m"], "# mine\r\n\r\n\ta\tc\r\nc\t-2\t+3\r\na\t1\t-7", Encoding.Unicode);
        var options = new AlignmentOptions { Matrix = SubstitutionMatrix.Load(scratch["m"]) };
        Assert.Equal((-7, -2), (Align("A", "C", options).Score, Align("C", "A", options).Score));
        Assert.Equal("LetterNotInMatrix", Assert.Throws<SeqToolsException>(() => Align("AC", "AG", options)).ErrorId);
    }

    [Theory]
    [InlineData("# nothing", "m: the file holds no matrix")]
    [InlineData(">r\nACGT", "m, line 1: expected the column letters")]
    [InlineData("A A", "line 1: 'A' has a second column")]
    [InlineData("A C\nA 1 2", "no row for 'C'")]
    [InlineData("A C\nA 1 2\nA 1 2", "line 3: 'A' has a second row")]
    [InlineData("A C\n1 2", "line 2: a row must start with")]
    [InlineData("A C\nA 1", "line 2: the row of 'A' has 1 scores for 2 columns")]
    [InlineData("A C\nA 1 0.5", "line 2: '0.5' is not a whole number")]
    public void A_malformed_matrix_is_refused_with_its_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<SeqToolsException>(() => SubstitutionMatrix.Parse(text, "m")).Message);

    private static PairwiseAlignment Align(string reference, string query, AlignmentOptions options = null)
    {
        using var aligner = new PairwiseAligner(options);
        return aligner.Align(reference, query);
    }
}
