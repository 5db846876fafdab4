using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// Finds the alignment that defines a hit: of those that end at a given place and that the budget allows, the one
/// with the fewest errors, then the fewest gap letters, then the latest start.
/// </summary>
/// <remarks>
/// Furthest-reaching paths (Ukkonen 1985) run leftwards from the end, over the letters between the exact zones.
/// There is one for each count of insertions, deletions and substitutions, so limits on a kind are exact, and they
/// are made in the order of preference, so the first to finish wins. For d errors that is O(d³) paths.
/// </remarks>
internal sealed unsafe class SiteAligner(LetterCodes codes)
{
    public const int NoAlignment = int.MaxValue;

    private const int Unreachable = int.MinValue / 2;

    // The query letters that each path has passed, by errors, then gap letters, then insertions.
    private readonly ScratchList<int> _reach = new();
    private int _errors, _insertions, _deletions;

    public int GapLetters => _insertions + _deletions;

    /// <summary>How many more letters the reference has in the last alignment than the query.</summary>
    public int Stretch => _deletions - _insertions;

    /// <summary>Returns the errors of the best alignment, or <see cref="NoAlignment"/>.</summary>
    /// <param name="query">The query's codes.</param>
    /// <param name="length">Their number.</param>
    /// <param name="textEnd">The place after the alignment's last letter, in the text's codes.</param>
    /// <param name="room">How many letters before that place the alignment may use.</param>
    /// <param name="budget">What is allowed.</param>
    [MethodImpl(Hot.Kernel)]
    public int Align(byte* query, int length, byte* textEnd, int room, in ErrorBudget budget)
    {
        int left = budget.ExactLeft, right = budget.ExactRight, middle = length - left - right;
        room -= left + right;
        if (room < 0 || codes.MatchLeft(query + length, textEnd, right) < right)
            return NoAlignment;
        byte* queryEnd = query + length - right;
        textEnd -= right;

        for (int errors = 0; errors <= budget.Total; errors++)
        {
            _reach.Count = Layer(errors);
            int* layer = _reach.Reserve(Triangle(errors + 1)), previous = layer - Triangle(errors);
            int mostGaps = Math.Min(errors, budget.Insertions + budget.Deletions);
            for (int gaps = Math.Max(0, errors - budget.Substitutions); gaps <= mostGaps; gaps++)
            {
                for (int insertions = Math.Min(gaps, budget.Insertions); insertions >= Math.Max(0, gaps - budget.Deletions); insertions--)
                {
                    int at = Triangle(gaps) + insertions, stretch = gaps - 2 * insertions;
                    int reach = errors == 0 ? 0 : gaps < errors ? previous[at] + 1 : Unreachable;
                    if (insertions > 0)
                        reach = Math.Max(reach, previous[at - gaps - 1] + 1);
                    if (insertions < gaps)
                        reach = Math.Max(reach, previous[at - gaps]);

                    // A path that passes a border can be cut back to it without gaining an error of any kind.
                    int border = Math.Min(middle, room - stretch);
                    reach = Math.Min(reach, border);
                    if (reach < 0 || reach + stretch < 0)
                    {
                        layer[at] = Unreachable;
                        continue;
                    }

                    layer[at] = reach += codes.MatchLeft(queryEnd - reach, textEnd - reach - stretch, border - reach);
                    if (reach == middle && codes.MatchLeft(query + left, textEnd - middle - stretch, left) == left)
                    {
                        (_errors, _insertions, _deletions) = (errors, insertions, gaps - insertions);
                        return errors;
                    }
                }
            }
        }

        return NoAlignment;
    }

    /// <summary>Lists the last alignment's edits. It walks rightwards and takes each gap as soon as the rest can still be aligned.</summary>
    /// <param name="query">As for <see cref="Align"/>.</param>
    /// <param name="length">As for <see cref="Align"/>.</param>
    /// <param name="textEnd">As for <see cref="Align"/>.</param>
    /// <param name="lettersEnd">The same place in the text's letters.</param>
    /// <param name="budget">As for <see cref="Align"/>.</param>
    /// <param name="edits">Where they are appended.</param>
    [MethodImpl(Hot.Kernel)]
    public void Trace(byte* query, int length, byte* textEnd, byte* lettersEnd, in ErrorBudget budget, ScratchList<Edit> edits)
    {
        int errors = _errors, gaps = GapLetters, insertions = _insertions;
        int middleEnd = length - budget.ExactRight, position = 0, column = -length - Stretch;
        while (true)
        {
            int insertAt = int.MaxValue, deleteAt = int.MaxValue, earliest = Math.Max(position, budget.ExactLeft);
            int* previous = gaps > 0 ? _reach.Items + Layer(errors - 1) + Triangle(gaps - 1) + insertions : null;
            if (insertions > 0)
                insertAt = Math.Max(earliest, middleEnd - previous[-1] - 1);
            if (insertions < gaps)
                deleteAt = Math.Max(earliest, middleEnd - previous[0]);

            int stop = Math.Min(length, Math.Min(insertAt, deleteAt));
            int same = codes.IdenticalRight(query + position, textEnd + column, stop - position);
            position += same;
            column += same;
            if (position < stop)
            {
                errors -= codes.Match(query[position], textEnd[column]) ? 0 : 1;
                edits.Add(new Edit(position++, EditKind.Substitution, lettersEnd[column++]));
                continue;
            }

            if (gaps == 0)
                return;
            edits.Add(position == insertAt ? new Edit(position++, EditKind.Insertion) : new Edit(position, EditKind.Deletion, lettersEnd[column++]));
            insertions -= stop == insertAt ? 1 : 0;
            gaps--;
            errors--;
        }
    }

    private static int Triangle(int side) => side * (side + 1) >> 1;

    private static int Layer(int errors) => errors * (errors + 1) * (errors + 2) / 6;
}
