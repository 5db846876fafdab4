using SeqTools.Formats.Streams;
using SeqTools.Primitives;

namespace SeqTools.Formats.Compression;

/// <summary>
/// Cuts its input into blocks, compresses each on its own on several threads, and writes them in order. The bytes
/// do not depend on the number of threads. It does not own the output.
/// </summary>
internal abstract class BlockWriter : WriteStream
{
    private readonly Stream _output;
    private readonly int _blockSize;
    private readonly OrderedWorkers<Block> _workers;
    private readonly Stack<Block> _spare = new();
    private Block _current;

    protected BlockWriter(Stream output, int blockSize, int threads, CancellationToken cancellation)
    {
        _output = output;
        _blockSize = blockSize;
        _current = new Block(blockSize);
        _workers = new OrderedWorkers<Block>(
            threads > 0 ? threads : Environment.ProcessorCount, () => (block, _) => Compress(block.Content.Written, block.Stored), cancellation);
    }

    /// <summary>The blocks that have been ended.</summary>
    protected long BlockCount { get; private set; }

    /// <summary>The bytes in the block being filled; always fewer than a whole block.</summary>
    protected int Filled => _current.Content.Length;

    public sealed override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int count = Math.Min(buffer.Length, _blockSize - Filled);
            _current.Content.Append(buffer[..count]);
            buffer = buffer[count..];
            if (Filled == _blockSize)
                EndBlock();
        }
    }

    /// <summary>Makes the next byte start a block.</summary>
    public void EndBlock()
    {
        if (Filled == 0)
            return;
        _workers.Submit(_current);
        BlockCount++;
        while (_workers.TryTake(out Block? done))
            Store(done);
        _current = _spare.Count > 0 ? _spare.Pop() : new Block(_blockSize);
    }

    public override void Finish()
    {
        // Even a file without content needs one block, to be a file of its format.
        if (Filled > 0 || BlockCount == 0)
            _workers.SubmitLast(_current);
        while (_workers.TakeRemaining(out Block? done))
            Store(done);
    }

    /// <summary>Called on any thread.</summary>
    protected abstract void Compress(ReadOnlySpan<byte> content, ByteBuffer stored);

    protected virtual void WriteBlock(ReadOnlySpan<byte> stored) => _output.Write(stored);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _workers.Dispose();
        base.Dispose(disposing);
    }

    private void Store(Block block)
    {
        WriteBlock(block.Stored.Written);
        block.Content.Length = block.Stored.Length = 0;
        _spare.Push(block);
    }

    private sealed class Block(int size)
    {
        public ByteBuffer Content { get; } = new(size);

        public ByteBuffer Stored { get; } = new();
    }
}
