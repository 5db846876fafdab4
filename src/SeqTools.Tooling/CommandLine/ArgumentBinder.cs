using System.Collections;

namespace SeqTools.Tooling;

/// <summary>Chooses the parameter set that the arguments fit, and makes the table to call the command with. It holds only what was given.</summary>
internal static class ArgumentBinder
{
    /// <param name="tool">The tool.</param>
    /// <param name="options">The values of its options.</param>
    /// <param name="positionals">The arguments without a name.</param>
    /// <param name="resolvePath">Makes a path full, for parameters of the types FileInfo and DirectoryInfo.</param>
    public static Hashtable Bind(ToolDescription tool, OrderedDictionary<ToolParameter, List<string>> options, List<string> positionals, Func<string, string> resolvePath)
    {
        ToolUsageException? firstMistake = null;
        List<ToolParameter> missing = [];
        foreach (ToolParameterSet set in tool.ParameterSets)
        {
            if (!options.Keys.All(set.Members.Contains))
                continue;

            var given = new OrderedDictionary<ToolParameter, List<string>>(options);
            int placed = Place(set, positionals, given);
            if (placed < positionals.Count)
                firstMistake ??= Surplus(tool, options.Keys, positionals, placed);
            else if (set.Required.Find(parameter => !given.ContainsKey(parameter)) is { } absent)
                missing.Add(absent);
            else
                return Convert(given, resolvePath);
        }

        throw missing.Count > 0 ? Missing(missing) : firstMistake ?? Conflict([.. options.Keys]);
    }

    /// <summary>Hands the positionals to the parameters that were not given by name, and returns how many found one.</summary>
    private static int Place(ToolParameterSet set, List<string> positionals, OrderedDictionary<ToolParameter, List<string>> given)
    {
        int placed = 0;
        foreach (ToolParameter parameter in set.Arguments)
        {
            int count = Math.Min(positionals.Count - placed, parameter.IsList ? int.MaxValue : 1);
            if (count > 0 && given.TryAdd(parameter, positionals.GetRange(placed, count)))
                placed += count;
        }

        return placed;
    }

    private static Hashtable Convert(OrderedDictionary<ToolParameter, List<string>> given, Func<string, string> resolvePath)
    {
        var table = new Hashtable(StringComparer.OrdinalIgnoreCase);
        foreach ((ToolParameter parameter, List<string> texts) in given)
        {
            List<object> values = texts.ConvertAll(text => ValueParser.Parse(parameter, text, resolvePath));
            table[parameter.Name] = parameter.IsList ? values.ToArray() : values[0];
        }

        return table;
    }

    private static ToolUsageException Surplus(ToolDescription tool, IEnumerable<ToolParameter> options, List<string> positionals, int placed) =>
        tool.Parameters.FirstOrDefault(parameter => parameter.Position == placed && options.Any(parameter.Excluded.Contains)) is { } excluded
            ? Conflict([excluded, .. options])
            : new("TooManyArguments", $"Too many arguments: '{positionals[placed]}' is not expected.", positionals[placed]);

    private static ToolUsageException Missing(List<ToolParameter> alternatives)
    {
        string names = string.Join(" or ", alternatives.Select(parameter => parameter.Label).Distinct());
        return !alternatives[0].IsArgument
            ? new("MissingOption", $"The option {names} is required.", alternatives[0].Label)
            : new("TooFewArguments", $"Too few arguments: {names} is missing.", alternatives[0].Label);
    }

    private static ToolUsageException Conflict(List<ToolParameter> given)
    {
        if (given.Find(parameter => parameter.Excluded.Exists(given.Contains)) is { } one)
            given = [one, one.Excluded.Find(given.Contains)!];
        return new("ConflictingOptions", $"{string.Join(" and ", given.Select(parameter => parameter.Label))} cannot be given together.", given[0].Label);
    }
}
