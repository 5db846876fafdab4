using System.Runtime.InteropServices;
using System.Text;
using SeqTools.Alignment;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Alignment;

/// <summary>Scores against the C libraries parasail and edlib, called in this process.</summary>
public unsafe class AlignmentPeerTests
{
    [Theory]
    [InlineData(AlignmentMode.Global, "nw", "BLOSUM62")]
    [InlineData(AlignmentMode.Local, "sw", "BLOSUM62")]
    [InlineData(AlignmentMode.Local, "sw", "PAM250")]
    [InlineData(AlignmentMode.SemiGlobal, "sg_dx", "NUC.4.4")]
    [InlineData(AlignmentMode.Overlap, "sg", "NUC.4.4")]
    public void Scores_equal_those_of_parasail(AlignmentMode mode, string function, string matrix)
    {
        nint library = TestData.PeerLibrary("libparasail.so");
        var align = (delegate* unmanaged<byte*, int, byte*, int, int, int, nint, nint>)NativeLibrary.GetExport(library, $"parasail_{function}");
        var scoreOf = (delegate* unmanaged<nint, int>)NativeLibrary.GetExport(library, "parasail_result_get_score");
        var free = (delegate* unmanaged<nint, void>)NativeLibrary.GetExport(library, "parasail_result_free");
        var lookUp = (delegate* unmanaged<byte*, nint>)NativeLibrary.GetExport(library, "parasail_matrix_lookup");
        nint scores;
        fixed (byte* name = Encoding.ASCII.GetBytes(matrix.Replace(".", "").ToLowerInvariant() + "\0"))
            scores = lookUp(name);

        var random = new Random(31);
        string letters = matrix == "NUC.4.4" ? "ACGTACGTACGTRN" : RandomPairs.AminoAcids;
        SequencePair[] pairs = [.. Pairs(random, 300, 1, 150, letters), .. Pairs(random, 4, 100, 200, letters)];
        using var aligner = new PairwiseAligner(new AlignmentOptions { Mode = mode, Matrix = SubstitutionMatrix.Get(matrix), GapOpen = 11, GapExtend = 1 });
        Assert.Equal(pairs.Select(Expected), aligner.AlignAll(pairs).Select(result => result.Score));

        long Expected(SequencePair pair)
        {
            fixed (byte* reference = pair.Reference.Letters.AsSpan(), query = pair.Query.Letters.AsSpan())
            {
                nint result = align(query, (int)pair.Query.Length, reference, (int)pair.Reference.Length, 12, 1, scores);
                int score = scoreOf(result);
                free(result);

                // parasail always pairs some letters; we may also leave the whole query to a gap.
                return Math.Max(score, mode == AlignmentMode.Overlap ? 0 : mode == AlignmentMode.SemiGlobal ? -11 - pair.Query.Length : long.MinValue);
            }
        }
    }

    [Theory]
    [InlineData(FreeEnds.None, 0)]
    [InlineData(FreeEnds.ReferenceEnd, 1)]
    [InlineData(FreeEnds.ReferenceStart | FreeEnds.ReferenceEnd, 2)]
    public void Edit_distances_equal_those_of_edlib(FreeEnds ends, int edlibMode)
    {
        nint library = TestData.PeerLibrary("libedlib.so");
        var align = (delegate* unmanaged<byte*, int, byte*, int, EdlibConfig, EdlibResult>)NativeLibrary.GetExport(library, "edlibAlign");
        var free = (delegate* unmanaged<EdlibResult, void>)NativeLibrary.GetExport(library, "edlibFreeAlignResult");

        var random = new Random(32);
        SequencePair[] pairs = [.. Pairs(random, 600, 1, 300, "ACGT"), .. Pairs(random, 12, 1, 8000, "ACGT")];
        using var aligner = new PairwiseAligner(new AlignmentOptions { EditDistance = true, FreeEndGaps = ends });
        Assert.Equal(pairs.Select(Expected).Select(errors => (-errors, errors)), aligner.AlignAll(pairs).Select(result => (result.Score, result.Errors.Value)));

        long Expected(SequencePair pair)
        {
            fixed (byte* reference = pair.Reference.Letters.AsSpan(), query = pair.Query.Letters.AsSpan())
            {
                EdlibResult result = align(query, (int)pair.Query.Length, reference, (int)pair.Reference.Length, new EdlibConfig(-1, edlibMode, 0, 0, 0));
                free(result);
                return result.Distance;
            }
        }
    }

    private static SequencePair[] Pairs(Random random, int references, int queries, int longest, string letters) =>
    [
        .. from reference in Enumerable.Range(0, references).Select(_ => random.Letters(random.Next(10, longest), letters))
           from index in Enumerable.Range(0, queries)
           select RandomPairs.Pair(reference, random.QueryFor(reference, letters) + letters[0]),
    ];

    private readonly record struct EdlibConfig(int MostErrors, int Mode, int Task, nint Equalities, int EqualityCount);

    private readonly record struct EdlibResult(int Status, int Distance, nint Ends, nint Starts, int Places, nint Path, int PathLength, int Letters);
}
