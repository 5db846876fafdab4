using System.Collections.Concurrent;
using SeqTools.Primitives;

namespace SeqTools.Formats.Streams;

/// <summary>Reads a stream, which it owns, on another thread: a decompressor then works while its output is parsed.</summary>
internal sealed class ReadAheadStream : ReadStream
{
    private const int PieceSize = 256 * 1024;

    private readonly Stream _source;
    private readonly ConcurrentQueue<Piece> _spare = new();
    private readonly ReadAhead<Piece> _pieces;
    private readonly int _leastRead;
    private Piece? _current;
    private int _offset;

    /// <param name="source">The stream.</param>
    /// <param name="mayBlock">Whether it comes from a pipe, so that what has come must not wait for more.</param>
    /// <param name="stop">Cancelled on disposal; that must end a read of the source.</param>
    public ReadAheadStream(Stream source, bool mayBlock, CancellationTokenSource stop)
    {
        _source = source;
        _leastRead = mayBlock ? 1 : PieceSize;
        _pieces = new ReadAhead<Piece>(Produce, 8 * PieceSize, stop);
    }

    public override int Read(Span<byte> buffer)
    {
        if (_current is null)
        {
            if (!_pieces.TryTake(out _current))
                return 0;
            _offset = 0;
        }

        int count = Math.Min(buffer.Length, _current.Length - _offset);
        _current.Bytes.AsSpan(_offset, count).CopyTo(buffer);
        _offset += count;
        if (_offset == _current.Length)
        {
            _spare.Enqueue(_current);
            _current = null;
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _pieces.Dispose();
            _source.Dispose();
        }

        base.Dispose(disposing);
    }

    private (Piece?, long) Produce()
    {
        if (!_spare.TryDequeue(out Piece? piece))
            piece = new Piece();
        piece.Length = _source.ReadAtLeast(piece.Bytes, _leastRead, throwOnEndOfStream: false);
        return (piece.Length > 0 ? piece : null, PieceSize);
    }

    private sealed class Piece
    {
        public byte[] Bytes { get; } = GC.AllocateUninitializedArray<byte>(PieceSize);

        public int Length { get; set; }
    }
}
