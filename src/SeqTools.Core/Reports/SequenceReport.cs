using System.Globalization;

namespace SeqTools.Reports;

/// <summary>Gathers reads and alignments, and lays out the page that describes them.</summary>
internal sealed class SequenceReport
{
    private const int MostChartedReferences = 25;
    private const int MostListedReferences = 200;

    public ReadSummary Reads { get; } = new();

    public AlignmentSummary Alignments { get; } = new();

    public bool IsEmpty => Reads.Totals.Lengths.Count == 0 && Alignments.Count == 0;

    public string ToHtml(string title)
    {
        var page = new HtmlPage(title);
        if (IsEmpty)
            page.AddParagraph("There were no records.");
        if (Reads.Totals.Lengths.Count > 0)
            AddReads(page);
        if (Alignments.Count > 0)
            AddAlignments(page);
        if (Alignments.References.Count > 0)
            AddCoverage(page);
        return page.ToString();
    }

    private static string? Whole(double? number) => number?.ToString("N0", CultureInfo.InvariantCulture);

    private static string? Percent(double? number) => number?.ToString("0.0'%'", CultureInfo.InvariantCulture);

    private static string Fraction(double number) =>
        number.ToString(number is > 0 and < 0.1 ? "0." + new string('0', 1 - (int)Math.Floor(Math.Log10(number))) : "#,0.##", CultureInfo.InvariantCulture);

    // A few huge values would squeeze all the others into one bar.
    private static void AddWithoutOutliers(HtmlPage page, string title, Histogram values, long least, string valueName, string countName)
    {
        long most = Math.Min(values.Quantile(1), Math.Max(20, 2 * values.Quantile(0.95)));
        long beyond = values.Entries.Where(entry => entry.Key > most).Sum(entry => entry.Value);
        page.AddChart(title, beyond == 0 ? null : $"not shown: {Whole(beyond)} above {Whole(most)}", Charts.Bars(values, least, most, valueName, countName));
    }

    private void AddReads(HtmlPage page)
    {
        SequenceStatistics all = Reads.Totals.ToStatistics(null);
        page.AddHeading("Sequences");
        page.AddFacts(
            ("Sequences", Whole(all.Count)), ("Letters", Whole(all.Bases)), ("Shortest", Whole(all.Shortest)), ("Mean", Fraction(all.Mean)),
            ("Longest", Whole(all.Longest)), ("N50", Whole(all.N50)), ("GC", Percent(all.GC)), ("N", Whole(all.N)),
            ("Q20", Percent(all.Q20)), ("Q30", Percent(all.Q30)));
        page.AddChart("Lengths", null, Charts.Bars(Reads.Totals.Lengths, all.Shortest, all.Longest, "Length", "Sequences"));
        if (Reads.GC.Sum() > 0)
            page.AddChart("GC content", null, Charts.Bars(Reads.GC.Select((count, percent) => KeyValuePair.Create((long)percent, count)), 0, 100, "G and C, %", "Sequences"));
        if (Reads.Qualities.ColumnCount > 0)
            page.AddChart("Quality by position", "the median, the middle half and the middle 80%", Charts.Qualities(Reads.Qualities));
    }

    private void AddAlignments(HtmlPage page)
    {
        (Histogram errors, Histogram qualities, Histogram inserts) = (Alignments.Errors, Alignments.MappingQualities, Alignments.InsertSizes);
        page.AddHeading("Alignments");
        page.AddFacts(
            ("Records", Whole(Alignments.Count)), ("Mapped", Whole(Alignments.Mapped)), ("Unmapped", Whole(Alignments.Unmapped)),
            ("Secondary, failed or duplicate", Alignments.SetAside == 0 ? null : Whole(Alignments.SetAside)),
            ("Mean errors", errors.Count == 0 ? null : Fraction(errors.Mean)),
            ("Median insert size", inserts.Count == 0 ? null : Whole(inserts.Median)));
        if (Alignments.SetAside > 0)
            page.AddParagraph("Secondary, failed and duplicate records are left out of everything below.");
        if (errors.Count > 0)
            AddWithoutOutliers(page, "Errors", errors, 0, "Substituted, inserted and deleted letters", "Alignments");
        if (qualities.Count > 0)
            page.AddChart("Mapping quality", null, Charts.Bars(qualities, 0, Math.Max(60, qualities.Quantile(1)), "MAPQ", "Alignments"));
        if (inserts.Count > 0)
            AddWithoutOutliers(page, "Insert size", inserts, inserts.At(0), "Length of the fragment", "Pairs");
    }

    private void AddCoverage(HtmlPage page)
    {
        IReadOnlyList<Coverage> references = Alignments.References;
        Coverage[] busiest = [.. references.OrderByDescending(reference => reference.Letters)];
        Coverage[] charted = [.. busiest.Where(reference => reference.HasWindows && reference.Letters > 0).Take(MostChartedReferences)];
        StringComparer byName = StringComparer.Create(CultureInfo.InvariantCulture, CompareOptions.NumericOrdering);

        page.AddHeading("Coverage");
        if (charted.Length < references.Count)
        {
            page.AddParagraph($"Of {Whole(references.Count)} references with alignments, {charted.Length} are charted and "
                + $"{Math.Min(references.Count, MostListedReferences)} listed, those with the most aligned letters.");
        }

        foreach (Coverage reference in charted.OrderBy(reference => reference.Id, byName))
            page.AddChart(reference.Id, reference.WindowSize == 1 ? null : $"the mean of every {Whole(reference.WindowSize)} positions", Charts.Depth(reference));
        page.AddTable(
            ["Reference", "Length", "Alignments", "Mean depth"],
            busiest.Take(MostListedReferences).OrderBy(reference => reference.Id, byName)
                .Select(reference => new[] { reference.Id, Whole(reference.Length)!, Whole(reference.Alignments)!, Fraction(reference.MeanDepth) }));
    }
}
