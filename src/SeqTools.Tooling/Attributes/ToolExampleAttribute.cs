namespace SeqTools;

/// <summary>An example of a compiled cmdlet.</summary>
/// <param name="command">What to type.</param>
/// <param name="remark">What it does.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class ToolExampleAttribute(string command, string remark) : Attribute
{
    public string Command { get; } = command;

    public string Remark { get; } = remark;
}
