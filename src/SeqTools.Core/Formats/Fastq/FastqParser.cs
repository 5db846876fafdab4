using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Fastq;

/// <summary>
/// Reads FASTQ in full: wrapped lines, blank lines, comments between records, a repeated title. A quality line may
/// start with '@', so qualities end by their count. After each record it lets <see cref="FastqScanner"/> take what it can.
/// </summary>
internal sealed class FastqParser : IRecordParser, IDisposable
{
    private readonly LineReader _lines;
    private readonly LetterRules _rules;
    private readonly QualityEncoding _encoding;
    private readonly LetterStore _store;

    public FastqParser(LineReader lines, LetterRules rules, QualityEncoding encoding)
    {
        _lines = lines;
        _rules = rules;
        _encoding = encoding;
        _store = new LetterStore(lines.Path);
        lines.KeepsLines = true;
    }

    public bool Parse(List<SequenceRecord> records, SequenceAlphabet alphabet)
    {
        if (!TryReadHeader(out ArraySegment<byte> header))
            return false;
        ArraySegment<byte> letters = ReadLetters(header);
        ArraySegment<byte> qualities = ReadQualities(header, letters.Count);
        bool isSolexa = _encoding == QualityEncoding.Solexa;
        if (isSolexa)
        {
            _store.Append(qualities);
            qualities = _store.Copy(qualities)[..qualities.Count];
        }

        _encoding.Decode(qualities);
        records.Add(new SequenceRecord(header, letters, qualities, alphabet) { HasSolexaCopy = isSolexa });

        if (!isSolexa)
        {
            int before = records.Count;
            int size = FastqScanner.Scan(_lines.Buffered, _rules, _encoding, alphabet, records);
            _lines.Skip(size, 4 * (records.Count - before));
        }

        return true;
    }

    public void Dispose() => _store.Dispose();

    private bool TryReadHeader(out ArraySegment<byte> header)
    {
        while (_lines.TryRead(out header))
        {
            header = LetterRules.Trim(header);
            if (header.Count == 0 || IsComment(header))
                continue;
            if (header[0] != '@')
                throw _lines.Malformed("InvalidFastq", $"a record must start with '@', but this line is {LetterRules.Quote(header)}.");
            if (header.AsSpan().Contains((byte)0))
                throw _lines.Malformed("InvalidHeader", "the header holds a zero byte, so the file is damaged or mixes encodings.");
            header = LetterRules.Trim(header[1..]);
            return true;
        }

        return false;
    }

    // The marks of a comment are qualities too. A blank tells a comment from a stray line of those.
    private static bool IsComment(ReadOnlySpan<byte> line) => LetterRules.IsComment(line) && line.Contains((byte)' ');

    private ArraySegment<byte> ReadLetters(ArraySegment<byte> header)
    {
        while (_lines.TryRead(out ArraySegment<byte> line))
        {
            line = _rules.IsText ? line : LetterRules.Trim(line);
            if (line.AsSpan() is [(byte)'+', ..])
            {
                ReadOnlySpan<byte> title = LetterRules.Trim(line[1..]), full = header;
                if (!title.IsEmpty && !(full.StartsWith(title) && full[title.Length..] is [] or [(byte)' ' or (byte)'\t', ..]))
                    throw _lines.Malformed("InvalidFastq", $"the '+' line names {LetterRules.Quote(title)}, but the record is {LetterRules.Quote(header)}.");
                return _store.Take();
            }

            if (_rules.IndexOfInvalid(line) is >= 0 and int place)
            {
                throw line[0] == '@' ? _lines.Malformed("InvalidFastq", $"a new record starts, but {LetterRules.Name(header)} has no '+' line and no qualities.")
                    : _rules.Invalid(line[place], _lines, header);
            }

            _store.Append(line);
        }

        throw _lines.Malformed("TruncatedFile", $"the file ends inside {LetterRules.Name(header)}, before its '+' line.");
    }

    private ArraySegment<byte> ReadQualities(ArraySegment<byte> header, int length)
    {
        long lastLine = _lines.LineNumber;
        while (_store.Length < length)
        {
            if (!_lines.TryRead(out ArraySegment<byte> line))
                throw _lines.Malformed("TruncatedFile", $"the file ends inside {LetterRules.Name(header)}, after {_store.Length} of its {length} qualities.");
            line = LetterRules.Trim(line);
            int place = line.AsSpan().IndexOfAnyExceptInRange(_encoding.LowestCharacter(), (byte)'~');
            bool overruns = _store.Length + line.Count > length;

            // What does not fit and starts with '@' is the next record: the qualities were too few.
            if ((overruns || place >= 0) && line[0] == '@' && (line.Count != length || _store.Length > 0))
                throw WrongCount(header, length, _store.Length, lastLine);
            if (place >= 0)
                throw _lines.Malformed("InvalidQuality", $"{LetterRules.Name(header)} has {Letters.Describe(line[place])} among its qualities, which {_encoding} does not use.");
            if (overruns)
                throw WrongCount(header, length, _store.Length + line.Count, _lines.LineNumber);
            _store.Append(line);
            lastLine = _lines.LineNumber;
        }

        return _store.Take();
    }

    private SeqToolsException WrongCount(ArraySegment<byte> header, int letters, long qualities, long line) =>
        _lines.Malformed("QualityLength", $"{LetterRules.Name(header)} has {letters} letters but {qualities} qualities.", line);
}
