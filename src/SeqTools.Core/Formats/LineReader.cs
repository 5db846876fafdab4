using System.Runtime.CompilerServices;
using System.Text.Unicode;
using SeqTools.Formats.Streams;
using SeqTools.Primitives;

namespace SeqTools.Formats;

/// <summary>
/// The lines of a text file in UTF-8, however it was saved: UTF-16 or UTF-32, byte-order marks (also where files
/// were joined), Windows-1252, and LF, CRLF or CR. It does not own the input.
/// </summary>
/// <param name="input">The file.</param>
/// <param name="bufferSize">How much to read at a time; a longer line enlarges the buffer.</param>
internal sealed class LineReader(InputFile input, int bufferSize = LineReader.ChunkSize)
{
    /// <summary>Just under the size at which an array goes to the large object heap, which only a full collection frees.</summary>
    public const int ChunkSize = 80 * 1024;

    /// <summary>The bytes behind <see cref="Buffered"/> that a vector may load. The first of them is zero.</summary>
    public const int Slack = 64;

    private readonly Stream _text = TextDecoding.AsUtf8(input);
    private byte[] _buffer = new byte[Slack];
    private long _bufferOffset;
    private int _start;
    private int _end;
    private bool _atEnd;
    private bool _afterReturn;
    private bool _inLine;
    private ArraySegment<byte> _last;
    private bool _pushedBack;

    public string Path => input.Path;

    /// <summary>The 1-based number of the line read last.</summary>
    public long LineNumber { get; private set; }

    /// <summary>The first line that was not UTF-8 and was read as Windows-1252, or 0.</summary>
    public long FirstLegacyLine { get; private set; }

    /// <summary>Whether buffers are never reused, so that lines stay valid. Otherwise a line lasts until the next is read.</summary>
    public bool KeepsLines { get; set; }

    /// <summary>The undecoded bytes from the start of the next line, for a parser that takes many lines at once with <see cref="Skip"/>.</summary>
    public ArraySegment<byte> Buffered => new(_buffer, _pushedBack ? _end : _start, _pushedBack ? 0 : _end - _start);

    /// <summary>Where the piece that was just read starts in the UTF-8 text; after the last, the text's length.</summary>
    public long OffsetOf(ArraySegment<byte> piece) => _bufferOffset + piece.Offset;

    /// <summary>How many unread bytes come before the next such byte or the end, if the file allows a look ahead.</summary>
    public long? DistanceTo(byte value) => _text == input ? input.DistanceTo(value, _bufferOffset + _start) : null;

    public void Skip(int bytes, int lines)
    {
        _start += bytes;
        LineNumber += lines;
    }

    /// <summary>The next line, without its end.</summary>
    [MethodImpl(Hot.Inline)]
    public bool TryRead(out ArraySegment<byte> line) => TryRead(whole: true, out line, out _);

    /// <summary>The next line or, if it is longer than the buffer, its next piece. Windows-1252 is left as it is.</summary>
    [MethodImpl(Hot.Inline)]
    public bool TryReadPiece(out ArraySegment<byte> piece, out bool endsLine) => TryRead(whole: false, out piece, out endsLine);

    /// <summary>Makes the next read return the line that was just read.</summary>
    public void PushBack(ArraySegment<byte> line)
    {
        _last = line;
        _pushedBack = true;
        LineNumber--;
    }

    /// <summary>The text itself if it is UTF-8, or else a copy converted from Windows-1252.</summary>
    [MethodImpl(Hot.Inline)]
    public ArraySegment<byte> Decode(ArraySegment<byte> text)
    {
        if (Utf8.IsValid(text))
            return text;
        if (FirstLegacyLine == 0)
            FirstLegacyLine = LineNumber;
        return TextDecoding.FromLegacy(text);
    }

    /// <summary>An error in the line read last, or in the given one.</summary>
    public SeqToolsException Malformed(string errorId, string cause, long? line = null) =>
        SeqToolsException.Malformed(errorId, Path, $"line {line ?? LineNumber}", cause);

    [MethodImpl(Hot.Kernel)]
    private bool TryRead(bool whole, out ArraySegment<byte> line, out bool endsLine)
    {
        endsLine = true;
        if (_pushedBack)
        {
            _pushedBack = false;
            LineNumber++;
            (line, _last) = (_last, default);
            return true;
        }

        int length = _buffer.AsSpan(_start, _end - _start).IndexOfAny((byte)'\n', (byte)'\r');
        if (length < 0)
            length = FillLine(whole);
        line = new ArraySegment<byte>(_buffer, _start, length);
        _start += length;
        if (_start < _end)
            SkipLineEnd();
        else if (!_atEnd)
            endsLine = false;
        else if ((line = WithoutEndMark(line)).Count == 0 && !_inLine)
            return false;

        if (!_inLine)
        {
            LineNumber++;
            while (line.AsSpan() is [0xEF, 0xBB, 0xBF, ..])
                line = line[3..];
        }

        _inLine = !endsLine;
        if (whole)
            line = Decode(line);
        return true;
    }

    // DOS ended a text file with Ctrl+Z, and `copy a+b` still does.
    private static ArraySegment<byte> WithoutEndMark(ArraySegment<byte> line) => line.AsSpan() is [.., 0x1A] ? line[..^1] : line;

    [MethodImpl(Hot.Inline)]
    private void SkipLineEnd()
    {
        if (_buffer[_start++] != '\r')
            return;
        if (_start == _end)
            _afterReturn = true;
        else if (_buffer[_start] == '\n')
            _start++;
    }

    /// <summary>Reads until a line's end, the file's end or a long enough piece is buffered, and returns the length.</summary>
    private int FillLine(bool whole)
    {
        const int ShortestPiece = 4; // Holds a byte-order mark.
        while (true)
        {
            int searched = _end - _start;

            // What follows these tells whether they start a no-break space, or mark the file's end.
            bool isOpen = _buffer.AsSpan(_start, searched) is [.., 0xC2 or 0x1A];
            if (_atEnd || (!whole && searched >= Math.Max(ShortestPiece, bufferSize / 2) && !isOpen))
                return searched;
            Fill();
            int found = _buffer.AsSpan((_start + searched).._end).IndexOfAny((byte)'\n', (byte)'\r');
            if (found >= 0)
                return searched + found;
        }
    }

    private void Fill()
    {
        if (_end == _buffer.Length - Slack)
        {
            int kept = _end - _start;
            int size = (int)Math.Min(Math.Max(bufferSize, 2L * kept) + Slack, Array.MaxLength);
            if (size - Slack == kept)
                throw SeqToolsException.Limit("LineTooLong", $"{Path}, line {LineNumber + 1}: a line may take at most 2 GB.", Path);
            byte[] next = KeepsLines || size > _buffer.Length ? GC.AllocateUninitializedArray<byte>(size) : _buffer;
            _buffer.AsSpan(_start, kept).CopyTo(next);
            _bufferOffset += _start;
            (_buffer, _start, _end) = (next, 0, kept);
        }

        int count = _text.Read(_buffer.AsSpan(_end..^Slack));
        _atEnd = count == 0;
        _end += count;
        _buffer[_end] = 0;
        if (_afterReturn && _buffer[_start] == '\n')
            _start++;
        _afterReturn = false;
    }
}
