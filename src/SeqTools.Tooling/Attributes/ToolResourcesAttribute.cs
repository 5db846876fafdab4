namespace SeqTools;

/// <summary>What a workflow should reserve for a tool, on its param block or its class.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class ToolResourcesAttribute : Attribute
{
    /// <summary>The cores. If the tool has a Threads parameter, this is its default in a workflow, and the cores follow it.</summary>
    public int Cores { get; set; }

    /// <summary>The memory, such as "4g".</summary>
    public string? Memory { get; set; }
}
