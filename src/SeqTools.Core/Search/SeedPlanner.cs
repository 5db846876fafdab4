using SeqTools.Indexing;

namespace SeqTools.Search;

/// <summary>
/// Chooses how to seed. If a query is cut into pieces whose allowances plus one add up to k + 1, every hit holds
/// one piece within its allowance. Few, long pieces cost more steps in the index and short ones more candidates,
/// so the planner takes the cut that is cheapest in a random text. The hits never depend on its choice.
/// </summary>
internal sealed class SeedPlanner(FmIndex index, SearchOptions options)
{
    private const int LongestPart = 64;
    private const int MostStepsKept = 1_000_000;

    private readonly Dictionary<int, SeedPlan> _plans = [];
    private readonly int _letters = Math.Max(2, index.Text.SymbolCount - 1);
    private int _stepsKept;

    /// <summary>Real texts are skewed, so a letter tells less than in a uniform one.</summary>
    private double Branching => 0.93 * _letters;

    /// <summary>The length from which a string is unlikely to occur by chance.</summary>
    private int UniqueLength => 3 + (int)Math.Round(Math.Log(index.Text.Length) / Math.Log(_letters));

    public SeedPlan For(int length, in ErrorBudget budget)
    {
        if (!_plans.TryGetValue(length, out SeedPlan? plan))
        {
            _plans[length] = plan = Choose(length, budget.Total, budget.AllowsGaps);
            foreach (SchemeStep[] steps in plan.Searches)
                _stepsKept += steps.Length;
        }

        return plan;
    }

    /// <summary>What verifying the whole text costs, in steps in the index.</summary>
    public long ScanCost(int errors) =>
        options.SeedErrors >= 0 ? long.MaxValue
        : index.Text.IsNucleotide && errors <= CandidateFilter.MostLaneErrors ? index.Text.Length / 4
        : index.Text.Length * (errors + 1L) / 2;

    /// <summary>Forgets the plans if they have grown large. None may be in use.</summary>
    public void Trim()
    {
        if (_stepsKept <= MostStepsKept)
            return;
        _plans.Clear();
        _stepsKept = 0;
    }

    private SeedPlan Choose(int length, int errors, bool gaps)
    {
        var best = new SeedPlan([]);
        if (options.SeedErrors is { } forced)
            return forced < 0 ? best : Cut(length, errors, forced, gaps, out _);
        if (length / (errors + 1) >= UniqueLength - 1)
            return Cut(length, errors, 0, gaps, out _);

        double lowest = ScanCost(errors);
        for (int seedErrors = 0; seedErrors <= Math.Min(errors, SearchScheme.MostErrors); seedErrors++)
        {
            SeedPlan plan = Cut(length, errors, seedErrors, gaps, out double cost);
            if (cost < lowest)
                (best, lowest) = (plan, cost);
        }

        return best;
    }

    private SeedPlan Cut(int length, int errors, int seedErrors, bool gaps, out double cost)
    {
        int shares = errors + 1, pieces = (shares + seedErrors) / (seedErrors + 1);
        bool isWhole = pieces == 1 && length <= UniqueLength + 2 * errors + 8;
        var searches = new List<SchemeStep[]>();
        cost = 0;
        for (int piece = 0; piece < pieces; piece++)
        {
            int firstShare = piece * shares / pieces, pieceShares = (piece + 1) * shares / pieces - firstShare;
            int start = (int)((long)firstShare * length / shares);
            int size = Math.Min(LongestPart * pieceShares, (int)((long)(firstShare + pieceShares) * length / shares) - start);
            SearchScheme[] scheme = SearchScheme.For(pieceShares - 1, size, gaps, index.IsBidirectional);
            int[] borders = new int[scheme[0].Order.Length + 1];
            for (int i = 0; i < borders.Length; i++)
                borders[i] = start + i * size / (borders.Length - 1);

            cost += Balance(scheme, borders, gaps);
            foreach (SearchScheme search in scheme)
            {
                searches.Add(GC.AllocateArray<SchemeStep>(size + 1, pinned: true));
                WriteSteps(search, borders, gaps, isWhole ? int.MaxValue : UniqueLength + 2 * (pieceShares - 1), searches[^1]);
            }
        }

        return new SeedPlan([.. searches], pieces == shares, isWhole);
    }

    /// <summary>Moves the borders between a piece's parts for as long as that lowers the cost, which it returns.</summary>
    private double Balance(SearchScheme[] scheme, int[] borders, bool gaps)
    {
        double lowest = Cost(scheme, borders, gaps);
        for (bool moved = true; moved;)
        {
            moved = false;
            for (int move = 2; move < 2 * (borders.Length - 1); move++)
            {
                int i = move / 2, shift = move % 2 * 2 - 1;
                borders[i] += shift;
                double cost = borders[i - 1] < borders[i] && borders[i] < borders[i + 1] ? Cost(scheme, borders, gaps) : lowest;
                if (cost < 0.99 * lowest)
                    (lowest, moved) = (cost, true);
                else
                    borders[i] -= shift;
            }
        }

        return lowest;
    }

    private double Cost(SearchScheme[] scheme, int[] borders, bool gaps)
    {
        double cost = 0, branching = Branching, variants = gaps ? 2 * branching - 1 : branching - 1;
        double[] strings = new double[SearchScheme.MostErrors + 1]; // How many are spelt so far, by their errors.
        var steps = new SchemeStep[borders[^1] - borders[0] + 1];
        foreach (SearchScheme search in scheme)
        {
            WriteSteps(search, borders, gaps, 0, steps);
            Array.Clear(strings);
            double rows = index.Text.Length, total = strings[0] = 1;
            for (int i = 0; i < steps.Length - 1; i++)
            {
                cost += total * Math.Min(1, rows) * Math.Max(1, _letters / 6.0);
                rows /= branching;
                total = 0;
                for (int errors = steps[i].Most; errors >= 0; errors--)
                    total += strings[errors] = errors < steps[i].Fewest ? 0 : strings[errors] + (errors > 0 ? variants * strings[errors - 1] : 0);
            }

            cost += CandidateVerifier.StepsPerRow * total * rows;
        }

        return cost;
    }

    private static void WriteSteps(SearchScheme search, int[] borders, bool gaps, int verifyFrom, SchemeStep[] steps)
    {
        int count = 0, leftmost = int.MaxValue;
        for (int turn = 0; turn < search.Order.Length; turn++)
        {
            int part = search.Order[turn] - '0';
            bool rightwards = part > search.Order[0] - '0';
            for (int left = borders[part + 1] - borders[part] - 1; left >= 0; left--, count++)
            {
                int position = rightwards ? borders[part + 1] - 1 - left : borders[part] + left;
                steps[count] = new SchemeStep
                {
                    Position = position,
                    Leftmost = leftmost,
                    VerifyRows = count >= verifyFrom ? 2u : 0,
                    Rightwards = (byte)(rightwards ? 1 : 0),
                    // A deletion between two parts is charged to whichever comes later, so with gaps no lower bound holds.
                    Fewest = (byte)(gaps ? 0 : Math.Max(0, search.Lower[turn] - '0' - left)),
                    Most = (byte)(search.Upper[turn] - '0'),
                    Continues = count > 0 && Math.Abs(steps[count - 1].Position - position) == 1 && steps[count - 1].Rightwards == (rightwards ? 1 : 0),
                };
                leftmost = Math.Min(leftmost, position);
            }
        }

        steps[count] = new SchemeStep { Leftmost = leftmost, VerifyRows = uint.MaxValue };
    }
}
