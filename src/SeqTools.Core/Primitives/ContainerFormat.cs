using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace SeqTools.Primitives;

/// <summary>A run of bytes in a container file. It holds no memory alive.</summary>
internal readonly unsafe struct Section(void* start, long length)
{
    public readonly byte* Start = (byte*)start;
    public readonly long Length = length;
}

/// <summary>
/// One kind of container file: tables that are used in place, from a mapping. All numbers are little-endian.
/// <code>
/// | signature: 8 | version: 4 | sections: 4 | body length: 8 | each section's length: 8 |
/// | each section | the CRC-32C of each MiB of the body, which is everything before them: 4 |
/// </code>
/// Zeros fill the header and each section up to a multiple of 64 bytes.
/// </summary>
/// <param name="Signature">The file's first eight bytes, in ASCII.</param>
/// <param name="Version">The version that is written, and the newest that is read.</param>
/// <param name="Name">What messages call such a file: "FM index".</param>
internal sealed unsafe record ContainerFormat(string Signature, uint Version, string Name)
{
    public const int FixedHeaderBytes = 24;
    public const int ChunkBytes = 1 << 20;

    public static long Align(long length) => (length + 63) & ~63L;

    public static long ChunksIn(long bodyLength) => (bodyLength + ChunkBytes - 1) / ChunkBytes;

    /// <summary>Continues a CRC-32C, which starts at 0.</summary>
    [MethodImpl(Hot.Kernel)]
    public static uint Checksum(uint crc, ReadOnlySpan<byte> bytes)
    {
        crc = ~crc;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
            crc = BitOperations.Crc32C(crc, word);
        foreach (byte rest in bytes[(bytes.Length & ~7)..])
            crc = BitOperations.Crc32C(crc, rest);
        return ~crc;
    }

    /// <summary>
    /// Windows cannot replace a file that is mapped. Call this there before writing: it closes mappings that
    /// nothing refers to any more, and otherwise says what to do.
    /// </summary>
    public void RequireReplaceable(string path)
    {
        if (!IsInUse(path))
            return;
        GC.Collect();
        GC.WaitForPendingFinalizers();
        if (IsInUse(path))
            throw new SeqToolsException(Fault.WriteFailed, "FileInUse", $"Cannot replace '{path}': it is in use. Call Dispose() on the {Name} that was imported from it, or write to another file.", path);
    }

    public void Write(Stream output, ReadOnlySpan<Section> sections, WorkProgress progress)
    {
        byte[] header = new byte[Align(FixedHeaderBytes + 8 * sections.Length)];
        long bodyLength = header.Length;
        for (int i = 0; i < sections.Length; i++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(FixedHeaderBytes + 8 * i), sections[i].Length);
            bodyLength += Align(sections[i].Length);
        }

        Encoding.ASCII.GetBytes(Signature, header);
        BinaryPrimitives.WriteUInt32LittleEndian(header.AsSpan(8), Version);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(12), sections.Length);
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(16), bodyLength);

        progress.Begin($"Writing the {Name}", bodyLength);
        uint[] checksums = new uint[ChunksIn(bodyLength)];
        long written = 0;
        void Append(ReadOnlySpan<byte> bytes)
        {
            while (!bytes.IsEmpty)
            {
                ReadOnlySpan<byte> piece = bytes[..Math.Min(bytes.Length, ChunkBytes - (int)(written % ChunkBytes))];
                checksums[written / ChunkBytes] = Checksum(checksums[written / ChunkBytes], piece);
                output.Write(piece);
                written += piece.Length;
                bytes = bytes[piece.Length..];
                progress.Advance(piece.Length);
            }
        }

        Append(header);
        foreach (Section section in sections)
        {
            for (long done = 0; done < section.Length; done += 1 << 30)
                Append(new ReadOnlySpan<byte>(section.Start + done, (int)Math.Min(1 << 30, section.Length - done)));
            Append(new byte[Align(written) - written]);
        }

        output.Write(MemoryMarshal.AsBytes(checksums.AsSpan()));
    }

    private static bool IsInUse(string path)
    {
        try
        {
            if (File.Exists(path) && !FileKinds.IsPipeOrDevice(path))
                File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}
