using SeqTools.Primitives;

namespace SeqTools.Formats.Streams;

/// <summary>The bytes of a file, a pipe or the standard input as they are stored, with the system's failures as ours.</summary>
internal sealed class RawInput(Stream stream, string path, CancellationToken cancellation) : ReadStream
{
    private long _offset;

    /// <summary>The size in bytes, or null for a pipe.</summary>
    public long? Size { get; } = stream.CanSeek ? stream.Length : null;

    /// <summary>The share that has been read, if the end is known. Any thread may ask.</summary>
    public double? Fraction => Size > 0 ? (double)Volatile.Read(ref _offset) / Size : null;

    /// <param name="path">A path, or "-".</param>
    /// <param name="cancellation">Ends any read, also one that waits for a pipe.</param>
    public static RawInput Open(string path, CancellationToken cancellation)
    {
        try
        {
            Stream stream = path == SafeOutput.StandardStream ? PipeInput.OpenStandardInput(cancellation)
                : FileKinds.IsPipeOrDevice(path) ? PipeInput.Open(path, cancellation)
                : Directory.Exists(path) ? throw new IOException("It is a folder.")
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0, FileOptions.SequentialScan);
            return new RawInput(stream, path, cancellation);
        }
        catch (Exception cause) when (cause is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new SeqToolsException(Fault.NotFound, "PathNotFound", $"Cannot find the file '{path}'.", path, cause);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw ReadFailed(path, cause);
        }
    }

    public void MoveTo(long offset)
    {
        if (Size is null)
            throw SeqToolsException.Argument("NotSeekable", $"'{path}' is a pipe, so it can only be read from start to end.", path);
        stream.Position = _offset = offset;
    }

    /// <summary>How far it is from an offset to the next such byte or the end, without moving; null unless this is a file.</summary>
    public long? DistanceTo(byte value, long offset)
    {
        if (stream is not FileStream { CanSeek: true } file)
            return null;
        Span<byte> block = stackalloc byte[64 * 1024];
        try
        {
            for (long distance = 0; ; distance += block.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                int count = RandomAccess.Read(file.SafeFileHandle, block, offset + distance), place = block[..count].IndexOf(value);
                if (place >= 0 || count < block.Length)
                    return distance + (place >= 0 ? place : count);
            }
        }
        catch (IOException cause)
        {
            throw ReadFailed(path, cause);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            int count = stream.Read(buffer);
            Volatile.Write(ref _offset, _offset + count);
            return count;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw ReadFailed(path, cause);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            stream.Dispose();
        base.Dispose(disposing);
    }

    private static SeqToolsException ReadFailed(string path, Exception cause) =>
        new(Fault.ReadFailed, "ReadFailed", $"Cannot read '{path}': {cause.Message}", path, cause);
}
