using SeqTools.Libraries;

namespace SeqTools.Reports;

/// <summary>A report's figures as SVG charts.</summary>
internal static class Charts
{
    public static string Bars(Histogram values, long least, long most, string valueName, string countName) =>
        SvgCharts.Bars(values.Entries.Select(entry => KeyValuePair.Create(entry.Key, (double)entry.Value)), least, most, valueName, countName);

    public static string Bars(IEnumerable<KeyValuePair<long, double>> counts, long least, long most, string valueName, string countName) =>
        SvgCharts.Bars(counts, least, most, valueName, countName);

    public static string Qualities(QualityProfile profile) =>
        SvgCharts.Qualities(profile.ColumnCount, profile.PositionsPerColumn, (column, share) => profile.Quantile(column, share));

    public static string Depth(Coverage coverage) => SvgCharts.Depth(coverage.WindowCount, coverage.WindowSize, coverage.Length, coverage.DepthOf);
}
