namespace SeqTools.Formats.FlatFiles;

/// <summary>Reads EMBL. The id is the ID line's name with its sequence version, or an old entry's SV line; the description is the DE lines.</summary>
internal sealed class EmblParser(LineReader lines, LetterRules rules, Action<string> warn) : FlatFileParser(lines, rules, warn)
{
    // Two blanks tell it from a table whose first column is named ID.
    public static bool IsFirstLine(ReadOnlySpan<byte> line) => line.StartsWith("ID  "u8);

    protected override bool StartsEntry(ReadOnlySpan<byte> line) => IsFirstLine(line);

    protected override void ReadFirstLine(ReadOnlySpan<byte> line)
    {
        NextWord(ref line);
        ReadOnlySpan<byte> name = NextWord(ref line);
        SetId(name is [.. var bare, (byte)';'] ? bare : name);
        DeclaredLength = FindLength(line);
        if (NextWord(ref line).SequenceEqual("SV"u8) && NextWord(ref line).TrimEnd((byte)';') is [>= (byte)'0' and <= (byte)'9', ..] version)
            SetId([.. Id, (byte)'.', .. version]);
    }

    protected override bool ReadAnnotation(ReadOnlySpan<byte> line)
    {
        if (HasKeyword(line, "DE"u8))
        {
            Describe(line[2..]);
        }
        else if (HasKeyword(line, "SV"u8))
        {
            ReadOnlySpan<byte> rest = line[2..];
            if (NextWord(ref rest) is var name && name.Contains((byte)'.'))
                SetId(name);
        }
        else if (HasKeyword(line, "SQ"u8))
        {
            DeclaredLength = FindLength(line) ?? DeclaredLength;
            return true;
        }

        return false;
    }

    protected override ReadOnlySpan<byte> Tidy(ReadOnlySpan<byte> description) => description is [(byte)'.'] ? default : description;
}
