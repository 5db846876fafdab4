using System.Net;
using System.Text;

namespace SeqTools.Tooling;

/// <summary>A help page as one HTML file, which is well-formed XML too.</summary>
internal static class HtmlPage
{
    private const string Style = """
        :root { color-scheme: light dark; }
        body { font: 16px/1.5 system-ui, sans-serif; max-width: 50rem; margin: 2rem auto; padding: 0 1rem; }
        h2 { border-bottom: 1px solid #8884; }
        pre { background: #8882; padding: .6rem; white-space: pre-wrap; }
        dt { font-weight: bold; margin-top: .5rem; }
        """;

    public static string Render(ToolDescription tool, List<HelpBlock> page)
    {
        var html = new StringBuilder($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <title>{Escape(tool.Name)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{Escape(tool.Name)}</h1>
            <p>{Escape(tool.Synopsis)}</p>

            """);
        for (int i = 1; i < page.Count; i++)
        {
            HelpBlock block = page[i];
            string? list = block.Kind == BlockKind.ListItem ? "ul" : block.Kind == BlockKind.Definition ? "dl" : null;
            string text = Escape(block.Text);
            if (list is not null && page[i - 1].Kind != block.Kind)
                html.Append('<').Append(list).Append(">\n");
            html.Append(block.Kind switch
            {
                BlockKind.Heading => $"<h2>{text}</h2>\n",
                BlockKind.Subheading => $"<h3>{text}</h3>\n",
                BlockKind.ListItem => $"<li>{text}</li>\n",
                BlockKind.Definition => $"<dt><code>{Escape(block.Term)}</code></dt>\n<dd>{text}</dd>\n",
                BlockKind.Usage or BlockKind.Lines => $"<pre>{text}</pre>\n",
                _ => $"<p>{text}</p>\n",
            });
            if (list is not null && (i + 1 == page.Count || page[i + 1].Kind != block.Kind))
                html.Append("</").Append(list).Append(">\n");
        }

        return html.Append("</body>\n</html>\n").ToString();
    }

    private static string Escape(string plain) => WebUtility.HtmlEncode(XmlText.Clean(plain));
}
