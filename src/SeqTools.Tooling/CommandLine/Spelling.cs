namespace SeqTools.Tooling;

/// <summary>Finds the name that a user probably meant, by edit distance with swaps of neighbours (Damerau 1964), in O(mn) a name.</summary>
internal static class Spelling
{
    /// <summary>A sentence with a space before it, or nothing if no name is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> names, string prefix = "")
    {
        typed = typed.ToLowerInvariant();
        int Allowed(string name) => (Math.Max(typed.Length, name.Length) + 1) / 3;
        bool SharesStart(string name) => Math.Min(typed.Length, name.Length) > 2
            && (name.StartsWith(typed, StringComparison.OrdinalIgnoreCase) || typed.StartsWith(name, StringComparison.OrdinalIgnoreCase));

        string? nearest = names
            .Select(name => (Name: name, Distance: Distance(typed, name.ToLowerInvariant())))
            .Where(candidate => candidate.Distance <= Allowed(candidate.Name) || SharesStart(candidate.Name))
            .OrderBy(candidate => candidate.Distance)
            .FirstOrDefault().Name;
        return nearest is null ? "" : $" Did you mean {prefix}{nearest}?";
    }

    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
