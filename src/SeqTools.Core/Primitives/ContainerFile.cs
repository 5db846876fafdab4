using System.Buffers.Binary;
using System.IO.MemoryMappedFiles;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace SeqTools.Primitives;

/// <summary>
/// An open file of some <see cref="ContainerFormat"/>, whose checksums hold and whose sections lie inside it.
/// The sections are read-only, aligned to 64 bytes, and valid for as long as this is reachable and not disposed.
/// </summary>
internal sealed unsafe class ContainerFile : IDisposable
{
    private const int MostSections = 1024;

    private readonly ContainerFormat _format;
    private readonly string _path;
    private readonly Stack<IDisposable> _owned = new();

    private ContainerFile(ContainerFormat format, string path)
    {
        _format = format;
        _path = path;
    }

    public Section[] Sections { get; private set; } = [];

    /// <summary>Maps a file. What cannot be mapped, a pipe or the standard input ("-"), is read into memory.</summary>
    public static ContainerFile Open(string path, ContainerFormat format, WorkProgress progress)
    {
        var file = new ContainerFile(format, path);
        try
        {
            file.Load(progress);
            return file;
        }
        catch (Exception failure)
        {
            file.Dispose();
            if (failure is FileNotFoundException or DirectoryNotFoundException)
                throw new SeqToolsException(Fault.NotFound, "PathNotFound", $"Cannot find the file '{path}'.", path, failure);
            if (failure is IOException or UnauthorizedAccessException)
                throw new SeqToolsException(Fault.ReadFailed, "ReadFailed", $"Cannot read '{path}': {failure.Message}", path, failure);
            throw;
        }
    }

    /// <summary>Refuses a file whose checksums hold but whose parts do not fit each other.</summary>
    /// <param name="condition">What must be true.</param>
    /// <param name="part">What is wrong otherwise: "number of sections".</param>
    public void Require(bool condition, string part)
    {
        if (!condition)
            throw Refusal("InconsistentFile", $"the {_format.Name} is inconsistent in its {part}.");
    }

    public void Dispose()
    {
        while (_owned.TryPop(out IDisposable? part))
            part.Dispose();
    }

    private void Load(WorkProgress progress)
    {
        Stream input = Own<Stream>(_path == SafeOutput.StandardStream ? PipeInput.OpenStandardInput(progress.Cancellation)
            : FileKinds.IsPipeOrDevice(_path) ? PipeInput.Open(_path, progress.Cancellation)
            : new FileStream(_path, FileMode.Open, FileAccess.Read, FileShare.Read, 0));
        Span<byte> header = stackalloc byte[ContainerFormat.FixedHeaderBytes];
        header = header[..input.ReadAtLeast(header, header.Length, throwOnEndOfStream: false)];
        long bodyLength = CheckHeader(header);
        long length = bodyLength + 4 * ContainerFormat.ChunksIn(bodyLength);
        byte* start = input is FileStream { CanSeek: true } file ? Map(file, length) : Copy(input, header, length, progress);
        Verify(start, bodyLength, progress);

        uint count = BinaryPrimitives.ReadUInt32LittleEndian(header[12..]);
        long offset = ContainerFormat.Align(ContainerFormat.FixedHeaderBytes + 8L * count);
        Require(count <= MostSections && offset <= bodyLength, "number of sections");
        Sections = new Section[count];
        for (int i = 0; i < count; i++)
        {
            long sectionLength = ((long*)(start + ContainerFormat.FixedHeaderBytes))[i];
            Require(sectionLength >= 0 && sectionLength <= bodyLength - offset, "section lengths");
            Sections[i] = new Section(start + offset, sectionLength);
            offset += ContainerFormat.Align(sectionLength);
        }

        Require(offset == bodyLength, "section lengths");
    }

    private long CheckHeader(ReadOnlySpan<byte> header)
    {
        if (header.IsEmpty || !Encoding.ASCII.GetBytes(_format.Signature).AsSpan().StartsWith(header[..Math.Min(8, header.Length)]))
        {
            string hint = header switch
            {
                [] => "it is empty",
                [0x1F, 0x8B, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [(byte)'B', (byte)'Z', (byte)'h', ..] => "it is compressed",
                [(byte)'>' or (byte)'@', ..] => "it looks like a file of sequences",
                _ => $"it does not start with '{_format.Signature}'",
            };
            throw Refusal("ForeignFile", $"this is not a SeqTools {_format.Name}: {hint}.");
        }

        if (header.Length < ContainerFormat.FixedHeaderBytes)
            throw Refusal("TruncatedFile", $"the {_format.Name} is truncated: it ends within its header.");
        uint version = BinaryPrimitives.ReadUInt32LittleEndian(header[8..]);
        if (version > _format.Version)
            throw Refusal("NewerFile", $"the {_format.Name} has format version {version}, which is newer than this SeqTools reads ({_format.Version}). Update SeqTools, or build it again.");
        long bodyLength = BinaryPrimitives.ReadInt64LittleEndian(header[16..]);
        if (version == 0 || bodyLength is < 64 or > 1L << 48 || bodyLength % 64 != 0)
            throw Refusal("DamagedFile", $"the {_format.Name} is damaged in its header.");
        return bodyLength;
    }

    private byte* Map(FileStream file, long length)
    {
        CheckLength(file.Length, length);
        MemoryMappedFile mapping = Own(MemoryMappedFile.CreateFromFile(file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true));
        return (byte*)Own(mapping.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read)).SafeMemoryMappedViewHandle.DangerousGetHandle();
    }

    private byte* Copy(Stream input, ReadOnlySpan<byte> header, long length, WorkProgress progress)
    {
        if (length > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
            throw SeqToolsException.Limit("NotEnoughMemory", $"{_path}: the {_format.Name} claims {length} bytes, more than the memory holds. Import it from a file.", _path);
        byte* start = Own(new NativeBuffer<byte>(length + 1, clear: false)).Pointer;
        header.CopyTo(new Span<byte>(start, header.Length));
        progress.Begin($"Reading the {_format.Name}", length);
        long done = header.Length;
        for (int read; done <= length && (read = input.Read(new Span<byte>(start + done, (int)Math.Min(ContainerFormat.ChunkBytes, length + 1 - done)))) > 0; done += read)
            progress.Advance(read);
        CheckLength(done, length);
        return start;
    }

    private void CheckLength(long actual, long expected)
    {
        if (actual < expected)
            throw Refusal("TruncatedFile", $"the {_format.Name} is truncated: it has {actual} of {expected} bytes.");
        if (actual > expected)
            throw Refusal("DamagedFile", $"the {_format.Name} is damaged: it goes on after its {expected} bytes.");
    }

    private void Verify(byte* start, long bodyLength, WorkProgress progress)
    {
        progress.Begin($"Checking the {_format.Name}", bodyLength);
        uint* expected = (uint*)(start + bodyLength);
        const int Chunk = ContainerFormat.ChunkBytes;
        SideBySide.Run((int)((ContainerFormat.ChunksIn(bodyLength) + 3) / 4), Environment.ProcessorCount, (job, _) =>
        {
            long offset = 4L * Chunk * job, end = Math.Min(offset + 4 * Chunk, bodyLength);
            progress.Advance(end - offset);
            if (end - offset == 4 * Chunk && AreFourChunksWhole((ulong*)(start + offset), expected + 4 * job))
                return;
            for (; offset < end; offset += Chunk)
            {
                int length = (int)Math.Min(Chunk, end - offset);
                if (ContainerFormat.Checksum(0, new ReadOnlySpan<byte>(start + offset, length)) != expected[offset / Chunk])
                    throw Refusal("DamagedFile", $"the {_format.Name} is damaged: bytes {offset} to {offset + length} do not match their checksum.");
            }
        }, progress.Cancellation);
    }

    /// <summary>One CRC waits for its own last step; four keep the processor and the memory busy.</summary>
    [MethodImpl(Hot.Kernel)]
    private static bool AreFourChunksWhole(ulong* words, uint* expected)
    {
        const int Chunk = ContainerFormat.ChunkBytes / 8;
        uint first = ~0u, second = ~0u, third = ~0u, fourth = ~0u;
        for (ulong* end = words + Chunk; words < end; words++)
        {
            first = BitOperations.Crc32C(first, words[0]);
            second = BitOperations.Crc32C(second, words[Chunk]);
            third = BitOperations.Crc32C(third, words[2 * Chunk]);
            fourth = BitOperations.Crc32C(fourth, words[3 * Chunk]);
        }

        return ~first == expected[0] && ~second == expected[1] && ~third == expected[2] && ~fourth == expected[3];
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        _owned.Push(part);
        return part;
    }

    private SeqToolsException Refusal(string errorId, string cause) => SeqToolsException.Malformed(errorId, _path, null, cause);
}
