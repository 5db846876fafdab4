using System.Runtime.CompilerServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>What a kernel remembers of the best scores of the cells.</summary>
internal interface IScoreGrid
{
    /// <summary>Whether a cell of the band, not on the border, scores at least this.</summary>
    bool Reaches(int row, int column, long score);
}

/// <summary>
/// Walks back from the end through the cells' best scores alone: a step is right if the cell that it comes from
/// has the score that it needs. Kernels thus store no directions, and all of them break ties alike: two letters
/// before a gap, which puts gaps leftmost, then the shorter gap, then a deletion. The time is linear in the
/// alignment's length.
/// </summary>
internal sealed class Traceback(AlignmentRules rules)
{
    private readonly List<uint> _steps = [];

    /// <summary>The result of a pair, or null if it scores too little.</summary>
    [MethodImpl(Hot.Kernel)]
    public PairwiseAlignment? Finish<TGrid>(SequencePair pair, TGrid grid, Band band, EndCell end)
        where TGrid : IScoreGrid
    {
        if (end.Score < rules.MinimumScore)
            return null;
        return rules.IsTraced ? Walk(pair, grid, band, end) : new ScoreOnlyAlignment(pair, rules.Scoring.Alphabet, end.Score);
    }

    [MethodImpl(Hot.Kernel)]
    private PairwiseAlignment Walk<TGrid>(SequencePair pair, TGrid grid, Band band, EndCell end)
        where TGrid : IScoreGrid
    {
        ScoringScheme scoring = rules.Scoring;
        ReadOnlySpan<byte> reference = pair.Reference.Letters, query = pair.Query.Letters;
        (long score, int row, int column) = end;
        int run = 0;
        _steps.Clear();
        while (row > 0 && column > 0 && !(rules.IsLocal && score == 0))
        {
            long before = score - scoring.OfLetters(reference[row - 1], query[column - 1]);
            if (Reaches(grid, row - 1, column - 1, before))
            {
                (score, row, column) = (before, row - 1, column - 1);
                run++;
                continue;
            }

            Add(CigarKind.Match, run);
            run = 0;
            int mostDeleted = Math.Min(row, row - column - band.Lower), mostInserted = Math.Min(column, band.Upper - row + column);
            for (int length = 1; ; length++)
            {
                before = score - scoring.OfGap(length);
                if (length <= mostDeleted && Reaches(grid, row - length, column, before))
                {
                    Add(CigarKind.Deletion, length);
                    row -= length;
                    break;
                }

                if (length <= mostInserted && Reaches(grid, row, column - length, before))
                {
                    Add(CigarKind.Insertion, length);
                    column -= length;
                    break;
                }

                if (length > mostDeleted && length > mostInserted)
                    throw new InvalidOperationException($"No step leads to row {row}, column {column} of the alignment of {pair}.");
            }

            score = before;
        }

        Add(CigarKind.Match, run);
        Add(CigarKind.Deletion, rules.FreeReferenceStart ? 0 : row);
        Add(CigarKind.Insertion, rules.FreeQueryStart ? 0 : column);
        _steps.Reverse();
        return new PairwiseAlignment(
            pair.Reference, pair.Query, scoring.Alphabet, end.Score, _steps.ToArray(), rules.FreeReferenceStart ? row : 0, rules.FreeQueryStart ? column : 0);
    }

    [MethodImpl(Hot.Inline)]
    private bool Reaches<TGrid>(TGrid grid, int row, int column, long score)
        where TGrid : IScoreGrid =>
        row == 0 || column == 0 ? rules.Border(row, column) >= score : grid.Reaches(row, column, score);

    [MethodImpl(Hot.Kernel)]
    private void Add(CigarKind kind, int length)
    {
        if (length == 0)
            return;
        if (_steps.Count > 0 && Cigar.KindOf(_steps[^1]) == kind)
            _steps[^1] = Cigar.Step(kind, Cigar.LengthOf(_steps[^1]) + length);
        else
            _steps.Add(Cigar.Step(kind, length));
    }
}
