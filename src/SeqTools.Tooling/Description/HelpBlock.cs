namespace SeqTools.Tooling;

internal enum BlockKind
{
    Heading,
    Subheading,
    Paragraph,
    ListItem,

    /// <summary>Lines that are shown as they are.</summary>
    Lines,

    /// <summary>A way to call the tool: one line, which may be wrapped.</summary>
    Usage,

    /// <summary>A term, such as an option, and its text.</summary>
    Definition,
}

/// <summary>A piece of a help page. Its text is plain: each format escapes it in its own way.</summary>
internal sealed record HelpBlock(BlockKind Kind, string Text, string Term = "");
