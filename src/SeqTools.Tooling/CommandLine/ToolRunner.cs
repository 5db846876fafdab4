using System.Collections;
using System.Management.Automation;

namespace SeqTools.Tooling;

/// <summary>Runs a command line: walks down the subcommands, and then answers a built-in option or calls the tool.</summary>
internal static class ToolRunner
{
    public static void Run(PSCmdlet caller, ToolDescription tool, IEnumerable<string> arguments)
    {
        var rest = new Queue<string>(arguments);
        List<(ToolDescription Tool, ArgumentScanner Scanned)> levels = [];
        while (true)
        {
            DesignRules.Check(tool);
            bool isBare = rest.Count == 0 && (tool.IsGroup || tool.Parameters.Any(parameter => !parameter.IsHidden));
            var scanned = new ArgumentScanner(tool, rest);
            if (isBare || scanned.BuiltIn is not null)
            {
                caller.WriteObject(Answer(caller, tool, scanned.BuiltIn, scanned.BuiltInValue).TrimEnd('\n'));
                caller.SessionState.PSVariable.Set("global:LASTEXITCODE", 0);
                return;
            }

            if (scanned.Mistake is not null)
                throw scanned.Mistake;
            levels.Add((tool, scanned));
            if (!tool.IsGroup)
                break;
            tool = FindSubcommand(tool, scanned.Positionals.FirstOrDefault());
        }

        ToolCall.Run(caller, Bind(levels, caller.SessionState.Path.GetUnresolvedProviderPathFromPSPath));
    }

    private static List<(ToolDescription, Hashtable)> Bind(List<(ToolDescription Tool, ArgumentScanner Scanned)> levels, Func<string, string> resolvePath)
    {
        List<(ToolDescription, Hashtable)> steps = [];
        OrderedDictionary<string, List<string>> fromParents = new(StringComparer.OrdinalIgnoreCase);
        foreach ((ToolDescription tool, ArgumentScanner scanned) in levels)
        {
            // A subcommand's own parameter hides its parent's variable of that name, so it gets the parent's value.
            foreach (ToolParameter parameter in tool.Parameters)
            {
                if (scanned.Options.TryGetValue(parameter, out List<string>? own))
                    fromParents[parameter.Name] = own;
                else if (parameter.Position is null && fromParents.TryGetValue(parameter.Name, out List<string>? inherited))
                    scanned.Options.Add(parameter, inherited);
            }

            steps.Add((tool, ArgumentBinder.Bind(tool, scanned.Options, tool.IsGroup ? [] : scanned.Positionals, resolvePath)));
        }

        return steps;
    }

    private static ToolDescription FindSubcommand(ToolDescription group, string? name)
    {
        SortedDictionary<string, Func<ToolDescription>> readers = group.SubcommandReaders!;
        if (name is not null && readers.TryGetValue(name, out Func<ToolDescription>? read))
            return read();

        string choices = $" Choose from: {string.Join(", ", readers.Keys)}.";
        throw name is null
            ? new ToolUsageException("MissingSubcommand", $"A subcommand is missing.{choices}")
            : new ToolUsageException("UnknownSubcommand", $"Unknown subcommand '{name}'.{(Spelling.Suggest(name, readers.Keys) is { Length: > 0 } hint ? hint : choices)}", name);
    }

    private static string Answer(PSCmdlet caller, ToolDescription tool, BuiltInOption? option, string? value)
    {
        if (option == BuiltInOption.Version)
            return $"{tool.Name} {tool.Version ?? "(no version)"}";
        if (option == BuiltInOption.VersionCheck)
            return VersionCheck.Ask(caller, tool, value);
        if (option == BuiltInOption.ExportHelp)
            return ToolRenderer.Render(tool, ParseFormat(value));

        List<HelpBlock> page = option is null ? HelpPage.Short(tool)
            : option == BuiltInOption.Copyright ? HelpPage.Legal(tool)
            : HelpPage.Full(tool, new PosixSyntax(), withAdvanced: option == BuiltInOption.AdvancedHelp);
        return TextPage.Render(page, TerminalWidth(caller));
    }

    private static ToolFormat ParseFormat(string? name)
    {
        var option = new ToolParameter("Format", typeof(ToolFormat)) { LongName = BuiltInOption.ExportHelp.LongName, AllowedValues = Enum.GetNames<ToolFormat>() };
        return name is null
            ? throw new ToolUsageException("MissingValue", $"The option {option.Label} needs a value.", option.Label)
            : Enum.Parse<ToolFormat>((string)ValueParser.Parse(option, name, path => path));
    }

    private static int TerminalWidth(PSCmdlet caller)
    {
        if (int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int columns) && columns > 0)
            return columns;
        return !Console.IsOutputRedirected && caller.Host.UI?.RawUI?.WindowSize.Width is > 0 and int width ? width : TextPage.DefaultWidth;
    }
}
