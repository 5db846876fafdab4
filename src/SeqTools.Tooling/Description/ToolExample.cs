namespace SeqTools.Tooling;

/// <summary>An example of a tool's use.</summary>
/// <param name="Command">What to type.</param>
/// <param name="Remark">What it does.</param>
public sealed record ToolExample(string Command, string Remark)
{
    /// <summary>What to type.</summary>
    public override string ToString() => Command;
}
