using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Formats;

/// <summary>
/// Collects runs of bytes whose length is not known in advance. Short runs share chunks. A long one gathers outside
/// the managed heap and moves, a piece at a time, into an array of its exact size: a chromosome is never held twice.
/// </summary>
internal sealed unsafe class LetterStore(string path) : IDisposable
{
    // Over 32 MiB, C libraries map a block on its own, touch none of it, and return it to the system when it is freed.
    private const int PieceSize = 33 << 20;

    private readonly List<NativeBuffer<byte>> _pieces = [];
    private byte[] _chunk = [];
    private int _start;
    private int _end;
    private long _gathered;

    /// <summary>The length of the run so far.</summary>
    public long Length => _gathered + _end - _start;

    [MethodImpl(Hot.Inline)]
    public void Append(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > _chunk.Length - _end && !MakeRoom(bytes))
            return;
        bytes.CopyTo(_chunk.AsSpan(_end));
        _end += bytes.Length;
    }

    /// <summary>Ends the run and returns it.</summary>
    public ArraySegment<byte> Take()
    {
        if (_gathered == 0)
        {
            var run = new ArraySegment<byte>(_chunk, _start, _end - _start);
            _start = _end;
            return run;
        }

        GatherChunk();
        byte[] whole = GC.AllocateUninitializedArray<byte>((int)_gathered);
        for (long done = 0; done < _gathered; done += PieceSize)
        {
            int index = (int)(done / PieceSize);
            new ReadOnlySpan<byte>(_pieces[index].Pointer, (int)Math.Min(PieceSize, _gathered - done)).CopyTo(whole.AsSpan((int)done));
            if (index > 0)
                _pieces[index].Dispose();
        }

        _pieces.RemoveRange(1, _pieces.Count - 1); // The first serves the next long run.
        _gathered = 0;
        return whole;
    }

    public ArraySegment<byte> Copy(ReadOnlySpan<byte> bytes)
    {
        Append(bytes);
        return Take();
    }

    public void Dispose() => _pieces.ForEach(piece => piece.Dispose());

    /// <summary>Returns false if it has stored the bytes itself.</summary>
    private bool MakeRoom(ReadOnlySpan<byte> bytes)
    {
        bool isLong = Length + bytes.Length > LineReader.ChunkSize / 4;
        if (isLong)
        {
            GatherChunk();
            Gather(bytes);
        }

        if (!isLong || _chunk.Length - _start < LineReader.ChunkSize / 4)
        {
            byte[] next = GC.AllocateUninitializedArray<byte>(LineReader.ChunkSize);
            _chunk.AsSpan(_start.._end).CopyTo(next);
            (_chunk, _start, _end) = (next, 0, _end - _start);
        }

        return !isLong;
    }

    private void GatherChunk()
    {
        Gather(_chunk.AsSpan(_start.._end));
        _end = _start;
    }

    private void Gather(ReadOnlySpan<byte> bytes)
    {
        if (_gathered + bytes.Length > Array.MaxLength)
            throw SeqToolsException.Limit("RecordTooLong", $"{path}: a sequence may have at most {Array.MaxLength} letters.", path);
        while (!bytes.IsEmpty)
        {
            (long index, long offset) = Math.DivRem(_gathered, PieceSize);
            if (index == _pieces.Count)
                _pieces.Add(new NativeBuffer<byte>(PieceSize, clear: false));
            int count = (int)Math.Min(bytes.Length, PieceSize - offset);
            bytes[..count].CopyTo(new Span<byte>(_pieces[(int)index].Pointer + offset, count));
            bytes = bytes[count..];
            _gathered += count;
        }
    }
}
