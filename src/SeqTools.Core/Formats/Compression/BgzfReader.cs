using SeqTools.Formats.Streams;
using SeqTools.Primitives;

namespace SeqTools.Formats.Compression;

/// <summary>
/// Reads BGZF, inflating on several threads, and seeks by virtual offsets. After a seek it inflates the first few
/// blocks itself, so that a small region costs no reading ahead. A file that lacks the end marker is truncated.
/// </summary>
internal sealed class BgzfReader(RawInput raw, PeekStream stored, string path, int threads, CancellationToken cancellation) : ReadStream
{
    private const int BlocksInBatch = 4;

    private readonly int _threads = threads > 0 ? threads : Environment.ProcessorCount;
    private readonly Queue<Block> _ready = new();
    private readonly Stack<Block> _spare = new();
    private OrderedWorkers<List<Block>>? _workers;
    private Block _current = new();
    private int _offset;
    private long _nextStart;
    private int _blocksSinceSeek;
    private bool _lastWasEmpty = true;
    private GzipReader? _plainRest;

    /// <summary>The virtual offset of the next byte. At the end of a block it is the start of the next.</summary>
    public long VirtualOffset => _offset < _current.Length ? (_current.Start << 16) + _offset : (_current.Start + _current.Size) << 16;

    /// <summary>Opens a regular file for seeking, and checks at once that it is BGZF and has its end.</summary>
    public static BgzfReader Open(string path, int threads = 0, CancellationToken cancellation = default)
    {
        RawInput raw = RawInput.Open(path, cancellation);
        var stored = new PeekStream(raw);
        try
        {
            if (BgzfBlock.SizeOf(stored) == 0)
                throw SeqToolsException.Malformed("NotBgzf", path, null, "it is not compressed with BGZF, so it cannot be read by region.");
            raw.MoveTo(Math.Max(0, (raw.Size ?? 0) - BgzfBlock.EndMarker.Length));
            stored.Discard();
            if (!stored.Peek(BgzfBlock.EndMarker.Length).SequenceEqual(BgzfBlock.EndMarker))
                throw NoEndMarker(path);
            raw.MoveTo(0);
            stored.Discard();
            return new BgzfReader(raw, stored, path, threads, cancellation);
        }
        catch
        {
            stored.Dispose();
            throw;
        }
    }

    public void Seek(long virtualOffset)
    {
        long start = virtualOffset >>> 16;
        if (start != _current.Start || _current.Size == 0)
        {
            while (TakeBatch())
            {
            }

            while (_ready.TryPeek(out Block? block) && block.Start != start)
                _spare.Push(_ready.Dequeue());
            if (_ready.Count == 0 && start != _nextStart)
            {
                if (start > raw.Size)
                    throw OutsideFile();
                raw.MoveTo(start);
                stored.Discard();
                (_nextStart, _blocksSinceSeek, _lastWasEmpty, _plainRest) = (start, 0, true, null);
            }

            if (!NextBlock())
                _current = new Block { Start = start };
        }

        _offset = (int)(virtualOffset & 0xFFFF);
        if (_offset > _current.Length)
            throw OutsideFile();
    }

    public override int Read(Span<byte> buffer)
    {
        while (_offset >= _current.Length)
        {
            if (!NextBlock())
                return _plainRest?.Read(buffer) ?? 0;
        }

        int count = Math.Min(buffer.Length, _current.Length - _offset);
        _current.Content.AsSpan(_offset, count).CopyTo(buffer);
        _offset += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _workers?.Dispose();
            _plainRest?.Dispose();
            stored.Dispose();
        }

        base.Dispose(disposing);
    }

    private static SeqToolsException NoEndMarker(string path) => CompressionKinds.Truncated(path, "BGZF", "it lacks the end-of-file marker.");

    private SeqToolsException OutsideFile() =>
        SeqToolsException.Malformed("StaleIndex", path, null, "its index points outside the data, so it was made for another file.");

    private bool NextBlock()
    {
        if (_ready.Count == 0 && (_threads == 1 || _blocksSinceSeek < BlocksInBatch))
        {
            if (ReadBlock() is { } block)
            {
                Inflate(block);
                _ready.Enqueue(block);
            }
        }
        else if (_ready.Count == 0)
        {
            SubmitBatches();
            TakeBatch();
        }

        if (_ready.Count == 0)
            return false;
        _spare.Push(_current);
        _current = _ready.Dequeue();
        _offset = 0;
        _blocksSinceSeek = Math.Min(_blocksSinceSeek + 1, BlocksInBatch);
        return true;
    }

    private void SubmitBatches()
    {
        _workers ??= new OrderedWorkers<List<Block>>(_threads, () => (batch, _) => batch.ForEach(Inflate), cancellation);
        while (!_workers.IsFull)
        {
            var batch = new List<Block>(BlocksInBatch);
            while (batch.Count < BlocksInBatch && ReadBlock() is { } block)
                batch.Add(block);
            if (batch.Count == 0)
                return;
            _workers.Submit(batch);
        }
    }

    private bool TakeBatch()
    {
        if (_workers is null || !_workers.TakeRemaining(out List<Block>? batch))
            return false;
        batch.ForEach(_ready.Enqueue);
        return true;
    }

    private Block? ReadBlock()
    {
        if (_plainRest is not null)
            return null;
        int size = BgzfBlock.SizeOf(stored);
        if (size == 0)
        {
            ReadOnlySpan<byte> next = stored.Peek(2);
            if (next.IsEmpty)
                return _lastWasEmpty ? null : throw NoEndMarker(path);
            if (next is not ([0x1F, 0x8B] or [0x1F]))
                throw CompressionKinds.Damaged(path, "BGZF", "no block starts here.", $"byte {_nextStart}");
            _plainRest = new GzipReader(stored, path); // An ordinary gzip file was joined on.
            return null;
        }

        Block block = _spare.Count > 0 ? _spare.Pop() : new Block();
        if (stored.ReadAtLeast(block.Stored.AsSpan(0, size), size, throwOnEndOfStream: false) < size)
            throw CompressionKinds.Truncated(path, "BGZF");
        (block.Start, block.Size) = (_nextStart, size);
        _nextStart += size;
        _lastWasEmpty = BgzfBlock.ContentLength(block.Stored.AsSpan(0, size)) == 0;
        return block;
    }

    private void Inflate(Block block)
    {
        block.Length = BgzfBlock.Inflate(block.Stored.AsSpan(0, block.Size), block.Content);
        if (block.Length < 0)
            throw CompressionKinds.Damaged(path, "BGZF", "the block cannot be decoded, or does not match its checksum.", $"byte {block.Start}");
    }

    private sealed class Block
    {
        public byte[] Stored { get; } = GC.AllocateUninitializedArray<byte>(BgzfBlock.MaxSize);

        public byte[] Content { get; } = GC.AllocateUninitializedArray<byte>(BgzfBlock.MaxSize);

        public long Start { get; set; }

        public int Size { get; set; }

        public int Length { get; set; }
    }
}
