namespace SeqTools.Tooling;

/// <summary>
/// The little structure that help text has. Blank lines part paragraphs; a line that starts with "# " is a
/// heading, one with "- " a list item, and indented lines stay as they are. All else is plain text.
/// </summary>
internal static class Markup
{
    public static string OneLine(string? text) => string.Join(' ', (text ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Without the indent that all lines share, without blank lines around it, and with LF line ends.</summary>
    public static string Dedent(string? text)
    {
        string[] lines = (text ?? "").ReplaceLineEndings("\n").Split('\n');
        int indent = int.MaxValue;
        foreach (string line in lines)
        {
            if (!string.IsNullOrWhiteSpace(line))
                indent = Math.Min(indent, line.Length - line.AsSpan().TrimStart().Length);
        }

        return string.Join('\n', Array.ConvertAll(lines, line => line[Math.Min(indent, line.Length)..].TrimEnd())).Trim('\n');
    }

    public static List<HelpBlock> Parse(string text)
    {
        List<HelpBlock> blocks = [];
        BlockKind? open = null;
        void Extend(string more) => blocks[^1] = blocks[^1] with { Text = blocks[^1].Text + more };

        foreach (string line in text.Split('\n'))
        {
            bool isIndented = line is [' ' or '\t', ..];
            if (line.Length == 0)
                open = null;
            else if (line.TrimStart() is ['-', ' ', ..] item && open != BlockKind.Lines)
                blocks.Add(new HelpBlock((open = BlockKind.ListItem).Value, item[2..].Trim()));
            else if (line is ['#', ' ', ..])
                blocks.Add(new HelpBlock((open = BlockKind.Subheading).Value, line[2..].Trim()));
            else if (isIndented && open == BlockKind.Lines)
                Extend("\n" + line);
            else if (open == BlockKind.ListItem || !isIndented && open == BlockKind.Paragraph)
                Extend(" " + line.Trim());
            else
                blocks.Add(new HelpBlock((open = isIndented ? BlockKind.Lines : BlockKind.Paragraph).Value, line));
        }

        return blocks.ConvertAll(block => block.Kind == BlockKind.Lines ? block with { Text = Dedent(block.Text) } : block);
    }
}
