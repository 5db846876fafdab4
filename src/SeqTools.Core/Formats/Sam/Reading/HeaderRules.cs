using System.Globalization;

namespace SeqTools.Formats.Sam;

/// <summary>The specification's rules for the lines of one header (SAM 1.6, section 1.3).</summary>
internal sealed class HeaderRules
{
    private static readonly string[] Platforms =
        ["CAPILLARY", "DNBSEQ", "ELEMENT", "HELICOS", "ILLUMINA", "IONTORRENT", "LS454", "ONT", "PACBIO", "SINGULAR", "SOLID", "ULTIMA"];

    private readonly HashSet<string> _references = [];
    private readonly HashSet<string> _groups = [];
    private readonly HashSet<string> _programs = [];
    private readonly List<(int Line, string Id)> _previousPrograms = [];

    /// <param name="line">Starts with '@' and two more characters.</param>
    /// <param name="number">Its place in the header, from 0.</param>
    public void Check(string line, int number)
    {
        string kind = line[..3];
        if (kind == "@CO")
        {
            Require(line is [_, _, _, '\t', ..], "@CO must be followed by a tab.");
            return;
        }

        Require(kind is "@HD" or "@SQ" or "@RG" or "@PG", $"{SamNames.Quote(kind)} is none of @HD, @SQ, @RG, @PG and @CO.");
        Require(kind != "@HD" || number == 0, "@HD may only be the first line.");
        HashSet<string> tags = [];
        foreach (string field in line.Split('\t').Skip(1))
        {
            Require(
                field is [_, _, ':', _, ..] && char.IsAsciiLetter(field[0]) && char.IsAsciiLetterOrDigit(field[1]),
                $"the field {SamNames.Quote(field)} is not TAG:VALUE with a tag of two characters.");
            string tag = field[..2], value = field[3..];
            Require(tags.Add(tag), $"the tag {tag} comes twice in one line.");
            if (Expectation(kind, tag, value) is { } expected)
                throw new RecordFaultException($"in {kind}, {SamNames.Quote(field)} must be {expected}.");
            if ((kind, tag) is ("@PG", "PP"))
                _previousPrograms.Add((number, value));
        }

        string required = kind switch { "@HD" => "VN", "@SQ" => "SN", _ => "ID" };
        Require(tags.Contains(required), $"{kind} needs the tag {required}.");
    }

    /// <summary>A program may be defined after the line that names it, so this can be told only at the end.</summary>
    public (int Line, string Cause)? FindLooseEnd()
    {
        foreach ((int line, string id) in _previousPrograms)
        {
            if (!_programs.Contains(id))
                return (line, $"PP names the program '{id}', which has no @PG line.");
        }

        return null;
    }

    private static void Require(bool condition, string cause)
    {
        if (!condition)
            throw new RecordFaultException(cause);
    }

    private static bool IsNumber(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

    private static bool IsName(string text) => SamNames.FaultOfReference(text) is null;

    private static bool IsSubSort(string text) =>
        text.Split(':') is ["coordinate" or "queryname" or "unsorted", _, ..] parts
        && parts.All(part => part.Length > 0 && part.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-'));

    private static bool IsDate(string text) =>
        text.TrimEnd(' ').Split(['T', ' '], 2) is [string date, .. var time]
        && DateOnly.TryParseExact(date, ["yyyy-MM-dd", "yyyyMMdd"], CultureInfo.InvariantCulture, DateTimeStyles.None, out _)
        && time.All(part => part is [>= '0' and <= '2', _, ..] && part.All("0123456789:.,+-Z".Contains));

    /// <summary>What the value should have been; null if it is.</summary>
    private string? Expectation(string kind, string tag, string value) => (kind, tag) switch
    {
        _ when value.Any(letter => char.IsControl(letter) || (letter > '~' && tag is not ("DS" or "CL"))) => "printable ASCII",
        ("@HD", "VN") when !(value.Split('.') is [_, _] parts && parts.All(IsNumber)) => "a version such as 1.6",
        ("@HD", "SO") when value is not ("unknown" or "unsorted" or "queryname" or "coordinate") => "unknown, unsorted, queryname or coordinate",
        ("@HD", "GO") when value is not ("none" or "query" or "reference") => "none, query or reference",
        ("@HD", "SS") when !IsSubSort(value) => "coordinate, queryname or unsorted, and then words after colons",
        ("@SQ", "SN") when !_references.Add(value) => "a name that no other reference has",
        ("@SQ", "AN") when !value.Split(',').All(name => IsName(name) && _references.Add(name)) => "valid names that no other reference has",
        ("@SQ", "AH") when value != "*" && !IsName(value) => "a reference, a region or '*'",
        ("@SQ", "M5") when value.Length != 32 || !value.All(char.IsAsciiHexDigitLower) => "32 hexadecimal digits in lower case",
        ("@SQ", "TP") when value is not ("linear" or "circular") => "linear or circular",
        ("@RG", "ID") when !_groups.Add(value) => "an id that no other read group has",
        ("@RG", "DT") when !IsDate(value) => "an ISO 8601 date, with or without a time",
        ("@RG", "FO") when value != "*" && !value.All("ACMGRSVTWYHKDBN".Contains) => "IUPAC codes or '*'",
        ("@RG", "PI") when !IsNumber(value) => "a whole number",
        ("@RG", "PL") when !Platforms.Contains(value, StringComparer.OrdinalIgnoreCase) => $"one of {string.Join(", ", Platforms)}",
        ("@PG", "ID") when !_programs.Add(value) => "an id that no other program has",
        _ => null,
    };
}
