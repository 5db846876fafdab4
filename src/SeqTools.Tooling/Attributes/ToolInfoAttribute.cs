namespace SeqTools;

/// <summary>
/// Facts about a tool, on its param block, its class or its assembly. They win over PSScriptInfo and the
/// module's manifest, and a subcommand inherits those that it does not give.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Assembly)]
public sealed class ToolInfoAttribute : Attribute
{
    /// <summary>The version.</summary>
    public string? Version { get; set; }

    /// <summary>Who wrote it.</summary>
    public string? Author { get; set; }

    /// <summary>Where to write to.</summary>
    public string? Email { get; set; }

    /// <summary>Its home page.</summary>
    public string? Url { get; set; }

    /// <summary>The copyright line.</summary>
    public string? Copyright { get; set; }

    /// <summary>The licence's name, address or text.</summary>
    public string? License { get; set; }

    /// <summary>What to cite.</summary>
    public string? Citation { get; set; }
}
