namespace SeqTools.Tooling;

/// <summary>Sorts one tool's arguments into options and positionals. Long names are never abbreviated, so a new option breaks no caller.</summary>
internal sealed class ArgumentScanner
{
    private readonly ToolDescription _tool;
    private readonly Queue<string> _rest;

    /// <summary>Takes arguments from the queue: all of them, or for a folder those up to its subcommand's name.</summary>
    public ArgumentScanner(ToolDescription tool, Queue<string> rest)
    {
        _tool = tool;
        _rest = rest;
        int? passThrough = tool.Parameters.FirstOrDefault(parameter => parameter.IsPassThrough)?.Position;
        bool optionsEnded = false;
        while (BuiltIn is null && !(tool.IsGroup && Positionals.Count > 0) && rest.TryDequeue(out string? argument))
        {
            if (optionsEnded || Positionals.Count >= passThrough || !IsOption(argument))
                Positionals.Add(argument);
            else if (argument == "--")
                optionsEnded = true;
            else if (argument[1] == '-')
                ScanLong(argument);
            else
                ScanShort(argument);
        }
    }

    public OrderedDictionary<ToolParameter, List<string>> Options { get; } = [];

    public List<string> Positionals { get; } = [];

    public BuiltInOption? BuiltIn { get; private set; }

    public string? BuiltInValue { get; private set; }

    /// <summary>The first mistake. It waits, because a --help after it must still be answered.</summary>
    public ToolUsageException? Mistake { get; private set; }

    private bool IsOption(string argument) =>
        argument is ['-', var first, ..] && (FindShort(first) is not null || !(char.IsAsciiDigit(first) || argument is [_, '.', >= '0' and <= '9', ..]));

    private void ScanLong(string argument)
    {
        string[] parts = argument[2..].Split('=', 2);
        string? attached = parts.Length > 1 ? parts[1] : null;
        if (BuiltInOption.Find(parts[0]) is { } builtIn)
        {
            BuiltIn = builtIn;
            BuiltInValue = attached ?? (builtIn == BuiltInOption.ExportHelp && _rest.Count > 0 ? _rest.Dequeue() : null);
        }
        else if (FindLong(parts[0]) is { } parameter)
        {
            Add(parameter, "--" + parts[0], attached);
        }
        else
        {
            Unknown("--" + parts[0], parts[0]);
        }
    }

    private void ScanShort(string argument)
    {
        for (int i = 1; i < argument.Length; i++)
        {
            if (argument[i] == 'h' && (i == argument.Length - 1 || argument is "-hh" or "-help"))
            {
                BuiltIn = argument == "-hh" ? BuiltInOption.AdvancedHelp : BuiltInOption.Help;
                return;
            }

            if (FindShort(argument[i]) is not { } parameter)
            {
                Unknown(argument.Length == 2 ? argument : $"-{argument[i]} in {argument}", argument[1..].Split('=')[0]);
                return;
            }

            string after = argument[(i + 1)..];
            bool endsGroup = !parameter.IsFlag || after.StartsWith('=');
            Add(parameter, $"-{argument[i]}", !endsGroup || after.Length == 0 ? null : after[0] == '=' ? after[1..] : after);
            if (endsGroup)
                return;
        }
    }

    private void Add(ToolParameter parameter, string typed, string? attached)
    {
        string? value = attached ?? (parameter.IsFlag ? "true" : _rest.TryPeek(out string? next) && !NamesOption(next) ? _rest.Dequeue() : null);
        if (value is null)
            Mistake ??= new ToolUsageException("MissingValue", $"The option {typed} needs a value.", typed);
        else if (!Options.TryGetValue(parameter, out List<string>? values))
            Options.Add(parameter, [value]);
        else if (parameter.IsList)
            values.Add(value);
        else
            Mistake ??= new ToolUsageException("OptionGivenTwice", $"The option --{parameter.LongName} is given twice.", typed);
    }

    /// <summary>A value may start with a hyphen, but where it is an option of this tool the value was forgotten.</summary>
    private bool NamesOption(string argument) => argument switch
    {
        "--" or "-h" or "-hh" => true,
        ['-', '-', .. var rest] => FindLong(rest.Split('=')[0]) is not null || BuiltInOption.Find(rest.Split('=')[0]) is not null,
        ['-', var letter] => !char.IsAsciiDigit(letter) && FindShort(letter) is not null,
        _ => false,
    };

    private ToolParameter? FindLong(string name) =>
        _tool.Parameters.FirstOrDefault(parameter => parameter.LongName == name)
        ?? _tool.Parameters.FirstOrDefault(parameter => parameter.Aliases.Any(alias => alias.Length > 1 && ParameterReader.Hyphenate(alias) == name));

    private ToolParameter? FindShort(char letter) => _tool.Parameters.FirstOrDefault(parameter => parameter.ShortName?[0] == letter);

    private void Unknown(string shown, string name)
    {
        ToolParameter[] visible = [.. _tool.Parameters.Where(parameter => !parameter.IsHidden)];
        string hint = name.Length == 1
            ? Spelling.Suggest(name, visible.Select(parameter => parameter.ShortName).OfType<string>(), "-")
            : Spelling.Suggest(name, [.. visible.Select(parameter => parameter.LongName), .. BuiltInOption.All.Select(option => option.LongName)], "--");
        for (ToolDescription? parent = _tool.Parent; parent is not null; parent = parent.Parent)
        {
            if (parent.Parameters.Any(parameter => parameter.LongName == name || parameter.ShortName == name))
                hint = $" It belongs right after '{parent.Name}'.";
        }

        Mistake ??= new ToolUsageException("UnknownOption", $"Unknown option {shown}.{hint}", shown);
    }
}
