namespace SeqTools.Tooling;

/// <summary>Calls and parameters as PowerShell spells them.</summary>
internal sealed class PowerShellSyntax : ISyntax
{
    public bool IsCommandLine => false;

    public string Label(ToolParameter parameter) => "-" + parameter.Name;

    public string Term(ToolParameter parameter) => Label(parameter) + Value(parameter);

    public IEnumerable<string> Remarks(ToolParameter parameter)
    {
        if (parameter.FromPipeline || parameter.FromPipelineByName)
            yield return parameter.FromPipeline ? "Takes pipeline input." : "Takes pipeline input by property name.";
        if (parameter.Aliases.Count > 0)
            yield return $"Also: -{string.Join(", -", parameter.Aliases)}.";
    }

    public string Usage(ToolDescription tool, ToolParameterSet set)
    {
        string Word(ToolParameter parameter)
        {
            string word = set.Positionals.Contains(parameter) ? $"[{Label(parameter)}]{Value(parameter)}" : Term(parameter);
            return set.Required.Contains(parameter) ? word : $"[{word}]";
        }

        return string.Join(' ', set.Positionals.Union(tool.Parameters.Intersect(set.Members)).Where(parameter => !parameter.IsHidden).Select(Word).Prepend(tool.Name));
    }

    private static string Value(ToolParameter parameter) => parameter.IsFlag ? "" : $" <{parameter.TypeName}>";
}
