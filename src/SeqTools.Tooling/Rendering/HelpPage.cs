namespace SeqTools.Tooling;

/// <summary>Decides what a help page says, once for text, Markdown, man and HTML.</summary>
internal static class HelpPage
{
    /// <summary>What a tool says when it is given no arguments.</summary>
    public static List<HelpBlock> Short(ToolDescription tool)
    {
        List<HelpBlock> page = Opening(tool, new PosixSyntax());
        AddSection(page, "Subcommands", Subcommands(tool));
        string defaults = !tool.IsGroup && tool.ParameterSets.Any(set => set.Required.Count == 0) ? ", or -- to run it with its defaults" : "";
        AddSection(page, "More", [Paragraph($"Add --help for the options{defaults}.")]);
        return page;
    }

    public static List<HelpBlock> Legal(ToolDescription tool)
    {
        List<HelpBlock> facts = Facts(("Copyright", CopyrightOf(tool)), ("Licence", tool.License), ("Please cite", tool.Citation), ("Author", tool.Author));
        return [Paragraph($"{tool.Name} {tool.Version}"), .. facts.Count > 0 ? facts : [Paragraph("It states no copyright or licence.")]];
    }

    /// <summary>The first block is the name and the synopsis, which each format lays out in its own way.</summary>
    public static List<HelpBlock> Full(ToolDescription tool, ISyntax syntax, bool withAdvanced)
    {
        List<HelpBlock> page = Opening(tool, syntax);
        AddSection(page, "Description", Markup.Parse(tool.Description));
        AddSection(page, "Subcommands", Subcommands(tool));

        bool IsArgument(ToolParameter parameter) => syntax.IsCommandLine && parameter.IsArgument;
        bool IsShown(ToolParameter parameter) => withAdvanced || !parameter.IsAdvanced || parameter.IsRequired;
        ToolParameter[] shown = [.. tool.Parameters.Where(parameter => !parameter.IsHidden && IsShown(parameter))];
        AddSection(page, "Arguments", [.. shown.Where(IsArgument).Select(parameter => Entry(parameter, syntax))]);
        AddSection(page, syntax.IsCommandLine ? "Options" : "Parameters", Options(shown.Where(parameter => !IsArgument(parameter)), syntax));

        if (!syntax.IsCommandLine)
            AddSection(page, "Output", [.. tool.OutputTypes.Select(type => new HelpBlock(BlockKind.ListItem, type == "System.Void" ? "None." : type))]);
        AddSection(page, "Examples", [.. tool.Examples.SelectMany(example => Markup.Parse(example.Remark).Append(new HelpBlock(BlockKind.Lines, example.Command)))]);
        AddSection(page, "Notes", Markup.Parse(tool.Notes));
        AddSection(page, "About", Facts(
            ("Version", tool.Version), ("Author", tool.Author), ("E-mail", tool.Email), ("Home page", tool.Url),
            ("Copyright", CopyrightOf(tool)), ("Licence", tool.License), ("Please cite", tool.Citation)));
        return page;
    }

    /// <summary>A parameter's text and then its rules, on one line. Formats with fields for the default and the like go without the usage.</summary>
    public static string Explain(ToolParameter parameter, ISyntax syntax, bool withUsage = true)
    {
        List<string> sentences = [parameter.Description];
        if (parameter.IsRequired && withUsage)
            sentences.Add("Required.");
        if (withUsage && DefaultOf(parameter) is { } shown && !parameter.Description.Contains("by default", StringComparison.OrdinalIgnoreCase))
            sentences.Add($"Default: {shown}{(shown is [.., '-' or '.'] ? "" : ".")}");
        sentences.AddRange(parameter.Constraints);
        if (withUsage)
            sentences.AddRange(syntax.Remarks(parameter));
        if (parameter.Excluded.FindAll(other => !other.IsHidden) is { Count: > 0 } excluded)
            sentences.Add($"Not with {string.Join(", ", excluded.Select(syntax.Label))}.");
        return Markup.OneLine(string.Join(' ', sentences));
    }

    public static string? DefaultOf(ToolParameter parameter) =>
        parameter.DefaultText ?? (ParameterReader.Show(parameter.Default) is { Length: > 0 } shown ? shown : null);

    private static List<HelpBlock> Opening(ToolDescription tool, ISyntax syntax)
    {
        List<HelpBlock> page = [Paragraph(tool.Synopsis.Length == 0 ? tool.Name : $"{tool.Name} - {tool.Synopsis}")];
        AddSection(page, "Synopsis", [.. tool.ParameterSets.Select(set => new HelpBlock(BlockKind.Usage, syntax.Usage(tool, set))).Distinct()]);
        return page;
    }

    private static List<HelpBlock> Options(IEnumerable<ToolParameter> options, ISyntax syntax)
    {
        List<HelpBlock> blocks = [];
        foreach (IGrouping<string?, ToolParameter> section in options.GroupBy(option => option.Section).OrderBy(section => section.Key is not null))
        {
            if (section.Key is not null)
                blocks.Add(new HelpBlock(BlockKind.Subheading, Markup.OneLine(section.Key)));
            blocks.AddRange(section.Select(option => Entry(option, syntax)));
        }

        if (syntax.IsCommandLine)
        {
            blocks.Add(new HelpBlock(BlockKind.Subheading, "Built in"));
            blocks.AddRange(BuiltInOption.All.Select(option => new HelpBlock(BlockKind.Definition, option.Description, option.Term)));
        }

        return blocks;
    }

    private static List<HelpBlock> Subcommands(ToolDescription tool)
    {
        // One broken script must not take the help of its neighbours with it.
        static string Synopsis(Func<ToolDescription> read)
        {
            try
            {
                return read().Synopsis;
            }
            catch (ToolDesignException mistake)
            {
                return Markup.OneLine(mistake.Message);
            }
        }

        return [.. tool.SubcommandReaders?.Select(each => new HelpBlock(BlockKind.Definition, Synopsis(each.Value), each.Key)) ?? []];
    }

    private static HelpBlock Entry(ToolParameter parameter, ISyntax syntax) => new(BlockKind.Definition, Explain(parameter, syntax), syntax.Term(parameter));

    private static List<HelpBlock> Facts(params (string Label, string? Value)[] facts) =>
        [.. facts.Where(fact => fact.Value is not null).Select(fact => new HelpBlock(BlockKind.ListItem, $"{fact.Label}: {Markup.OneLine(fact.Value)}"))];

    private static string? CopyrightOf(ToolDescription tool) =>
        tool.Copyright?.StartsWith("Copyright ", StringComparison.OrdinalIgnoreCase) == true ? tool.Copyright["Copyright ".Length..] : tool.Copyright;

    private static HelpBlock Paragraph(string text) => new(BlockKind.Paragraph, text);

    private static void AddSection(List<HelpBlock> page, string heading, List<HelpBlock> blocks)
    {
        if (blocks.Count > 0)
            page.AddRange([new HelpBlock(BlockKind.Heading, heading), .. blocks]);
    }
}
