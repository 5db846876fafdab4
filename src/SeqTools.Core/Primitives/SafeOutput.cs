namespace SeqTools.Primitives;

/// <summary>
/// A file being written. The bytes go to a file beside the target, which takes the target's name at
/// <see cref="Commit"/>; disposing without that leaves the old file whole and nothing else behind.
/// Pipes, devices and the standard output are written directly. It does not buffer: write large blocks.
/// </summary>
internal sealed class SafeOutput : Stream
{
    /// <summary>The path that stands for the standard input or output.</summary>
    public const string StandardStream = "-";

    private const int SharingViolation = 32;

    private readonly Stream _stream;
    private readonly string _target;
    private string? _temporary;
    private byte[]? _pipeBuffer;

    private SafeOutput(string path, Stream stream, string target, string? temporary)
    {
        Path = path;
        _stream = stream;
        _target = target;
        _temporary = temporary;
    }

    public string Path { get; }

    /// <summary>False for a pipe, a device or the standard output.</summary>
    public bool IsRegularFile { get; private init; }

    private CancellationToken PipeCancellation { get; init; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <param name="path">A full path, or "-".</param>
    /// <param name="append">Whether to start with what the file holds now.</param>
    /// <param name="cancellation">Ends a wait for the reader of a pipe.</param>
    public static SafeOutput Create(string path, bool append = false, CancellationToken cancellation = default)
    {
        if (path == StandardStream)
            return new SafeOutput(path, FileKinds.OpenStandardOutput(), path, null) { PipeCancellation = cancellation };

        string? temporary = null;
        try
        {
            if (FileKinds.IsPipeOrDevice(path))
                return new SafeOutput(path, PipeWaits.Open(path, FileAccess.Write, cancellation), path, null) { PipeCancellation = cancellation };
            if (Directory.Exists(path))
                throw new IOException("It is a folder.");

            // Renaming over a link would replace the link and leave its file as it was.
            string target = new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
            string folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(target))!;
            if (!Directory.Exists(folder))
                throw new IOException($"The folder '{folder}' does not exist.");

            temporary = System.IO.Path.Combine(folder, $".seqtools-{Guid.NewGuid():N}.tmp");
            if (append && File.Exists(target))
            {
                File.Copy(target, temporary);
                new FileInfo(temporary).IsReadOnly = false;
            }

            var stream = new FileStream(temporary, FileMode.Append, FileAccess.Write, FileShare.None, 0);
            return new SafeOutput(path, stream, target, temporary) { IsRegularFile = true };
        }
        catch (Exception cause) when (IsSystemFailure(cause))
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
            throw WriteFailed(path, cause);
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            if (PipeCancellation.CanBeCanceled && _stream is FileStream { CanSeek: false })
                WriteToPipe(buffer);
            else
                _stream.Write(buffer);
        }
        catch (Exception cause) when (IsSystemFailure(cause) || cause is ArgumentOutOfRangeException) // The last is how .NET reports "file too large".
        {
            throw WriteFailed(Path, cause);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    /// <summary>Closes the file and gives it the target's name and permissions.</summary>
    public void Commit()
    {
        try
        {
            _stream.Dispose();
            if (_temporary is null)
                return;
            if (OperatingSystem.IsWindows())
            {
                MoveOnWindows(_temporary);
            }
            else
            {
                if (File.Exists(_target))
                    File.SetUnixFileMode(_temporary, File.GetUnixFileMode(_target));
                File.Move(_temporary, _target, overwrite: true);
            }

            _temporary = null;
        }
        catch (Exception cause) when (IsSystemFailure(cause))
        {
            throw WriteFailed(Path, cause);
        }
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _stream.Dispose();
            if (File.Exists(_temporary))
                File.Delete(_temporary);
            _temporary = null;
        }

        base.Dispose(disposing);
    }

    // From a copy, since a cancelled write outlives the caller's memory.
    private void WriteToPipe(ReadOnlySpan<byte> bytes)
    {
        byte[] copy = _pipeBuffer ??= GC.AllocateUninitializedArray<byte>(1 << 20);
        while (!bytes.IsEmpty)
        {
            PipeCancellation.ThrowIfCancellationRequested();
            int count = Math.Min(bytes.Length, copy.Length);
            bytes[..count].CopyTo(copy);
            bytes = bytes[count..];
            Task writing = Task.Run(() => _stream.Write(copy, 0, count), CancellationToken.None);
            if (!PipeWaits.Wait(writing, PipeCancellation))
                throw new OperationCanceledException(PipeCancellation);
            writing.GetAwaiter().GetResult();
        }
    }

    /// <summary>
    /// Windows neither moves nor replaces an open file. A virus scanner opens a new one for a moment, so this tries for
    /// a while; a spreadsheet keeps its file open, for which Windows says only that access is denied.
    /// </summary>
    private void MoveOnWindows(string temporary)
    {
        if (File.Exists(_target))
            new FileInfo(_target).IsReadOnly = false;
        for (int milliseconds = 10; ; milliseconds *= 2)
        {
            try
            {
                File.Move(temporary, _target, overwrite: true);
                return;
            }
            catch (Exception cause) when (cause is UnauthorizedAccessException || (cause is IOException && (cause.HResult & 0xFFFF) == SharingViolation))
            {
                if (milliseconds > 500)
                    throw new IOException("It is open in some program, or you may not replace it. Close it, or write to another file.", cause);
                Thread.Sleep(milliseconds);
            }
        }
    }

    private static bool IsSystemFailure(Exception cause) => cause is IOException or UnauthorizedAccessException;

    private static SeqToolsException WriteFailed(string path, Exception cause) => FileKinds.IsClosedPipe(cause)
        ? new(Fault.WriteFailed, "PipeClosed", $"Cannot write '{path}': the reader closed the pipe.", path, cause)
        : new(Fault.WriteFailed, "WriteFailed", $"Cannot write '{path}': {cause.Message}", path, cause);
}
