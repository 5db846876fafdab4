namespace SeqTools.Tooling;

/// <summary>What a declaration must satisfy to make a command line.</summary>
internal static class DesignRules
{
    public static void Check(ToolDescription tool)
    {
        HashSet<string> names = [];
        foreach (ToolParameter parameter in tool.Parameters)
        {
            if (FindMistake(tool, parameter, names) is { } mistake)
                throw new ToolDesignException(tool.Name, $"the parameter {parameter.Name} {mistake}.");
        }
    }

    private static string? FindMistake(ToolDescription tool, ToolParameter parameter, HashSet<string> names)
    {
        if (parameter.LongName is "" or ['-', ..] || !parameter.LongName.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'))
            return $"has the long name '{parameter.LongName}', which is not letters, digits and inner hyphens";
        if (parameter.ShortName is { } name && !(name is [var only] && char.IsAsciiLetterOrDigit(only)))
            return $"has the short name '{name}', which is not one letter or digit";
        if (BuiltInOption.Find(parameter.LongName) is not null)
            return $"has the reserved name --{parameter.LongName}";
        if (parameter.ShortName == "h")
            return "has the reserved name -h";
        if (!names.Add("--" + parameter.LongName))
            return $"has the duplicate name --{parameter.LongName}";
        if (parameter.ShortName is not null && !names.Add("-" + parameter.ShortName))
            return $"has the duplicate name -{parameter.ShortName}";
        if (parameter.IsHidden && tool.ParameterSets.Any(set => set.Required.Contains(parameter)))
            return "is required but hidden";
        if (parameter.IsList && tool.ParameterSets.Any(set => set.Arguments.Contains(parameter) && set.Arguments[^1] != parameter))
            return "is a positional list but not the last positional";
        if (parameter.Position is not null && (parameter.IsFlag || tool.IsGroup))
            return tool.IsGroup ? "is positional, where the subcommand's name belongs" : "is a flag but positional";
        if (parameter.IsPassThrough && !(parameter.IsList && parameter.Position is not null))
            return "passes arguments through but is not a positional list";
        return parameter.FileLists.FirstOrDefault(list => list.Split('=', 2) is not [[_, ..], [_, ..]]) is { } wrong
            ? $"has the files '{wrong}', which is not name=pattern"
            : null;
    }
}
