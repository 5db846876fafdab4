using System.Text;

namespace SeqTools.Tooling;

/// <summary>A help page for a terminal.</summary>
internal static class TextPage
{
    public const int DefaultWidth = 80;

    private const int WidestTerm = 14;

    public static string Render(List<HelpBlock> page, int width)
    {
        var text = new StringBuilder();
        string margin = "";
        int termWidth = 0;
        for (int i = 0; i < page.Count; i++)
        {
            HelpBlock block = page[i];
            BlockKind before = i == 0 ? BlockKind.Heading : page[i - 1].Kind;
            bool continuesList = before == block.Kind && block.Kind is BlockKind.ListItem or BlockKind.Definition or BlockKind.Usage;
            if (!continuesList && before is not (BlockKind.Heading or BlockKind.Subheading))
                text.Append('\n');
            if (!continuesList)
                termWidth = page.Skip(i).TakeWhile(next => next.Kind == block.Kind).Max(next => next.Term.Length);

            switch (block.Kind)
            {
                case BlockKind.Heading:
                    text.Append(block.Text.ToUpperInvariant()).Append('\n');
                    margin = "    ";
                    break;
                case BlockKind.Subheading:
                    Wrap(text, block.Text, "  ", "  ", width);
                    break;
                case BlockKind.ListItem:
                    Wrap(text, block.Text, margin + "- ", margin + "  ", width);
                    break;
                case BlockKind.Lines:
                    foreach (string line in block.Text.Split('\n'))
                        text.Append($"{margin}    {line}".TrimEnd()).Append('\n');
                    break;
                case BlockKind.Definition when termWidth <= WidestTerm && width >= 60:
                    Wrap(text, block.Text, margin + block.Term.PadRight(termWidth + 2), margin + new string(' ', termWidth + 2), width);
                    break;
                case BlockKind.Definition:
                    Wrap(text, block.Term, margin, margin + "  ", width);
                    if (block.Text.Length > 0)
                        Wrap(text, block.Text, margin + "    ", margin + "    ", width);
                    break;
                default:
                    Wrap(text, block.Text, margin, block.Kind == BlockKind.Usage ? margin + "    " : margin, width);
                    break;
            }
        }

        return text.ToString();
    }

    /// <summary>Breaks only at spaces, so an address that is wider than the page stays whole.</summary>
    public static void Wrap(StringBuilder text, string words, string firstIndent, string indent, int width)
    {
        string line = firstIndent;
        bool isEmpty = true;
        foreach (string word in words.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!isEmpty && line.Length + 1 + word.Length > width)
            {
                text.Append(line).Append('\n');
                (line, isEmpty) = (indent, true);
            }

            line += isEmpty ? word : " " + word;
            isEmpty = false;
        }

        text.Append(line.TrimEnd()).Append('\n');
    }
}
