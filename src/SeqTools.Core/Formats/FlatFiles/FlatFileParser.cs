using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.FlatFiles;

/// <summary>What GenBank and EMBL share: a first line that declares the length, annotation, numbered sequence lines, and "//".</summary>
internal abstract class FlatFileParser(LineReader lines, LetterRules rules, Action<string> warn) : IRecordParser, IDisposable
{
    private readonly LetterStore _store = new(lines.Path);
    private readonly ByteBuffer _description = new();
    private byte[] _id = [];
    private bool _warnedOfEmpty;

    /// <summary>The length that the entry declares, if it does.</summary>
    protected long? DeclaredLength { get; set; }

    protected byte[] Id => _id;

    public bool Parse(List<SequenceRecord> records, SequenceAlphabet alphabet)
    {
        ArraySegment<byte> line;
        do
        {
            if (!lines.TryRead(out line))
                return false;
            line = LetterRules.Trim(line);
        }
        while (line.Count == 0 || LetterRules.IsComment(line) || (!StartsEntry(line) && SkipsPreamble(line)));

        if (!StartsEntry(line))
            throw lines.Malformed("InvalidEntry", $"a new entry must start here, but the line is {LetterRules.Quote(line)}.");
        (_id, _description.Length, DeclaredLength) = ([], 0, null);
        ReadFirstLine(line);
        bool isClosed = ReadBody(out bool hasSequence);
        Check(isClosed, hasSequence);

        ArraySegment<byte> letters = _store.Take();
        ReadOnlySpan<byte> description = Tidy(_description.Written);
        _store.Append(_id);
        _store.Append(description.IsEmpty ? default : " "u8);
        records.Add(new SequenceRecord(_store.Copy(description), letters, default, alphabet));
        return true;
    }

    public void Dispose() => _store.Dispose();

    protected static bool HasKeyword(ReadOnlySpan<byte> line, ReadOnlySpan<byte> keyword) =>
        line.StartsWith(keyword) && line[keyword.Length..] is [] or [(byte)' ' or (byte)'\t', ..];

    /// <summary>Takes the first word off the text.</summary>
    protected static ReadOnlySpan<byte> NextWord(scoped ref ReadOnlySpan<byte> text)
    {
        text = text.TrimStart(" \t"u8);
        ReadOnlySpan<byte> word = text.IndexOfAny(" \t"u8) is >= 0 and int end ? text[..end] : text;
        text = text[word.Length..];
        return word;
    }

    /// <summary>The number before the first "bp" or "aa", in any case.</summary>
    protected static long? FindLength(ReadOnlySpan<byte> text)
    {
        for (ReadOnlySpan<byte> previous = default, word; !(word = NextWord(ref text)).IsEmpty; previous = word)
        {
            ReadOnlySpan<byte> unit = word.TrimEnd(";."u8);
            if ((System.Text.Ascii.EqualsIgnoreCase(unit, "bp"u8) || System.Text.Ascii.EqualsIgnoreCase(unit, "aa"u8))
                && long.TryParse(previous, System.Globalization.NumberStyles.None, null, out long length))
            {
                return length;
            }
        }

        return null;
    }

    protected abstract bool StartsEntry(ReadOnlySpan<byte> line);

    /// <summary>Whether a line outside an entry belongs to a release's banner.</summary>
    protected virtual bool SkipsPreamble(ReadOnlySpan<byte> line) => false;

    protected abstract void ReadFirstLine(ReadOnlySpan<byte> line);

    /// <summary>Returns true for the line after which the sequence comes.</summary>
    protected abstract bool ReadAnnotation(ReadOnlySpan<byte> line);

    /// <summary>The description without what the format adds to it.</summary>
    protected virtual ReadOnlySpan<byte> Tidy(ReadOnlySpan<byte> description) => description;

    protected void SetId(ReadOnlySpan<byte> id) => _id = id.ToArray();

    protected void Describe(ReadOnlySpan<byte> text)
    {
        text = text.Trim(" \t"u8);
        if (_description.Length > 0 && !text.IsEmpty)
            _description.Append((byte)' ');
        _description.Append(text);
    }

    /// <summary>Returns whether "//" closed the entry.</summary>
    private bool ReadBody(out bool hasSequence)
    {
        hasSequence = false;
        while (lines.TryRead(out ArraySegment<byte> line))
        {
            ReadOnlySpan<byte> trimmed = LetterRules.Trim(line);
            if (trimmed.SequenceEqual("//"u8) && (hasSequence || line[0] == '/'))
                return true;
            if (StartsEntry(line))
            {
                lines.PushBack(line);
                return false;
            }

            if (trimmed.IsEmpty || LetterRules.IsComment(line))
                continue;
            if (!hasSequence)
                hasSequence = ReadAnnotation(line);
            else if (!HasKeyword(line, "CONTIG"u8))
                (rules.IsText ? default : rules).Append(trimmed, _store, lines, _id);
        }

        return false;
    }

    private void Check(bool isClosed, bool hasSequence)
    {
        long length = _store.Length;
        if (!isClosed && (!hasSequence || length != DeclaredLength))
            throw lines.Malformed("TruncatedFile", $"the entry {LetterRules.Name(_id)} is cut short: it has {length} letters and no closing '//'.");
        if (!isClosed)
            warn($"{lines.Path}, line {lines.LineNumber}: the entry {LetterRules.Name(_id)} has all its letters, but no closing '//'.");
        if (length > 0 && DeclaredLength is { } declared && length != declared)
            throw lines.Malformed("WrongLength", $"the entry {LetterRules.Name(_id)} declares {declared} letters but has {length}.");
        if (length == 0 && DeclaredLength != 0 && !_warnedOfEmpty)
        {
            _warnedOfEmpty = true;
            warn($"{lines.Path}, line {lines.LineNumber}: the entry {LetterRules.Name(_id)} holds no sequence. Such entries give empty records.");
        }
    }
}
