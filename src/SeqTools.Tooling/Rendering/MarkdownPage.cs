using System.Text;

namespace SeqTools.Tooling;

/// <summary>A help page in CommonMark.</summary>
internal static class MarkdownPage
{
    public static string Render(ToolDescription tool, List<HelpBlock> page)
    {
        var text = new StringBuilder($"# {Escape(tool.Name)}\n");
        if (tool.Synopsis.Length > 0)
            text.Append('\n').Append(Escape(tool.Synopsis)).Append('\n');
        for (int i = 1; i < page.Count; i++)
        {
            HelpBlock block = page[i];
            if (block.Kind != page[i - 1].Kind || block.Kind is not (BlockKind.ListItem or BlockKind.Definition))
                text.Append('\n');
            text.Append(block.Kind switch
            {
                BlockKind.Heading => "## " + Escape(block.Text),
                BlockKind.Subheading => "### " + Escape(block.Text),
                BlockKind.ListItem => "- " + Escape(block.Text),
                BlockKind.Definition => $"- `{block.Term}`{(block.Text.Length > 0 ? ": " : "")}{Escape(block.Text)}",
                BlockKind.Usage => Fence(WrapUsage(block.Text)),
                BlockKind.Lines => Fence(block.Text),
                _ => Escape(block.Text),
            }).Append('\n');
        }

        return text.ToString();
    }

    private static string WrapUsage(string usage)
    {
        var text = new StringBuilder();
        TextPage.Wrap(text, usage.Replace(" <", "\0<", StringComparison.Ordinal), "", "    ", 100);
        return text.Replace('\0', ' ').ToString().TrimEnd();
    }

    private static string Fence(string lines)
    {
        string fence = "```";
        while (lines.Contains(fence, StringComparison.Ordinal))
            fence += "`";
        return $"{fence}\n{lines}\n{fence}";
    }

    private static string Escape(string plain)
    {
        var text = new StringBuilder();
        int digits = plain.AsSpan().IndexOfAnyExceptInRange('0', '9');
        for (int i = 0; i < plain.Length; i++)
        {
            bool startsBlock = i == 0 && plain[i] is '-' or '+' or '=' || i == digits && i > 0 && plain[i] is '.' or ')';
            if (startsBlock || @"\`*_[]{}<>&|~$#".Contains(plain[i]))
                text.Append('\\');
            text.Append(plain[i]);
        }

        return text.ToString();
    }
}
