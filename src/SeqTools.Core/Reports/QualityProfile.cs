using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Reports;

/// <summary>
/// How often each quality occurs at each position of the reads. The table has a fixed size: where a read is
/// too long for it, neighbouring columns merge, so that each stands for twice as many positions.
/// </summary>
internal sealed class QualityProfile
{
    private const int MostColumns = 512;
    private const int Scores = 94;

    private readonly long[] _counts = new long[MostColumns * Scores];
    private int _shift;
    private int _longest;

    public int PositionsPerColumn => 1 << _shift;

    public int ColumnCount => _longest == 0 ? 0 : ((_longest - 1) >> _shift) + 1;

    /// <param name="qualities">Phred+33, from '!' to '~'.</param>
    [MethodImpl(Hot.Kernel)]
    public void Add(ReadOnlySpan<byte> qualities)
    {
        _longest = Math.Max(_longest, qualities.Length);
        while (ColumnCount > MostColumns)
            MergeColumns();

        long[] counts = _counts;
        int shift = _shift;
        for (int position = 0; position < qualities.Length; position++)
            counts[(position >> shift) * Scores + qualities[position] - '!']++;
    }

    /// <summary>The least quality that at least this share of the column does not exceed.</summary>
    public int Quantile(int column, double share)
    {
        var scores = new ArraySegment<long>(_counts, column * Scores, Scores);
        long missing = (long)Math.Ceiling(share * scores.Sum());
        int score = 0;
        while ((missing -= scores[score]) > 0)
            score++;
        return score;
    }

    private void MergeColumns()
    {
        for (int column = 0; column < MostColumns / 2; column++)
        {
            for (int score = 0; score < Scores; score++)
                _counts[column * Scores + score] = _counts[2 * column * Scores + score] + _counts[(2 * column + 1) * Scores + score];
        }

        _counts.AsSpan(_counts.Length / 2).Clear();
        _shift++;
    }
}
