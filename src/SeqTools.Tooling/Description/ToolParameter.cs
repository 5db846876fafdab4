using System.Management.Automation;

namespace SeqTools.Tooling;

/// <summary>One parameter of a tool.</summary>
public sealed class ToolParameter
{
    internal ToolParameter(string name, Type type)
    {
        Name = name;
        Type = type;
        Type? item = type.IsArray ? type.GetElementType()
            : type.IsGenericType && type.GetGenericTypeDefinition() == typeof(List<>) ? type.GenericTypeArguments[0]
            : null;
        IsList = item is not null;
        ItemType = Nullable.GetUnderlyingType(item ?? type) ?? item ?? type;
    }

    /// <summary>Its name in PowerShell.</summary>
    public string Name { get; }

    /// <summary>Its name after two hyphens.</summary>
    public string LongName { get; internal set; } = "";

    /// <summary>Its name after one hyphen, if it has one.</summary>
    public string? ShortName { get; internal set; }

    /// <summary>Its other names in PowerShell.</summary>
    public IReadOnlyList<string> Aliases { get => new JoinedList<string>(field); internal set; } = [];

    /// <summary>Its help text.</summary>
    public string Description { get; internal set; } = "";

    /// <summary>The name of its type, as PowerShell's help shows it.</summary>
    public string TypeName => ItemType.Name + (Type == ItemType || Nullable.GetUnderlyingType(Type) is not null ? "" : "[]");

    /// <summary>Its place among the arguments without a name, from 0; null for an option.</summary>
    public int? Position { get; internal set; }

    /// <summary>Whether it takes several values.</summary>
    public bool IsList { get; internal set; }

    /// <summary>Whether it takes no value.</summary>
    public bool IsFlag => Type == typeof(SwitchParameter);

    /// <summary>Whether every call needs it.</summary>
    public bool IsRequired { get; internal set; }

    /// <summary>Its default, if that is a constant.</summary>
    public object? Default { get; internal set; }

    /// <summary>What help shows in place of the default.</summary>
    public string? DefaultText { get; internal set; }

    /// <summary>The values to choose from; none if it is not a choice.</summary>
    public IReadOnlyList<string> AllowedValues { get => new JoinedList<string>(field); internal set; } = [];

    /// <summary>The lower end of its range.</summary>
    public object? Minimum { get; internal set; }

    /// <summary>The upper end of its range.</summary>
    public object? Maximum { get; internal set; }

    /// <summary>Each rule for its values, as a sentence.</summary>
    public IReadOnlyList<string> Constraints { get => new JoinedList<string>(field); internal set; } = [];

    /// <summary>What the tool does with it as a path.</summary>
    public FileRole FileRole { get; internal set; }

    /// <summary>The allowed suffixes of a file, without their dot.</summary>
    public IReadOnlyList<string> Suffixes { get => new JoinedList<string>(field); internal set; } = [];

    /// <summary>Whether it is a number of bytes, such as 8k.</summary>
    public bool IsByteSize { get; internal set; }

    /// <summary>The heading under which help lists it.</summary>
    public string? Section { get; internal set; }

    /// <summary>The parameter sets that it is in.</summary>
    public IReadOnlyList<string> ParameterSets { get => new JoinedList<string>(field); internal set; } = [];

    /// <summary>The parameters that cannot be given with it.</summary>
    public IReadOnlyList<string> Excludes => new JoinedList<string>(Excluded.Select(other => other.Name));

    /// <summary>Whether --help leaves it to --advanced-help.</summary>
    public bool IsAdvanced { get; internal set; }

    /// <summary>Whether no help shows it.</summary>
    public bool IsHidden { get; internal set; }

    internal Type Type { get; }

    /// <summary>The type of one value: without the list and without Nullable.</summary>
    internal Type ItemType { get; }

    internal List<ToolParameter> Excluded { get; } = [];

    internal IReadOnlyList<string> SecondaryFiles { get; set; } = [];

    /// <summary>For an output directory, its lists of files as "name=pattern".</summary>
    internal IReadOnlyList<string> FileLists { get; set; } = [];

    internal bool IsCaseSensitive { get; set; }

    internal bool IsPassThrough { get; set; }

    /// <summary>Set for a cmdlet's positional that follows a list, which on a command line takes all that is left.</summary>
    internal bool NeedsName { get; set; }

    /// <summary>Whether a command line takes it by position.</summary>
    internal bool IsArgument => Position is not null && !NeedsName;

    internal bool TakesRemaining { get; set; }

    internal bool TakesWildcards { get; set; }

    internal bool FromPipeline { get; set; }

    internal bool FromPipelineByName { get; set; }

    internal bool IsInteger => !ItemType.IsEnum && Type.GetTypeCode(ItemType) is >= TypeCode.SByte and <= TypeCode.UInt64;

    internal bool IsReal => Type.GetTypeCode(ItemType) is TypeCode.Single or TypeCode.Double or TypeCode.Decimal;

    internal bool IsThreadCount => IsInteger && !IsList && Name.Equals("Threads", StringComparison.OrdinalIgnoreCase);

    /// <summary>How a command line's messages and help call it.</summary>
    internal string Label => IsArgument ? LongName.ToUpperInvariant() : "--" + LongName;

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
