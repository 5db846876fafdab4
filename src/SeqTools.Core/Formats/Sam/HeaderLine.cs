namespace SeqTools.Formats.Sam;

/// <summary>The parts of a header line: a kind such as "@SQ", then fields such as "SN:chr1", with tabs between.</summary>
internal static class HeaderLine
{
    public static bool Is(string line, string kind) => line.StartsWith(kind, StringComparison.Ordinal);

    /// <summary>The value of the first field with the tag, or null.</summary>
    public static string? Field(string line, string tag)
    {
        int start = line.IndexOf($"\t{tag}:", StringComparison.Ordinal);
        if (start < 0)
            return null;
        int end = line.IndexOf('\t', start + 1);
        return line[(start + 4)..(end < 0 ? line.Length : end)];
    }

    /// <summary>The values by tag; of two with one tag, the first.</summary>
    public static IReadOnlyDictionary<string, string> Fields(string line) =>
        line.Split('\t').Skip(1).Where(field => field is [_, _, ':', ..]).DistinctBy(field => field[..2]).ToDictionary(field => field[..2], field => field[3..]);

    /// <summary>The line with the field set to the value, or without the field if the value is null.</summary>
    public static string With(string line, string tag, string? value)
    {
        string field = value is null ? "" : $"\t{tag}:{value}";
        int start = line.IndexOf($"\t{tag}:", StringComparison.Ordinal);
        if (start < 0)
            return line + field;
        int end = line.IndexOf('\t', start + 1);
        return line[..start] + field + (end < 0 ? "" : line[end..]);
    }
}
