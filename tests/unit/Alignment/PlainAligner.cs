using SeqTools.Alignment;
using SeqTools.Alphabets;

namespace SeqTools.Tests.Alignment;

/// <summary>Gotoh's three matrices, cell by cell: what the kernels compute. It takes upper-case letters, and scores from the options alone.</summary>
internal sealed class PlainAligner(AlignmentOptions options)
{
    private const long Never = long.MinValue / 4;

    private readonly long _open = options.EditDistance ? 0 : Math.Abs(options.GapOpen.Value);
    private readonly long _extend = options.EditDistance ? 1 : Math.Abs(options.GapExtend.Value);
    private readonly bool _local = options.Mode == AlignmentMode.Local;
    private readonly FreeEnds _free = options.FreeEndGaps
        | (options.Mode == AlignmentMode.Overlap ? FreeEnds.All : 0)
        | (options.Mode == AlignmentMode.SemiGlobal ? FreeEnds.ReferenceStart | FreeEnds.ReferenceEnd : 0);

    /// <summary>The best score, or null if the band holds no alignment.</summary>
    public long? Score(string reference, string query)
    {
        int rows = reference.Length, columns = query.Length;
        long[] above = new long[columns + 1], row = new long[columns + 1], deleting = new long[columns + 1];
        Array.Fill(above, Never);
        Array.Fill(deleting, Never);
        long best = Never;
        for (int i = 0; i <= rows; i++, (above, row) = (row, above))
        {
            long inserting = Never;
            for (int j = 0; j <= columns; j++)
            {
                if (!InBand(i, j))
                {
                    row[j] = deleting[j] = inserting = Never;
                    continue;
                }

                deleting[j] = Math.Max(deleting[j], above[j] - _open) - _extend;
                inserting = j == 0 ? Never : Math.Max(inserting, row[j - 1] - _open) - _extend;
                long paired = i == 0 || j == 0 ? Never : above[j - 1] + Substitution(reference[i - 1], query[j - 1]);
                row[j] = Math.Max(Math.Max(paired, MayStart(i, j) ? 0 : Never), Math.Max(deleting[j], inserting));
                if (MayEnd(rows - i, columns - j))
                    best = Math.Max(best, row[j]);
            }
        }

        return best > Never / 2 ? best : null;
    }

    /// <summary>Scores the gapped strings afresh, and checks that they spell the sequences, stay in the band, and start and end where they may.</summary>
    public long Rescore(PairwiseAlignment alignment)
    {
        string reference = alignment.Reference.Sequence.ToString(), query = alignment.Query.Sequence.ToString();
        string top = alignment.AlignedReference, bottom = alignment.AlignedQuery;
        int i = (int)alignment.ReferenceStart, j = (int)alignment.QueryStart;
        Assert.Equal(reference[i..(int)alignment.ReferenceEnd], top.Replace("-", ""));
        Assert.Equal(query[j..(int)alignment.QueryEnd], bottom.Replace("-", ""));
        Assert.True(MayStart(i, j) && (InBand(i, j) || (_local && top.Length == 0)));
        long score = 0;
        for (int column = 0; column < top.Length; column++)
        {
            string gapped = top[column] == '-' ? top : bottom[column] == '-' ? bottom : null;
            score += gapped is null ? Substitution(top[column], bottom[column]) : -_extend - (column > 0 && gapped[column - 1] == '-' ? 0 : _open);
            i += top[column] == '-' ? 0 : 1;
            j += bottom[column] == '-' ? 0 : 1;
            Assert.True(InBand(i, j));
        }

        Assert.True(MayEnd(reference.Length - i, query.Length - j));
        return score;
    }

    private bool InBand(int i, int j) => !(i - j < options.LowerDiagonal) && !(i - j > options.UpperDiagonal);

    private bool MayStart(int i, int j) => MayLeave(i, j, FreeEnds.ReferenceStart, FreeEnds.QueryStart);

    private bool MayEnd(int referenceLeft, int queryLeft) => MayLeave(referenceLeft, queryLeft, FreeEnds.ReferenceEnd, FreeEnds.QueryEnd);

    private bool MayLeave(int ofReference, int ofQuery, FreeEnds referenceEnd, FreeEnds queryEnd) =>
        _local || (ofQuery == 0 && (ofReference == 0 || (_free & referenceEnd) != 0)) || (ofReference == 0 && (_free & queryEnd) != 0);

    private long Substitution(char reference, char query)
    {
        if (options.Matrix is { } matrix)
            return matrix.Scores[matrix.Letters.IndexOf(reference) * matrix.Letters.Length + matrix.Letters.IndexOf(query)];
        bool same = reference == query && !(reference == 'N' && options.Alphabet == SequenceAlphabet.Dna);
        return options.EditDistance ? (same ? 0 : -1) : same ? options.Match.Value : options.Mismatch.Value;
    }
}
