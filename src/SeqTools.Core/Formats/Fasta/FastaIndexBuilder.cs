using System.Runtime.CompilerServices;
using System.Text;
using SeqTools.Primitives;

namespace SeqTools.Formats.Fasta;

/// <summary>Makes a <see cref="FastaIndex"/>, which needs every line of a sequence but the last to be of one length.</summary>
internal sealed class FastaIndexBuilder(InputFile input, int bufferSize = LineReader.ChunkSize)
{
    private readonly LineReader _lines = new(input, bufferSize);
    private readonly FastaIndex _index = new();
    private string? _name;
    private long _length, _offset, _lineLetters, _lineBytes;

    /// <summary>Why the file cannot be indexed.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>The index, or null if there is an <see cref="Obstacle"/>.</summary>
    [MethodImpl(Hot.Kernel)]
    public FastaIndex? Build()
    {
        long row = 0; // Counts the lines since the header.
        while (true)
        {
            bool found = _lines.TryReadPiece(out ArraySegment<byte> piece, out bool endsLine);
            long start = _lines.OffsetOf(piece);
            if (row == 0)
                _offset = start;
            else if (row == 1 && _length > 0)
                _lineBytes = Math.Max(start - _offset, _lineLetters + 1);

            if (!found || piece.AsSpan() is [(byte)'>', ..])
            {
                if (_name is not null && !_index.TryAdd(new FastaIndexEntry(_name, _length, _offset, _lineLetters, _lineBytes)))
                    return Fail($"two sequences are named '{_name}'");
                if (!found)
                    return _index;
                (_name, _length, _lineLetters, _lineBytes, row) = (ReadName(piece[1..], endsLine), 0, 0, 0, 0);
                continue;
            }

            long letters = CountLetters(piece, endsLine);
            if (letters < 0 || (letters > 0 && _name is null))
                return Fail($"line {_lines.LineNumber} holds more than letters");
            if (row == 0)
                _lineLetters = letters;
            else if (letters > 0 && (letters > _lineLetters || _length != row * _lineLetters || start != _offset + row * _lineBytes))
                return Fail($"the lines of '{_name}' differ in length at line {_lines.LineNumber}");
            _length += letters;
            row++;
        }
    }

    /// <summary>The letters of a line, or -1 if anything else comes before its trailing blanks.</summary>
    [MethodImpl(Hot.Kernel)]
    private long CountLetters(ArraySegment<byte> piece, bool endsLine)
    {
        long letters = 0;
        bool inBlanks = false;
        do
        {
            ReadOnlySpan<byte> text = piece.AsSpan() is [.., <= (byte)' '] ? piece.AsSpan().TrimEnd(" \t"u8) : piece;
            if ((inBlanks && !text.IsEmpty) || default(LetterRules).IndexOfInvalid(text) >= 0)
                return -1;
            letters += text.Length;
            inBlanks |= text.Length < piece.Count;
        }
        while (!endsLine && _lines.TryReadPiece(out piece, out endsLine));
        return letters;
    }

    private string ReadName(ArraySegment<byte> piece, bool endsLine)
    {
        var header = new ByteBuffer(piece.Count);
        do
            header.Append(piece);
        while (!endsLine && _lines.TryReadPiece(out piece, out endsLine));
        ReadOnlySpan<byte> text = LetterRules.Trim(_lines.Decode(header.Written.ToArray()));
        return Encoding.UTF8.GetString(text.IndexOfAny(" \t"u8) is >= 0 and int end ? text[..end] : text);
    }

    private FastaIndex? Fail(string obstacle)
    {
        Obstacle = obstacle;
        return null;
    }
}
