using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace SeqTools.Libraries;

/// <summary>Draws a report's charts as SVG, with OxyPlot. No text from the input enters a chart, where it could read as markup.</summary>
internal static class SvgCharts
{
    private const int Width = 520;
    private const int Height = 270;
    private const int MostBars = 101;

    private static readonly OxyColor Ink = OxyColor.FromRgb(0x2b, 0x6c, 0xb0);
    private static readonly OxyColor Grey = OxyColor.FromRgb(0x55, 0x5f, 0x6b);

    /// <summary>Bars for the values from <paramref name="least"/> to <paramref name="most"/>; wide ranges share a bar among several.</summary>
    public static string Bars(IEnumerable<KeyValuePair<long, double>> counts, long least, long most, string valueName, string countName)
    {
        long width = (most - least) / MostBars + 1;
        var bars = new RectangleBarSeries { FillColor = Ink, StrokeThickness = 0 };
        foreach (IGrouping<long, KeyValuePair<long, double>> bar in counts
            .Where(entry => entry.Value > 0 && entry.Key >= least && entry.Key <= most).GroupBy(entry => (entry.Key - least) / width))
        {
            double left = least + bar.Key * width - 0.5;
            bars.Items.Add(new RectangleBarItem(left + 0.06 * width, 0, left + 0.94 * width, bar.Sum(entry => entry.Value)));
        }

        // One bar alone would fill the chart.
        double margin = most - least < 4 ? 2.9 : 1.5 * width - 0.6;
        PlotModel plot = NewPlot(valueName, Math.Max(least - margin, -0.9), most + margin, width == 1 ? countName : FormattableString.Invariant($"{countName}, in bins of {width:N0}"));
        plot.Axes[1].MinimumMajorStep = 1;
        plot.Series.Add(bars);
        return Render(plot, Width, Height);
    }

    /// <summary>The median as a line, within bands for the middle half and the middle 80%.</summary>
    public static string Qualities(int columnCount, int positionsPerColumn, Func<int, double, double> quantileOf)
    {
        IEnumerable<DataPoint> Line(double share) => Steps(columnCount, column => 0.5 + (double)column * positionsPerColumn, column => quantileOf(column, share));

        PlotModel plot = NewPlot("Position in the read", 0.5, 0.5 + (double)columnCount * positionsPerColumn, "Phred quality");
        foreach (double tail in (double[])[0.1, 0.25])
        {
            var band = new AreaSeries { Color = OxyColors.Transparent, Color2 = OxyColors.Transparent, Fill = OxyColor.FromAColor(55, Ink) };
            band.Points.AddRange(Line(tail));
            band.Points2.AddRange(Line(1 - tail));
            plot.Series.Add(band);
        }

        var median = new LineSeries { Color = Ink, StrokeThickness = 1.5 };
        median.Points.AddRange(Line(0.5));
        plot.Series.Add(median);
        return Render(plot, 2 * Width + 20, Height - 40);
    }

    public static string Depth(int windowCount, long windowSize, long length, Func<int, double> depthOf)
    {
        var depth = new AreaSeries { Color = Ink, Color2 = OxyColors.Transparent, Fill = OxyColor.FromAColor(110, Ink), StrokeThickness = 1 };
        depth.Points.AddRange(Steps(windowCount, window => Math.Min(window * windowSize, length), depthOf));
        PlotModel plot = NewPlot("Position", 0, length, "Depth");
        plot.Series.Add(depth);
        return Render(plot, 2 * Width + 20, 170);
    }

    private static IEnumerable<DataPoint> Steps(int count, Func<int, double> startOf, Func<int, double> heightOf)
    {
        for (int step = 0; step < count; step++)
        {
            double height = heightOf(step);
            yield return new DataPoint(startOf(step), height);
            yield return new DataPoint(startOf(step + 1), height);
        }
    }

    private static PlotModel NewPlot(string across, double least, double most, string upwards) => new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "Helvetica, Arial, sans-serif",
        Background = OxyColors.White,
        TextColor = Grey,
        PlotAreaBorderColor = Grey,
        PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
        PlotMargins = new OxyThickness(72, 4, 24, 42),
        Axes =
        {
            new LinearAxis
            {
                Position = AxisPosition.Bottom, Title = across, Minimum = least, Maximum = most, MinimumMajorStep = 1, AxisTitleDistance = 10,
                MinorTickSize = 0, TicklineColor = Grey, LabelFormatter = Label,
            },
            new LinearAxis
            {
                Position = AxisPosition.Left, Title = upwards, Minimum = 0, MaximumPadding = 0.06, IntervalLength = 35, AxisTitleDistance = 22,
                MinorTickSize = 0, TicklineColor = Grey, LabelFormatter = Label,
                MajorGridlineStyle = LineStyle.Solid, MajorGridlineColor = OxyColor.FromRgb(0xe6, 0xe9, 0xed),
            },
        },
    };

    private static string Label(double value) => value switch
    {
        >= 1e6 => (value / 1e6).ToString("0.######M", CultureInfo.InvariantCulture),
        >= 1e4 => (value / 1e3).ToString("0.###k", CultureInfo.InvariantCulture),
        _ => value.ToString("0.#########", CultureInfo.InvariantCulture),
    };

    private static string Render(PlotModel plot, int width, int height)
    {
        // By default OxyPlot drops points that lie close together, which slants the steps.
        foreach (LineSeries line in plot.Series.OfType<LineSeries>())
            line.MinimumSegmentLength = 0.1;
        string svg = SvgExporter.ExportToString(plot, width, height, isDocument: false);

        // OxyPlot would draw its own failure as the chart.
        return plot.GetLastPlotException() is { } failure ? throw new InvalidOperationException("A chart could not be drawn.", failure) : svg;
    }
}
