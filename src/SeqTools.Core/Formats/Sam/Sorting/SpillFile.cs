using System.Buffers.Binary;
using System.IO.Compression;
using Microsoft.Win32.SafeHandles;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>
/// One temporary file for all the runs of a sort, so that their number costs no handles. A run is a range of blocks,
/// each | packed size 4 | size 4 | whole records, packed by Brotli at its fastest setting |. The system removes the
/// file however the process ends.
/// </summary>
internal sealed class SpillFile : IDisposable
{
    private const int Lead = 8;

    private readonly string _folder;
    private readonly SafeFileHandle _file;
    private readonly List<(long Start, long End)> _runs = [];
    private readonly ByteBuffer _packed = new();
    private long _length;

    public SpillFile(string folder)
    {
        _folder = folder;
        string path = Path.Combine(folder, $".seqtools-{Guid.NewGuid():N}.tmp");
        try
        {
            _file = File.OpenHandle(
                path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None);
            if (!OperatingSystem.IsWindows())
                File.Delete(path);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw WriteFailed(cause);
        }
    }

    public void AddRun(IEnumerable<ArraySegment<byte>> chunks, CancellationToken cancellation)
    {
        long start = _length;
        foreach (ArraySegment<byte> chunk in chunks)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<byte> block = _packed.Reserve(Lead + BrotliEncoder.GetMaxCompressedLength(chunk.Count));
            if (!BrotliEncoder.TryCompress(chunk, block[Lead..], out int size, quality: 0, window: 18))
                throw WriteFailed(new IOException("A block could not be compressed."));
            BinaryPrimitives.WriteInt32LittleEndian(block, size);
            BinaryPrimitives.WriteInt32LittleEndian(block[4..], chunk.Count);
            try
            {
                RandomAccess.Write(_file, block[..(Lead + size)], _length);
            }
            catch (Exception cause) when (cause is IOException or ArgumentOutOfRangeException) // The last is how .NET reports "file too large".
            {
                throw WriteFailed(cause);
            }

            _length += Lead + size;
        }

        _runs.Add((start, _length));
    }

    /// <summary>Each run as its chunks, of which each is valid until that run's next.</summary>
    public IEnumerable<IEnumerable<ArraySegment<byte>>> Runs() => _runs.Select(run => Read(run.Start, run.End));

    public void Dispose() => _file.Dispose();

    private IEnumerable<ArraySegment<byte>> Read(long offset, long end)
    {
        var chunk = new ByteBuffer();
        while (offset < end)
        {
            Span<byte> lead = ReadAt(offset, Lead);
            int packedSize = BinaryPrimitives.ReadInt32LittleEndian(lead), size = BinaryPrimitives.ReadInt32LittleEndian(lead[4..]);
            chunk.Length = 0;
            if (!BrotliDecoder.TryDecompress(ReadAt(offset + Lead, packedSize), chunk.Reserve(size), out int written) || written != size)
                throw Damaged();
            chunk.Length = size;
            offset += Lead + packedSize;
            yield return chunk.Segment;
        }
    }

    private Span<byte> ReadAt(long offset, int size)
    {
        Span<byte> bytes = _packed.Reserve(size)[..size];
        for (int done = 0, read; done < size; done += read)
        {
            read = RandomAccess.Read(_file, bytes[done..], offset + done);
            if (read == 0)
                throw Damaged();
        }

        return bytes;
    }

    private SeqToolsException Damaged() => new(Fault.ReadFailed, "ReadFailed", $"A temporary file in '{_folder}' was damaged while it was in use.", _folder);

    private SeqToolsException WriteFailed(Exception cause) =>
        new(Fault.WriteFailed, "WriteFailed", $"Cannot write a temporary file in '{_folder}': {cause.Message}", _folder, cause);
}
