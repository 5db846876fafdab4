using SeqTools.Primitives;

namespace SeqTools.Formats;

/// <summary>
/// A region as samtools writes it: chr1, chr1:100, chr1:100-, chr1:-200 or chr1:1,000-2,000, 1-based and inclusive.
/// A name may hold colons; braces, as in {chr1:a}:5-9, settle a doubt (SAM specification, appendix A).
/// </summary>
/// <param name="Name">The reference.</param>
/// <param name="Start">0-based.</param>
/// <param name="End">Exclusive; <see cref="long.MaxValue"/> where the text gives none.</param>
internal readonly record struct RegionString(string Name, long Start, long End)
{
    /// <param name="text">What the user wrote.</param>
    /// <param name="isReference">Whether the file has a reference of this name.</param>
    /// <param name="path">The file, for messages.</param>
    public static RegionString Parse(string text, Func<string, bool> isReference, string path)
    {
        text = text.Trim();
        (string name, int colon, bool isBraced) = Split(text);
        bool hasRange = colon >= 0 && colon < text.Length;
        (long First, long Last)? range = hasRange ? ParseRange(text.AsSpan(colon + 1)) : (1, long.MaxValue);

        if (!isBraced && hasRange && isReference(text))
        {
            return range is null || !isReference(name) ? new RegionString(text, 0, long.MaxValue) : throw SeqToolsException.Argument(
                "AmbiguousRegion", $"'{text}' is both a name in '{path}' and a part of '{name}'. Write '{{{text}}}' or '{{{name}}}{text[colon..]}'.", text);
        }

        if (!isReference(name))
        {
            // PowerShell takes an unquoted chr1:1,000-2,000 for a list of three.
            string hint = text is [_, _, _] or [_, _, _, '-', ..] && ParseRange(text) is not null ? " Quote a region that has commas." : "";
            throw new SeqToolsException(Fault.NotFound, "UnknownReference", $"'{path}' has no reference named '{(range is null ? text : name)}'.{hint}", text);
        }

        if (range is not var (first, last) || first < 1 || last < first)
        {
            throw SeqToolsException.Argument(
                "InvalidRegion", $"'{text}' is not a region. Write {name}:100-200: positions count from 1, and the end is not before the start.", text);
        }

        return new RegionString(name, first - 1, last);
    }

    /// <summary>The references that a region may mean, for a reader that has no list of names yet.</summary>
    public static string[] PossibleNames(string text) => [text.Trim(), Split(text.Trim()).Name];

    private static (string Name, int Colon, bool IsBraced) Split(string text)
    {
        int close = text.StartsWith('{') ? text.LastIndexOf('}') : -1;
        if (close > 0 && (close == text.Length - 1 || text[close + 1] == ':'))
            return (text[1..close], close + 1, true);
        int colon = text.LastIndexOf(':');
        return (colon < 0 ? text : text[..colon], colon, false);
    }

    private static (long, long)? ParseRange(ReadOnlySpan<char> range)
    {
        int dash = range.IndexOfAny('-', '–');
        long? first = ParsePosition(dash < 0 ? range : range[..dash], 1);
        long? last = ParsePosition(dash < 0 ? default : range[(dash + 1)..], long.MaxValue);
        return first is null || last is null ? null : (first.Value, last.Value);
    }

    private static long? ParsePosition(ReadOnlySpan<char> digits, long ifEmpty)
    {
        digits = digits.Trim();
        if (digits.IsEmpty)
            return ifEmpty;
        long value = 0;
        foreach (char digit in digits)
        {
            if (digit == ',')
                continue;
            if (!char.IsAsciiDigit(digit) || value >= long.MaxValue / 10)
                return null;
            value = 10 * value + (digit - '0');
        }

        return value;
    }
}
