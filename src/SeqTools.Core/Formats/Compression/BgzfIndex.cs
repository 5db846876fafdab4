using System.Buffers.Binary;
using SeqTools.Formats.Streams;

namespace SeqTools.Formats.Compression;

/// <summary>
/// The .gzi index of bgzip(1), which finds an uncompressed offset in a BGZF file. It is a count and then, for each
/// block but the first, its offset in the file and in the content: all unsigned, 64 bits and little-endian.
/// </summary>
internal sealed class BgzfIndex
{
    private readonly List<long> _stored = [0];
    private readonly List<long> _content = [0];

    /// <summary>The index of a file, or null if part of it is not BGZF.</summary>
    public static BgzfIndex? Build(string path, CancellationToken cancellation)
    {
        var index = new BgzfIndex();
        using var file = new PeekStream(RawInput.Open(path, cancellation));
        for (long stored = 0, content = 0; !file.Peek(1).IsEmpty;)
        {
            int size = BgzfBlock.SizeOf(file);
            if (size == 0 || file.Peek(size).Length < size)
                return null;
            uint length = BgzfBlock.ContentLength(file.Peek(size));
            if (stored > 0 && length > 0)
                index.Add(stored, content);
            file.Skip(size);
            stored += size;
            content += length;
        }

        return index;
    }

    /// <summary>The index in these bytes, or null if they are damaged.</summary>
    public static BgzfIndex? Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length % 16 != 8 || BinaryPrimitives.ReadInt64LittleEndian(bytes) != bytes.Length / 16)
            return null;
        var index = new BgzfIndex();
        for (bytes = bytes[8..]; !bytes.IsEmpty; bytes = bytes[16..])
        {
            long stored = BinaryPrimitives.ReadInt64LittleEndian(bytes), content = BinaryPrimitives.ReadInt64LittleEndian(bytes[8..]);
            if (stored <= index._stored[^1] || stored >= 1L << 47 || content < index._content[^1] || content - index._content[^1] > BgzfBlock.MaxSize)
                return null;
            index.Add(stored, content);
        }

        return index;
    }

    /// <summary>The virtual offset of a place in the content, or null if that lies behind the last block.</summary>
    public long? Find(long offset)
    {
        int block = _content.BinarySearch(offset);
        block = block < 0 ? ~block - 1 : block;
        return offset - _content[block] < BgzfBlock.MaxSize ? (_stored[block] << 16) + offset - _content[block] : null;
    }

    public byte[] ToBytes()
    {
        var bytes = new byte[16 * _stored.Count - 8];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, _stored.Count - 1);
        for (int block = 1; block < _stored.Count; block++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(16 * block - 8), _stored[block]);
            BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(16 * block), _content[block]);
        }

        return bytes;
    }

    private void Add(long stored, long content)
    {
        _stored.Add(stored);
        _content.Add(content);
    }
}
