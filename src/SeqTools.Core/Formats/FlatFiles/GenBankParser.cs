namespace SeqTools.Formats.FlatFiles;

/// <summary>Reads GenBank and GenPept. The id is the VERSION, or else the ACCESSION, or else the LOCUS name; the description is the DEFINITION.</summary>
internal sealed class GenBankParser(LineReader lines, LetterRules rules, Action<string> warn) : FlatFileParser(lines, rules, warn)
{
    private bool _inDefinition;
    private bool _hasVersion;
    private bool _inBanner;

    public static bool IsFirstLine(ReadOnlySpan<byte> line) => HasKeyword(line, "LOCUS"u8);

    public static bool IsBanner(ReadOnlySpan<byte> line) => line.IndexOf("Genetic Sequence Data Bank"u8) >= 0;

    protected override bool StartsEntry(ReadOnlySpan<byte> line) => IsFirstLine(line);

    protected override bool SkipsPreamble(ReadOnlySpan<byte> line) => _inBanner |= IsBanner(line);

    protected override void ReadFirstLine(ReadOnlySpan<byte> line)
    {
        _inDefinition = _hasVersion = _inBanner = false;
        NextWord(ref line);
        SetId(NextWord(ref line));
        DeclaredLength = FindLength(line);
    }

    protected override bool ReadAnnotation(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> keyword = line[0] is (byte)' ' or (byte)'\t' ? default : NextWord(ref line);
        if (!keyword.IsEmpty)
            _inDefinition = keyword.SequenceEqual("DEFINITION"u8);
        if (_inDefinition)
            Describe(line);

        // Plasmid editors write "." or "<unknown id>" where there is no accession.
        bool isVersion = keyword.SequenceEqual("VERSION"u8);
        if ((isVersion || (keyword.SequenceEqual("ACCESSION"u8) && !_hasVersion))
            && NextWord(ref line) is [not ((byte)'.' or (byte)'<'), ..] name && !name.SequenceEqual("unknown"u8) && !name.StartsWith("GI:"u8))
        {
            SetId(name);
            _hasVersion = isVersion;
        }

        return keyword.SequenceEqual("ORIGIN"u8);
    }

    // The format ends every definition with a period.
    protected override ReadOnlySpan<byte> Tidy(ReadOnlySpan<byte> description) => description is [.. var text, (byte)'.'] ? text.TrimEnd(" \t"u8) : description;
}
