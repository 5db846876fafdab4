namespace SeqTools;

/// <summary>The help text of a compiled cmdlet. A parameter's text is its HelpMessage.</summary>
/// <param name="synopsis">One sentence.</param>
/// <param name="description">Paragraphs with blank lines between them. A line that starts with "- " is a list item, and one that starts with "# " a heading.</param>
[AttributeUsage(AttributeTargets.Class)]
public sealed class ToolHelpAttribute(string synopsis, string description) : Attribute
{
    public string Synopsis { get; } = synopsis;

    public string Description { get; } = description;
}
