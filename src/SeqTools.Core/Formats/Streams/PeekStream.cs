using SeqTools.Primitives;

namespace SeqTools.Formats.Streams;

/// <summary>A buffer over a stream, which it owns, that shows the next bytes without taking them. Large reads go past it.</summary>
internal class PeekStream(Stream source) : ReadStream
{
    private const int Capacity = 64 * 1024;

    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(Capacity);
    private int _start;
    private int _end;

    /// <summary>The next <paramref name="count"/> bytes, at most 64 KiB; fewer only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_end - _start < count)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            (_start, _end) = (0, _end - _start);
            _end += source.ReadAtLeast(_buffer.AsSpan(_end), count - _end, throwOnEndOfStream: false);
        }

        return _buffer.AsSpan(_start, Math.Min(count, _end - _start));
    }

    /// <summary>Takes bytes that <see cref="Peek"/> has shown.</summary>
    public void Skip(int count) => _start += count;

    /// <summary>Forgets what is buffered, after the source has been moved.</summary>
    public void Discard() => _start = _end = 0;

    public override int Read(Span<byte> buffer)
    {
        if (_start == _end && buffer.Length >= Capacity / 2)
            return source.Read(buffer);
        if (buffer.IsEmpty || Peek(1).IsEmpty)
            return 0;
        int count = Math.Min(buffer.Length, _end - _start);
        _buffer.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    public override int ReadByte() => _start < _end || !Peek(1).IsEmpty ? _buffer[_start++] : -1;

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            source.Dispose();
        base.Dispose(disposing);
    }
}
