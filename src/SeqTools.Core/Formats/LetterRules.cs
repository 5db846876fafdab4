using System.Buffers;
using System.Text;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Formats;

/// <summary>What a sequence line may hold: the letters of the alphabet that was given or, without one, any letter, stop or gap sign.</summary>
internal readonly struct LetterRules(SequenceAlphabet? alphabet)
{
    private static readonly SearchValues<byte> AnyLetter = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz*-.?~=_"u8);

    public bool IsText => alphabet == SequenceAlphabet.Text;

    /// <summary>Whether some of A to Z are refused.</summary>
    public bool IsNarrow => alphabet is SequenceAlphabet.Dna or SequenceAlphabet.Rna;

    public static bool IsComment(ReadOnlySpan<byte> trimmedLine) => trimmedLine is [(byte)';' or (byte)'#' or (byte)'!', ..];

    /// <summary>Without the blanks at its ends.</summary>
    public static ArraySegment<byte> Trim(ArraySegment<byte> line)
    {
        ReadOnlySpan<byte> bytes = line;
        int start = 0, end = bytes.Length;
        while (end > 0 && bytes[end - 1] is (byte)' ' or (byte)'\t')
            end--;
        while (start < end && bytes[start] is (byte)' ' or (byte)'\t')
            start++;
        return line[start..end];
    }

    /// <summary>The id in a header, quoted for a message.</summary>
    public static string Name(ReadOnlySpan<byte> header) => Quote(header.IndexOfAny(" \t"u8) is >= 0 and int end ? header[..end] : header);

    /// <summary>The start of a piece of a file, quoted for a message and without control characters.</summary>
    public static string Quote(ReadOnlySpan<byte> text)
    {
        const int Longest = 80;
        var quoted = new StringBuilder("'");
        foreach (char each in Encoding.UTF8.GetString(text[..Math.Min(text.Length, Longest)]))
            quoted.Append(char.IsControl(each) ? '?' : each);
        return quoted.Append(text.Length > Longest ? "…'" : "'").ToString();
    }

    public int IndexOfInvalid(ReadOnlySpan<byte> letters) => alphabet is { } given ? given.IndexOfInvalid(letters) : letters.IndexOfAnyExcept(AnyLetter);

    /// <summary>Adds a line's letters, without the blanks and position numbers of a pasted sequence. Returns whether it had numbers.</summary>
    public bool Append(ReadOnlySpan<byte> line, LetterStore store, LineReader lines, ReadOnlySpan<byte> header)
    {
        bool hadNumbers = false;
        while (IndexOfInvalid(line) is >= 0 and int place)
        {
            store.Append(line[..place]);
            line = line[place..];
            if (char.IsAsciiDigit((char)line[0]))
                hadNumbers = true;
            else if (line is not ([(byte)' ' or (byte)'\t' or 0xA0, ..] or [0xC2, 0xA0, ..])) // Web pages pad with no-break spaces.
                throw Invalid(line[0], lines, header);
            line = line[1..];
        }

        store.Append(line);
        return hadNumbers;
    }

    public SeqToolsException Invalid(byte letter, LineReader lines, ReadOnlySpan<byte> header)
    {
        string cause = letter == '>' ? "in its sequence. Were two files joined without a line break?"
            : alphabet is { } given ? $"in its sequence, which is not in the {given} alphabet."
            : "in its sequence, which is no sequence letter. To read any text, use -Alphabet Text.";
        return lines.Malformed("InvalidLetter", $"{Name(header)} has {Letters.Describe(letter)} {cause}");
    }
}
