using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Formats;

/// <summary>
/// Collects runs of bytes whose length is not known in advance. Short runs share chunks. A long one goes straight into
/// an array of its own if its length can be foreseen. Otherwise it gathers outside the managed heap and moves, a piece
/// at a time, into an array of its exact size: a chromosome is never held twice.
/// </summary>
/// <param name="path">The file, for messages.</param>
/// <param name="foresee">About the most that the run has still to get, if that is known. A wrong answer costs only memory.</param>
internal sealed unsafe class LetterStore(string path, Func<long?>? foresee = null) : IDisposable
{
    // Over 32 MiB, C libraries map a block on its own, touch none of it, and return it to the system when it is freed.
    private const int PieceSize = 33 << 20;
    private const int LongRun = LineReader.ChunkSize / 4;

    private readonly List<NativeBuffer<byte>> _pieces = [];
    private byte[] _chunk = [];
    private int _start;
    private int _end;
    private long _gathered;
    private bool _hasOwnArray;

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
            if (_hasOwnArray) // The next record must not keep this one alive.
                (_chunk, _start, _end, _hasOwnArray) = ([], 0, 0, false);
            return run;
        }

        GatherChunk();
        byte[] whole = GC.AllocateUninitializedArray<byte>((int)_gathered);
        for (long done = 0; done < _gathered; done += PieceSize)
        {
            int index = (int)(done / PieceSize);
            new ReadOnlySpan<byte>(_pieces[index].Pointer, (int)Math.Min(PieceSize, _gathered - done)).CopyTo(whole.AsSpan((int)done));
            if (_pieces.Count > 1)
                _pieces[index].Dispose();
        }

        if (_pieces.Count > 1) // A single piece serves the next long run.
            _pieces.Clear();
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
        long needed = Length + bytes.Length;
        if (needed <= LongRun)
        {
            MoveToNewChunk(LineReader.ChunkSize);
            return true;
        }

        if (_gathered == 0 && !_hasOwnArray && needed + foresee?.Invoke() is { } most && most <= Array.MaxLength)
        {
            MoveToNewChunk((int)most);
            return _hasOwnArray = true;
        }

        GatherChunk();
        Gather(bytes);
        if (_hasOwnArray || _chunk.Length - _start < LongRun)
            MoveToNewChunk(LineReader.ChunkSize);
        return _hasOwnArray = false;
    }

    private void MoveToNewChunk(int size)
    {
        byte[] next = GC.AllocateUninitializedArray<byte>(size);
        _chunk.AsSpan(_start.._end).CopyTo(next);
        (_chunk, _start, _end) = (next, 0, _end - _start);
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
