using System.Globalization;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>The header of a SAM or BAM file, with every line as it was written.</summary>
public sealed class SamHeader : ISamHeaderContent
{
    /// <param name="lines">Without line ends.</param>
    /// <param name="references">What the @SQ lines say; no name may come twice.</param>
    internal SamHeader(IReadOnlyList<string> lines, IReadOnlyList<ReferenceInfo> references)
    {
        Lines = lines;
        References = references;
        foreach (ReferenceInfo reference in references)
            Names.Add(reference.Id);
    }

    /// <summary>What the @HD line says of the order (unsorted, queryname or coordinate), else "unknown".</summary>
    public string SortOrder => Lines.Where(line => HeaderLine.Is(line, "@HD")).Select(line => HeaderLine.Field(line, "SO")).FirstOrDefault() ?? "unknown";

    IReadOnlyList<ReferenceInfo> ISamHeaderContent.References => References;

    string ISamHeaderContent.Text => Text;

    internal IReadOnlyList<ReferenceInfo> References { get; }

    internal string Text => string.Concat(Lines.Select(line => line + "\n"));

    internal IReadOnlyList<string> Lines { get; }

    /// <summary>The names of <see cref="References"/>; without @SQ lines, those that the records have used so far.</summary>
    internal ReferenceNames Names { get; } = new();

    /// <summary>The lines of one kind, such as "RG" or "PG", each as its values by tag.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> GetEntries(string kind) =>
        [.. Lines.Where(line => HeaderLine.Is(line, $"@{kind.TrimStart('@').ToUpperInvariant()}\t")).Select(HeaderLine.Fields)];

    /// <summary>A summary that fits a table cell.</summary>
    public override string ToString() => References.Count == 1 ? "1 reference" : $"{References.Count} references";

    /// <summary>A header for new records. It refuses a reference that SAM cannot name or hold, and gives an empty one no line.</summary>
    /// <param name="references">In the order of the records' reference numbers.</param>
    /// <param name="moreLines">Whole lines, such as @RG. The writer adds our @PG.</param>
    internal static SamHeader Create(IReadOnlyList<ReferenceInfo> references, params IEnumerable<string> moreLines)
    {
        List<string> lines = ["@HD\tVN:1.6\tSO:unsorted"];
        foreach (ReferenceInfo reference in references)
        {
            if (reference.Length == 0)
                continue; // SAM has no references of length 0, and no record lies on one.
            SamNames.RequireReference(reference);
            lines.Add(LineOf(reference));
        }

        lines.AddRange(moreLines);
        return new SamHeader(lines, references);
    }

    internal static string LineOf(ReferenceInfo reference) => string.Create(CultureInfo.InvariantCulture, $"@SQ\tSN:{reference.Id}\tLN:{reference.Length}");
}
