using SeqTools.Alignment;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Alignment;

[Trait("Kind", "Kernel")]
public class AlignmentPropertyTests
{
    [Theory]
    [InlineData(AlignmentMode.Global)]
    [InlineData(AlignmentMode.Local)]
    [InlineData(AlignmentMode.SemiGlobal)]
    [InlineData(AlignmentMode.Overlap)]
    public void Groups_equal_the_oracle_and_the_pairs_on_their_own(AlignmentMode mode)
    {
        var random = new Random(1 + (int)mode);
        for (int round = 0; round < (mode == AlignmentMode.Global ? 48 : 24); round++)
        {
            (AlignmentOptions options, string letters) = RandomOptions(random, mode, round);
            int length = random.Next(1, 60);
            bool shared = random.Next(2) == 0;
            string one = random.Letters(length, letters);
            SequencePair[] pairs = [.. Enumerable.Range(0, 70)
                .Select(_ => shared ? one : random.Letters(length + random.Next(-1, 10), letters))
                .Select(reference => RandomPairs.Pair(reference, random.QueryFor(reference, letters)))];

            PairwiseAlignment[] together = Check(options, pairs, smallestTile: 1024);
            using var alone = new PairScheduler(new AlignmentRules(options, pairs[0]), smallestTile: 16);
            Assert.Equal(together.Select(Describe), pairs.Select(pair => Describe(Align(alone, pair)[0])));
        }
    }

    [Theory]
    [InlineData(AlignmentMode.Global)]
    [InlineData(AlignmentMode.Local)]
    [InlineData(AlignmentMode.SemiGlobal)]
    [InlineData(AlignmentMode.Overlap)]
    public void Bands_equal_the_oracle_or_are_refused_where_it_finds_nothing(AlignmentMode mode)
    {
        var random = new Random(11 + (int)mode);
        int refused = 0, aligned = 0;
        for (int round = 0; round < 400; round++)
        {
            (AlignmentOptions options, string letters) = RandomOptions(random, mode, round);
            string reference = random.Letters(random.Next(round % 3 == 0 ? 6 : 130), letters), query = random.QueryFor(reference, letters);
            int lower = random.Next(-40, 12), upper = lower + random.Next(round % 2 == 0 ? 90 : 20);
            options = options with { LowerDiagonal = round % 7 == 0 ? null : lower, UpperDiagonal = round % 7 == 1 ? null : upper };
            SequencePair[] pair = [RandomPairs.Pair(reference, query)];
            if (new PlainAligner(options).Score(reference, query) is null)
            {
                using var scheduler = new PairScheduler(new AlignmentRules(options, pair[0]));
                Assert.Equal("BandTooNarrow", Assert.Throws<SeqToolsException>(() => Align(scheduler, pair)).ErrorId);
                refused++;
            }
            else
            {
                Check(options, pair, smallestTile: random.GetItems([1, 40, 64, 1024], 1)[0]);
                aligned++;
            }
        }

        Assert.True(refused > 5 && aligned > 100, $"{refused} refused, {aligned} aligned");
    }

    [Fact]
    public void Long_edit_alignments_are_the_same_by_wavefronts_and_in_bands_and_stop_at_the_limit()
    {
        var random = new Random(21);
        for (int round = 0; round < 24; round++)
        {
            var options = new AlignmentOptions { EditDistance = true, Alphabet = SequenceAlphabet.Dna, FreeEndGaps = round % 3 == 0 ? (FreeEnds)random.Next(16) : 0 };
            string reference = random.Letters(random.Next(550, 750), round % 2 == 0 ? "ACGT" : "AAAACCCCN");
            SequencePair pair = RandomPairs.Pair(reference, random.Relative(reference, round * round / 900.0));
            PairwiseAlignment found = Check(options, [pair], smallestTile: 128)[0];

            Assert.Equal(Describe(found), Describe(With(options with { LowerDiagonal = -10_000 })));
            Assert.Equal(Describe(found), Describe(With(options with { MaxErrors = (int)-found.Score })));
            Assert.Null(With(options with { MinimumScore = found.Score + 1 }));

            PairwiseAlignment With(AlignmentOptions other)
            {
                using var aligner = new PairwiseAligner(other);
                return aligner.Align(pair.Reference, pair.Query);
            }
        }
    }

    [Theory]
    [InlineData(AlignmentMode.Global)]
    [InlineData(AlignmentMode.Local)]
    public void Lanes_widen_on_either_side_of_every_limit(AlignmentMode mode)
    {
        foreach ((int match, int length) in new[] { (1, 255), (100, 327), (100, 400), (120, 546), (1_000_000, 2147) })
        {
            var options = new AlignmentOptions { Mode = mode, Match = match, Mismatch = -1, GapOpen = 0, GapExtend = 1 };
            int[] lengths = [.. Enumerable.Range(0, match > 200 ? 4 : 64).Select(index => length - 1 + index % 4)];
            SequencePair[] pairs = [.. lengths.Select(each => RandomPairs.Pair(new string('A', each), new string('A', each)))];
            using var aligner = new PairwiseAligner(options);
            Assert.Equal(lengths.Select(each => ((long)match * each, $"{each}M")), aligner.AlignAll(pairs).Select(result => (result.Score, result.Cigar)));
        }
    }

    [Fact]
    public void Differences_in_bytes_are_exact_up_to_the_largest_scores_that_they_take()
    {
        var random = new Random(22);
        for (int round = 0; round < 60; round++)
        {
            int open = random.Next(42) >> random.Next(4), extend = random.Next((127 - 3 * open) / 2) >> random.Next(4);
            int spread = (127 - 3 * open - 2 * extend) * (round % 4 == 0 ? 2 : 1), match = random.Next(spread + 1);
            var options = new AlignmentOptions { Match = match, Mismatch = match - spread, GapOpen = open, GapExtend = extend, FreeEndGaps = (FreeEnds)random.Next(8) };
            string[] references = [.. Enumerable.Range(0, 64).Select(_ => random.Letters(random.Next(20, 30)))];
            Check(options, [.. references.Select(reference => RandomPairs.Pair(reference, random.QueryFor(reference, "ACGT")))], smallestTile: 1024);
        }
    }

    private static (AlignmentOptions Options, string Letters) RandomOptions(Random random, AlignmentMode mode, int round)
    {
        int scale = random.GetItems([1, 1, 1, 1, 3, 12, 150, 90_000], 1)[0];
        var options = new AlignmentOptions { Mode = mode, FreeEndGaps = mode == AlignmentMode.Global && round % 3 != 0 ? (FreeEnds)(round % 16) : 0 };
        AlignmentOptions gapped = options with { GapOpen = random.Next(-11, 6) * scale, GapExtend = random.Next(-3, 3) * scale };
        AlignmentOptions plain = gapped with { Match = random.Next(1, 8) * scale, Mismatch = random.Next(-6, 2) * scale };
        return random.Next(9) switch
        {
            0 when mode != AlignmentMode.Local => (options with { EditDistance = true, Alphabet = SequenceAlphabet.Dna }, "AACCGGTTN"),
            1 or 8 => (gapped with { Matrix = SubstitutionMatrix.Get("BLOSUM62") }, RandomPairs.AminoAcids + "BZX*"),
            2 => (gapped with { Matrix = SubstitutionMatrix.Parse($"A C\nA {9 * scale} -4\nC {-scale} 3", "uneven") }, "AC"),
            3 => (plain with { Alphabet = SequenceAlphabet.Protein }, "NJZ*"),
            4 => (plain with { Alphabet = SequenceAlphabet.Text }, "aA \x1e\x1f"),
            _ => (plain with { Alphabet = SequenceAlphabet.Dna }, round % 2 == 0 ? "AACCGGTTN" : "AC"),
        };
    }

    /// <summary>Holds the scores, with and without a traceback, against the oracle, and scores every traceback afresh.</summary>
    private static PairwiseAlignment[] Check(AlignmentOptions options, SequencePair[] pairs, int smallestTile)
    {
        var oracle = new PlainAligner(options);
        using var tracing = new PairScheduler(new AlignmentRules(options, pairs[0]), smallestTile);
        using var scoring = new PairScheduler(new AlignmentRules(options with { ScoreOnly = true }, pairs[0]), smallestTile);
        PairwiseAlignment[] traced = Align(tracing, pairs), scored = Align(scoring, pairs);
        for (int index = 0; index < pairs.Length; index++)
        {
            string reference = pairs[index].Reference.Sequence.ToString(), query = pairs[index].Query.Sequence.ToString();
            long expected = oracle.Score(reference, query).Value;
            (long, long, long) found = (scored[index].Score, traced[index].Score, oracle.Rescore(traced[index]));
            if (found != (expected, expected, expected))
                Assert.Fail($"Expected {expected}, but found {found} for '{reference}' and '{query}' with {options}.");
        }

        return traced;
    }

    private static PairwiseAlignment[] Align(PairScheduler scheduler, params SequencePair[] pairs) => scheduler.Align(pairs, new WorkProgress());

    private static string Describe(PairwiseAlignment alignment) => $"{alignment.Score} {alignment.ReferenceStart} {alignment.QueryStart} {alignment.Cigar}";
}
