using System.Buffers.Binary;
using System.IO.Compression;
using SeqTools.Formats.Streams;
using SeqTools.Libraries;
using SeqTools.Primitives;

namespace SeqTools.Formats.Compression;

/// <summary>
/// One block of BGZF (SAM specification, section 4.1): a gzip member of at most 64 KiB whose extra field BC holds its
/// size. A virtual offset is a block's offset in the file, shifted left by 16, plus an offset in its content.
/// </summary>
internal static unsafe class BgzfBlock
{
    /// <summary>The most that a block takes, stored or inflated.</summary>
    public const int MaxSize = 65536;

    /// <summary>The most content that we put in a block: even stored raw, it fits.</summary>
    public const int MaxContent = 0xFF00;

    public const int DefaultLevel = 5;

    private const int FixedHeaderSize = 12;
    private const int HeaderSize = 18;
    private const int TrailerSize = 8;

    /// <summary>The empty block that ends a file.</summary>
    public static ReadOnlySpan<byte> EndMarker =>
        [0x1F, 0x8B, 8, 4, 0, 0, 0, 0, 0, 0xFF, 6, 0, 0x42, 0x43, 2, 0, 0x1B, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>The stored size of the block that comes next, or 0 if none does.</summary>
    public static int SizeOf(PeekStream stored)
    {
        if (stored.Peek(FixedHeaderSize) is not [0x1F, 0x8B, 8, 4, _, _, _, _, _, _, byte low, byte high])
            return 0;
        int headerSize = Math.Min(FixedHeaderSize + low + (high << 8), MaxSize);
        ReadOnlySpan<byte> extra = stored.Peek(headerSize)[FixedHeaderSize..];
        while (extra.Length >= 6)
        {
            if (extra is [0x42, 0x43, 2, 0, ..])
                return BinaryPrimitives.ReadUInt16LittleEndian(extra[4..]) + 1 is int size && size >= headerSize + TrailerSize ? size : 0;
            extra = extra[Math.Min(extra.Length, 4 + BinaryPrimitives.ReadUInt16LittleEndian(extra[2..]))..];
        }

        return 0;
    }

    /// <summary>The length that a whole block declares for its content.</summary>
    public static uint ContentLength(ReadOnlySpan<byte> block) => BinaryPrimitives.ReadUInt32LittleEndian(block[^4..]);

    /// <summary>Inflates a whole block, and returns the content's length or -1 if the block is damaged.</summary>
    public static int Inflate(ReadOnlySpan<byte> block, Span<byte> content)
    {
        ReadOnlySpan<byte> deflated = block[(FixedHeaderSize + BinaryPrimitives.ReadUInt16LittleEndian(block[10..]))..^TrailerSize];
        if (deflated.IsEmpty)
            return -1;
        fixed (byte* start = deflated)
        {
            try
            {
                using var inflater = new DeflateStream(new UnmanagedMemoryStream(start, deflated.Length), CompressionMode.Decompress);
                int length = inflater.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
                return length == ContentLength(block) && Hashes.Crc32(content[..length]) == BinaryPrimitives.ReadUInt32LittleEndian(block[^8..])
                    ? length : -1;
            }
            catch (InvalidDataException)
            {
                return -1;
            }
        }
    }

    /// <summary>Appends one block that holds from 1 to <see cref="MaxContent"/> bytes. Any thread may call it.</summary>
    public static void Deflate(ReadOnlySpan<byte> content, ByteBuffer output, int level = DefaultLevel)
    {
        Span<byte> block = output.Reserve(2 * MaxSize);
        int size;
        fixed (byte* start = block)
        {
            using var target = new UnmanagedMemoryStream(start + HeaderSize, 0, block.Length - HeaderSize, FileAccess.Write);
            using (var deflater = new DeflateStream(target, new ZLibCompressionOptions { CompressionLevel = level }, leaveOpen: true))
                deflater.Write(content);
            size = HeaderSize + (int)target.Length + TrailerSize;
        }

        // The fastest level can enlarge random bytes by an eighth.
        if (size > MaxSize)
        {
            Deflate(content, output, level: 0);
            return;
        }

        EndMarker[..16].CopyTo(block);
        BinaryPrimitives.WriteUInt16LittleEndian(block[16..], (ushort)(size - 1));
        BinaryPrimitives.WriteUInt32LittleEndian(block[(size - 8)..], Hashes.Crc32(content));
        BinaryPrimitives.WriteInt32LittleEndian(block[(size - 4)..], content.Length);
        output.Length += size;
    }
}
