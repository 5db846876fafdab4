using System.Net;
using System.Text;

namespace SeqTools.Reports;

/// <summary>A page that needs no other file and runs no script. Every text given to it is escaped.</summary>
internal sealed class HtmlPage
{
    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; color: #1d2530; background: #fff; max-width: 1060px; margin: 1.5em auto; padding: 0 1em }
        h1 { font-size: 1.6em; overflow-wrap: anywhere }
        h2 { font-size: 1.25em; margin-top: 1.4em; border-bottom: 1px solid #d5dae0 }
        dl { display: flex; flex-wrap: wrap; gap: .6em 2.2em }
        dt, small, p { color: #555f6b }
        dd { margin: 0; font-size: 1.3em }
        figure { display: inline-block; vertical-align: top; margin: .6em 0; width: min-content; max-width: 100%; break-inside: avoid }
        figcaption { overflow-wrap: anywhere }
        img { display: block }
        @media (max-width: 1100px) { figure { width: auto } img { max-width: 100% } }
        table { border-collapse: collapse; margin-top: 1em }
        th, td { padding: .2em .9em; text-align: right; border-bottom: 1px solid #e6e9ed }
        th:first-child, td:first-child { padding-left: 0; text-align: left; overflow-wrap: anywhere }
        """;

    private readonly StringBuilder _html = new();

    public HtmlPage(string title)
    {
        _html.Append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
            .Append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
            .Append("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n");
        Add("title", title);
        _html.Append("<style>\n").Append(Style).Append("\n</style>\n</head>\n<body>\n");
        Add("h1", title);
    }

    public void AddHeading(string text) => Add("h2", text);

    public void AddParagraph(string text) => Add("p", text);

    /// <summary>A row of named figures. Those without a value are left out.</summary>
    public void AddFacts(params ReadOnlySpan<(string Name, string? Value)> facts)
    {
        _html.Append("<dl>\n");
        foreach ((string name, string? value) in facts)
        {
            if (value is not null)
                _html.Append("<div>").Append(Element("dt", name)).Append(Element("dd", value)).Append("</div>\n");
        }

        _html.Append("</dl>\n");
    }

    // A chart is an image, not inline SVG: the ids in two charts would clash, and a browser can save an image.
    public void AddChart(string title, string? remark, string svg) =>
        _html.Append("<figure><figcaption>").Append(Element("b", title)).Append(' ').Append(Element("small", remark))
            .Append("</figcaption><img alt=\"Chart: ").Append(WebUtility.HtmlEncode(title))
            .Append("\" src=\"data:image/svg+xml;base64,").Append(Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))).Append("\"></figure>\n");

    public void AddTable(string[] headings, IEnumerable<string[]> rows)
    {
        _html.Append("<table>\n");
        AddRow("th", headings);
        foreach (string[] row in rows)
            AddRow("td", row);
        _html.Append("</table>\n");
    }

    public override string ToString() => $"{_html}</body>\n</html>\n";

    private static string Element(string name, string? text) => $"<{name}>{WebUtility.HtmlEncode(text)}</{name}>";

    private void Add(string element, string text) => _html.Append(Element(element, text)).Append('\n');

    private void AddRow(string element, string[] cells) => _html.Append("<tr>").AppendJoin("", cells.Select(cell => Element(element, cell))).Append("</tr>\n");
}
