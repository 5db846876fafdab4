using System.Globalization;
using System.Text;
using SeqTools.Regions;
using SeqTools.Sequences;

namespace SeqTools.Formats.Bed;

/// <summary>Reads the regions of a BED file. Tabs separate the columns; in a line without any, spaces do.</summary>
/// <param name="lines">The file.</param>
/// <param name="warn">Gets each kind of remark once.</param>
internal sealed class BedReader(LineReader lines, Action<string> warn)
{
    private const int LongestShown = 40;

    private string? _reference; // The line before's, so that regions share the string.
    private int _firstCount;
    private bool _warnedOfCount;
    private bool _warnedOfCodePage;
    private bool _warnedOfScore;
    private bool _warnedOfStrand;

    /// <summary>The next region, or null at the end. Blank lines, comments, track and browser lines and column titles are skipped.</summary>
    public Region? Read()
    {
        while (lines.TryRead(out ArraySegment<byte> line))
        {
            if (lines.FirstLegacyLine > 0)
                WarnOnce(ref _warnedOfCodePage, "the text is not UTF-8, and is read as Windows-1252. If its letters look wrong, save it as UTF-8.");
            if (line.AsSpan().Contains((byte)0))
                throw lines.Malformed("InvalidText", "the line holds a zero byte, so the file is binary, damaged or mixes encodings.");
            string[] cells = Split(Encoding.UTF8.GetString(line).TrimEnd());
            if (!IsHeader(cells))
                return ToRegion(cells);
        }

        return null;
    }

    private static string[] Split(string line)
    {
        string[] cells = line.Contains('\t') ? line.Split('\t', StringSplitOptions.TrimEntries) : line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < cells.Length; i++)
            cells[i] = Unquote(cells[i]);
        return cells;
    }

    // Spreadsheets and R put quotes around text.
    private static string Unquote(string cell) =>
        cell is ['"', .. var inside, '"'] && !inside.Replace("\"\"", "", StringComparison.Ordinal).Contains('"')
            ? inside.Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
            : cell;

    private static bool IsHeader(string[] cells) => cells switch
    {
        [not "", [>= '0' and <= '9', ..], ..] when cells[0][0] != '#' => false,
        [] or [['#', ..], ..] => true,
        [_, var start, var end, ..] when IsTitle(start, "start") && (IsTitle(end, "end") || IsTitle(end, "stop")) => true,
        _ => cells[0].Split(' ')[0] is "track" or "browser" || cells.All(cell => cell == ""),
    };

    private static bool IsTitle(string cell, string word) => cell.EndsWith(word, StringComparison.OrdinalIgnoreCase);

    private static string Shown(string cell) => cell.Length <= LongestShown ? cell : cell[..LongestShown] + "…";

    private static string? ValueAt(string[] cells, int column) => column < cells.Length && cells[column] is not ("" or ".") ? cells[column] : null;

    private Region ToRegion(string[] cells)
    {
        if (cells.Length < 3)
            throw lines.Malformed("TooFewColumns", $"expected a reference, a start and an end with tabs between them, but found '{Shown(string.Join('\t', cells))}'.");
        if (cells[0] == "")
            throw lines.Malformed("InvalidRegion", "the name of the reference is missing.");
        long start = ParseCoordinate(cells[1], "start");
        long end = ParseCoordinate(cells[2], "end");
        if (end < start)
            throw lines.Malformed("InvalidRegion", $"the end, {end}, lies before the start, {start}.");

        if (_firstCount == 0)
            _firstCount = cells.Length;
        if (cells.Length != _firstCount)
            WarnOnce(ref _warnedOfCount, $"this line has {cells.Length} columns and the first had {_firstCount}. The file may be cut short or joined from several.");
        if (cells[0] != _reference)
            _reference = cells[0];
        return new Region(_reference, start, end, ValueAt(cells, 3), ParseScore(ValueAt(cells, 4)), ParseStrand(ValueAt(cells, 5)))
        {
            Columns = string.Join('\t', cells, 3, cells.Length - 3),
        };
    }

    private long ParseCoordinate(string cell, string name) =>
        (long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long coordinate) || TryParseRound(cell, out coordinate)) && coordinate <= Region.MostEnd
            ? coordinate
            : throw lines.Malformed("InvalidCoordinate", $"the {name}, '{Shown(cell)}', is not a whole number from 0 to 10^18 in plain digits.");

    // R writes 100000 as 1e+05, where that is exact and shorter. Spreadsheets (1.23E+08) and awk (2.14748e+09) round instead.
    private static bool TryParseRound(string cell, out long number) =>
        long.TryParse(cell, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out number)
        && cell.Contains("e+", StringComparison.Ordinal) && cell.Length < number.ToString(CultureInfo.InvariantCulture).Length;

    // Many tools put columns of their own after the third or fourth, so these two only warn.
    private double? ParseScore(string? cell)
    {
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double score) && double.IsFinite(score))
            return score;
        if (cell is not null)
            WarnOnce(ref _warnedOfScore, $"column 5, '{Shown(cell)}', is not a number such as 0.5. Such lines have no Score.");
        return null;
    }

    private Strand? ParseStrand(string? cell)
    {
        if (cell is "+" or "-")
            return cell == "+" ? Strand.Forward : Strand.Reverse;
        if (cell is not null)
            WarnOnce(ref _warnedOfStrand, $"column 6, '{Shown(cell)}', is not +, - or a dot. Such lines have no Strand.");
        return null;
    }

    private void WarnOnce(ref bool warned, string text)
    {
        if (!warned)
            warn($"{lines.Path}, line {lines.LineNumber}: {text}");
        warned = true;
    }
}
