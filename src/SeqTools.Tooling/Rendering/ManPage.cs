using System.Globalization;
using System.Management.Automation;
using System.Text;

namespace SeqTools.Tooling;

/// <summary>A help page in the man macros, all in ASCII.</summary>
internal static class ManPage
{
    // mandoc wants source lines of at most 80 bytes, and a line may get two more in front.
    private const int SourceWidth = 76;

    public static string Render(ToolDescription tool, List<HelpBlock> page)
    {
        string source = Escape($"{tool.PackageName} {tool.Version}".TrimEnd());
        var roff = new StringBuilder($".TH \"{tool.FileName.ToUpperInvariant()}\" 1 {DateOf(tool)} \"{source}\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\n");
        Fill(roff, $"{tool.FileName} - {(tool.Synopsis.Length > 0 ? tool.Synopsis : "a command")}");
        for (int i = 1; i < page.Count; i++)
        {
            HelpBlock block = page[i];
            string paragraph = page[i - 1].Kind is BlockKind.Heading or BlockKind.Subheading ? "" : ".PP\n";
            roff.Append(block.Kind switch
            {
                BlockKind.Heading => $".SH \"{Escape(block.Text.ToUpperInvariant())}\"\n",
                BlockKind.Subheading => $".SS \"{Escape(block.Text)}\"\n",
                BlockKind.ListItem => ".IP \\(bu 2\n",
                BlockKind.Definition => $".TP\n\\fB{Escape(block.Term)}\\fR\n",
                BlockKind.Lines => $"{paragraph}.RS 4\n.nf\n\\&{Escape(block.Text).Replace("\n", "\n\\&", StringComparison.Ordinal)}\n.fi\n.RE\n",
                _ => paragraph,
            });
            if (block.Kind is not (BlockKind.Heading or BlockKind.Subheading or BlockKind.Lines))
                Fill(roff, block.Text);
        }

        return roff.ToString();
    }

    /// <summary>The day of the tool's last change, or of SOURCE_DATE_EPOCH in a reproducible build.</summary>
    private static string DateOf(ToolDescription tool)
    {
        string? file = (tool.Command as ExternalScriptInfo)?.Path ?? (tool.Command as CmdletInfo)?.ImplementingType.Assembly.Location;
        DateTime date = uint.TryParse(Environment.GetEnvironmentVariable("SOURCE_DATE_EPOCH"), out uint seconds) ? DateTime.UnixEpoch.AddSeconds(seconds)
            : File.Exists(file) ? File.GetLastWriteTimeUtc(file)
            : DateTime.UtcNow;
        return date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
    }

    /// <summary>A line that starts with a dot would be a request, so it gets an empty character in front.</summary>
    private static void Fill(StringBuilder roff, string plain)
    {
        var lines = new StringBuilder();
        TextPage.Wrap(lines, Escape(Markup.OneLine(plain)), "", "", SourceWidth);
        foreach (string line in lines.ToString().TrimEnd('\n').Split('\n'))
            roff.Append(line is "" or ['.', ..] ? "\\&" : "").Append(line).Append('\n');
    }

    private static string Escape(string plain) => string.Concat(plain.EnumerateRunes().Select(letter => letter.Value switch
    {
        '\\' => @"\e",
        '-' => @"\-",
        '\'' => @"\(aq",
        '`' => @"\(ga",
        '"' => @"\(dq",
        '^' => @"\(ha",
        '~' => @"\(ti",
        '\n' => "\n",
        _ when Rune.IsControl(letter) => " ",
        > '~' => $@"\[u{letter.Value:X4}]",
        _ => letter.ToString(),
    }));
}
