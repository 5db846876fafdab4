using SeqTools.Alignment;
using SeqTools.Indexing;
using SeqTools.Mapping;
using SeqTools.Sequences;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Mapping.PlainMapping;

namespace SeqTools.Tests.Mapping;

[Trait("Kind", "Kernel")]
public sealed unsafe class ExtensionTests
{
    [Theory]
    [InlineData("ACGT", 65)]
    [InlineData("AAAC", 9)]
    [InlineData("AC", 3)]
    public void Every_lane_gets_the_best_score_and_a_path_that_earns_it(string alphabet, int band)
    {
        var random = new Random(band);
        using var aligner = new BandedAligner();
        for (int round = 0; round < 12; round++)
        {
            List<(string Read, string Reference, int Before)> jobs = [];
            aligner.Begin(rows: 220, band);
            for (int lane = 0; lane < BandedAligner.LaneCount - round % 2; lane++)
            {
                // The reference starts and ends inside some windows.
                string source = random.Letters(400, alphabet);
                string read = random.Mutate(source.Substring(band / 2, random.Next(30, 160)), 0.08);
                int before = lane % 3 == 0 ? random.Next(band / 2 + 9) : 0, after = lane % 4 == 0 ? random.Next(band / 2 + 9) : 0;
                string reference = source[before..(read.Length + band - 1 - after)];
                jobs.Add((read, reference, before));
                aligner.Load(lane, Symbols(read), Symbols(new string('-', before) + reference + new string('-', after)));
            }

            aligner.Align();
            foreach ((int lane, (string read, string reference, int before)) in jobs.Index())
            {
                int expected = BestScore(read, reference, -before, band - 1 - before);
                if (expected < 5)
                    continue;
                Assert.Equal(expected, aligner.ScoreOf(lane));
                List<uint> steps = [];
                TracedAlignment traced = aligner.Trace(lane, steps);
                var path = Describe(read[traced.ReadStart..traced.ReadEnd], reference, traced.WindowStart - before, Cigar.Format([.. steps]));
                Assert.Equal(expected, path.Score - (traced.ReadStart > 0 ? 5 : 0) - (traced.ReadEnd < read.Length ? 5 : 0));
                Assert.Equal(traced.WindowEnd - traced.WindowStart, Cigar.ReferenceLength([.. steps]));
            }
        }
    }

    [Fact]
    public void A_diagonal_gets_its_best_segment_within_its_reference()
    {
        var random = new Random(2);
        string[] references = [random.Letters(300), random.Letters(200) + "NNRN" + random.Letters(200), random.Letters(300)];
        string joined = string.Join('A', references);
        using FmIndex index = IndexOf(references);
        byte* memory = stackalloc byte[4096];
        var state = new ReadState();
        for (int i = 0; i < 500; i++)
        {
            int start = random.Next(200, 700), length = random.Next(20, 270);
            string read = new([.. joined.Substring(start, length).Select(letter => random.Next(12) == 0 || letter == 'R' ? random.Letters(1, "ACGTN")[0] : letter)]);
            bool reverse = i % 2 == 1;
            state.Reset(Read("r", reverse ? Opposite(read) : read), memory);
            int expected = BestScore(read, references[1], start - 301, start - 301);
            bool isKept = GaplessScorer.TryScore(index.Text, state, start, reverse, reference: 1, out Candidate candidate);
            Assert.True(isKept ? candidate.Score == expected : expected < 12, $"case {i}");
            if (isKept)
            {
                string part = read[candidate.ReadStart..candidate.ReadEnd];
                Assert.Equal(candidate.AlignedScore(length), Describe(part, references[1], (int)candidate.TextStart - 301, $"{part.Length}M").Score);
            }
        }
    }

    [Fact]
    public void A_mate_without_a_seed_is_rescued_at_every_proper_distance()
    {
        string genome = new Random(3).Letters(50_000);
        using FmIndex index = IndexOf(genome);
        for (int length = 200; length <= 400; length++)
        {
            // No run of matches is longer than 8, and the shortest seed has 10.
            string fragment = genome.Substring(100 * length, length);
            fragment = length % 2 == 0 ? fragment : Opposite(fragment);
            SequenceRecord[] pair = [Read("p", fragment[..100]), Read("p", Substitute(Opposite(fragment[^100..]), Enumerable.Range(0, 11).Select(i => 8 + 9 * i)))];
            var records = Map(index, pair, new MappingOptions { IsPaired = true, InsertSize = new InsertSize(300, 20) });
            Assert.True(records[1].IsMapped, $"fragment of {length}");
            Assert.InRange(Math.Abs(records[1].TemplateLength), length - 1, length);
        }
    }

    private static byte[] Symbols(string letters) => [.. letters.Select(letter => letter == '-' ? TextWindow.Outside : (byte)"NACGT".IndexOf(letter, StringComparison.Ordinal))];
}
