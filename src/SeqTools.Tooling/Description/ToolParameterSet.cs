namespace SeqTools.Tooling;

/// <summary>Parameters that may be given together.</summary>
public sealed class ToolParameterSet
{
    internal ToolParameterSet(string name) => Name = name;

    /// <summary>PowerShell's name for the set.</summary>
    public string Name { get; }

    /// <summary>The names of its parameters.</summary>
    public IReadOnlyList<string> Parameters => new JoinedList<string>(Members.Select(member => member.Name));

    internal List<ToolParameter> Members { get; } = [];

    internal List<ToolParameter> Required { get; } = [];

    /// <summary>In the order of their positions.</summary>
    internal List<ToolParameter> Positionals { get; } = [];

    /// <summary>The positionals of a command line.</summary>
    internal List<ToolParameter> Arguments => Positionals.FindAll(parameter => !parameter.NeedsName);

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
