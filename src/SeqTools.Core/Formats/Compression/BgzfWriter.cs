using SeqTools.Primitives;

namespace SeqTools.Formats.Compression;

/// <summary>
/// Writes BGZF on several threads. A block's place in the file is not known until those before it are compressed, so
/// an indexer notes <see cref="Mark"/>s, which are ordered like virtual offsets, and resolves them after finishing.
/// </summary>
internal sealed class BgzfWriter(Stream output, int threads = 0, int level = BgzfBlock.DefaultLevel, CancellationToken cancellation = default)
    : BlockWriter(output, BgzfBlock.MaxContent, threads, cancellation)
{
    private readonly List<long> _starts = [0];

    /// <summary>The place of the next byte: its block's number, shifted left by 16, plus its offset in the block.</summary>
    public long Mark => (BlockCount << 16) + Filled;

    /// <summary>The virtual offset of a mark whose block has been written.</summary>
    public long Resolve(long mark) => (_starts[(int)(mark >> 16)] << 16) + (mark & 0xFFFF);

    /// <summary>Starts a new block unless the next <paramref name="size"/> bytes fit in this one.</summary>
    public void KeepTogether(int size)
    {
        if (size > BgzfBlock.MaxContent - Filled)
            EndBlock();
    }

    public override void Finish()
    {
        base.Finish();
        WriteBlock(BgzfBlock.EndMarker);
    }

    protected override void Compress(ReadOnlySpan<byte> content, ByteBuffer stored)
    {
        if (!content.IsEmpty)
            BgzfBlock.Deflate(content, stored, level);
    }

    protected override void WriteBlock(ReadOnlySpan<byte> stored)
    {
        base.WriteBlock(stored);
        _starts.Add(_starts[^1] + stored.Length);
    }
}
