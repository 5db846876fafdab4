using System.Management.Automation;

namespace SeqTools.Tooling;

/// <summary>All that is known of a cmdlet, a function, a script or a folder of scripts. Its help, its wrappers and its command line come from this.</summary>
public sealed class ToolDescription
{
    private IReadOnlyList<ToolDescription>? _subcommands;

    internal ToolDescription(string name) => Name = name;

    /// <summary>The name; a subcommand's starts with its parents' names.</summary>
    public string Name { get; }

    /// <summary>The version.</summary>
    public string? Version { get; internal set; }

    /// <summary>What it does, in a sentence.</summary>
    public string Synopsis { get; internal set; } = "";

    /// <summary>Paragraphs; a line that starts with "# " is a heading, with "- " a list item, and an indented one stays as it is.</summary>
    public string Description { get; internal set; } = "";

    /// <summary>Further remarks, in the form of <see cref="Description"/>.</summary>
    public string Notes { get; internal set; } = "";

    /// <summary>Who wrote it.</summary>
    public string? Author { get; internal set; }

    /// <summary>Where to write to.</summary>
    public string? Email { get; internal set; }

    /// <summary>Its home page.</summary>
    public string? Url { get; internal set; }

    /// <summary>The copyright line.</summary>
    public string? Copyright { get; internal set; }

    /// <summary>The licence's name, address or text.</summary>
    public string? License { get; internal set; }

    /// <summary>What to cite.</summary>
    public string? Citation { get; internal set; }

    /// <summary>Examples of its use.</summary>
    public IReadOnlyList<ToolExample> Examples { get => new JoinedList<ToolExample>(field); internal set; } = [];

    /// <summary>Its parameters, the positional ones first, without PowerShell's common ones.</summary>
    public IReadOnlyList<ToolParameter> Parameters { get => new JoinedList<ToolParameter>(field); internal set; } = [];

    /// <summary>Its parameter sets, the default one first.</summary>
    public IReadOnlyList<ToolParameterSet> ParameterSets { get => new JoinedList<ToolParameterSet>(field); internal set; } = [new ToolParameterSet(ParameterAttribute.AllParameterSets)];

    /// <summary>The names of the types that it emits.</summary>
    public IReadOnlyList<string> OutputTypes { get => new JoinedList<string>(field); internal set; } = [];

    /// <summary>The cores that a workflow should reserve.</summary>
    public int? Cores { get; internal set; }

    /// <summary>The bytes of memory that a workflow should reserve.</summary>
    public long? Memory { get; internal set; }

    /// <summary>For a folder, its scripts and folders, by name.</summary>
    public IReadOnlyList<ToolDescription> Subcommands => _subcommands ??= new JoinedList<ToolDescription>(SubcommandReaders?.Values.Select(read => read()) ?? []);

    /// <summary>What runs. For a folder, its group script, if it has one.</summary>
    internal CommandInfo? Command { get; set; }

    /// <summary>Null unless it is a folder. A subcommand is read only on demand, so that running one does not parse all.</summary>
    internal SortedDictionary<string, Func<ToolDescription>>? SubcommandReaders { get; set; }

    internal bool IsGroup => SubcommandReaders is not null;

    internal ToolDescription? Parent { get; set; }

    /// <summary>The words that start it from outside PowerShell; null for a script or a function on its own.</summary>
    internal IReadOnlyList<string>? Launch { get; set; }

    /// <summary>The name under which a repository would hold it.</summary>
    internal string PackageName { get; set; } = "";

    /// <summary>The name as one word that is safe in a file's name.</summary>
    internal string FileName => string.Concat(Name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-'));

    /// <summary>Whether "--" ends its options. A tool that passes all its arguments through would get that as one of them.</summary>
    internal bool TakesSeparator => !Parameters.Any(parameter => parameter is { IsPassThrough: true, Position: 0 });

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>Whether a generated command line can pass it by position: nothing before it may be left out, and nothing else claims its place.</summary>
    internal bool HasFixedPlace(ToolParameter parameter) =>
        parameter is { IsArgument: true, Position: { } place } && Parameters.All(other => other == parameter || !(other.Position <= place) || other.Position < place && other.IsRequired);
}
