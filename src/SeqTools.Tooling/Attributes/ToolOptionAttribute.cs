using SeqTools.Tooling;

namespace SeqTools;

/// <summary>How a parameter appears on a command line and in help.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class ToolOptionAttribute : Attribute
{
    /// <summary>The short name: one letter or digit, whose case counts.</summary>
    public string? ShortName { get; set; }

    /// <summary>The long name, in place of the parameter's name in lower case with hyphens.</summary>
    public string? LongName { get; set; }

    /// <summary>The heading under which help lists it.</summary>
    public string? Section { get; set; }

    /// <summary>Whether --help leaves it to --advanced-help.</summary>
    public bool Advanced { get; set; }

    /// <summary>Whether no help shows it.</summary>
    public bool Hidden { get; set; }

    /// <summary>For the last positional, a list: it gets whatever follows the positionals before it, options too.</summary>
    public bool PassThrough { get; set; }

    /// <summary>The role of a path that the command checks by itself.</summary>
    public FileRole FileRole { get; set; }
}
