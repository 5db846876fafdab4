using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SeqTools.Formats.Streams;

/// <summary>A pipe or device whose waits can be cancelled. .NET cannot interrupt the opening or reading of one.</summary>
internal sealed unsafe partial class PipeInput(FileStream pipe, CancellationToken cancellation) : ReadStream
{
    private const int PatienceMilliseconds = 100;

    private byte[]? _buffer;

    public static PipeInput OpenStandardInput(CancellationToken cancellation)
    {
        var handle = new SafeFileHandle(OperatingSystem.IsWindows() ? GetStdHandle(-10) : 0, ownsHandle: false);
        return new PipeInput(new FileStream(handle, FileAccess.Read, 0), cancellation);
    }

    public static PipeInput Open(string path, CancellationToken cancellation)
    {
        // Opening a named pipe waits for its writer.
        Task<FileStream> opening = Task.Factory.StartNew(
            () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([opening], PatienceMilliseconds, CancellationToken.None) < 0)
        {
            if (cancellation.IsCancellationRequested)
            {
                Abandon(opening, path);
                throw new OperationCanceledException(cancellation);
            }
        }

        return new PipeInput(opening.GetAwaiter().GetResult(), cancellation);
    }

    public override int Read(Span<byte> buffer)
    {
        if (OperatingSystem.IsWindows())
            return ReadOnAnotherThread(buffer);

        const int Interrupted = 0x1001B;
        var wanted = new PollEvent { Descriptor = (int)pipe.SafeFileHandle.DangerousGetHandle(), Events = 1 };
        uint ready = 0;
        while (Poll(&wanted, 1, PatienceMilliseconds, &ready) is 0 or Interrupted && ready == 0)
            cancellation.ThrowIfCancellationRequested();
        return pipe.Read(buffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            pipe.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Ends the wait by being the writer for a moment. Left waiting, it would take the next writer's data.</summary>
    private static void Abandon(Task<FileStream> opening, string path)
    {
        Task closing = opening.ContinueWith(
            opened => opened.Result.Dispose(), CancellationToken.None, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
        if (OperatingSystem.IsWindows())
            return;
        try
        {
            using SafeFileHandle writer = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            Task.WaitAny([closing], PatienceMilliseconds);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // A pipe that we may not write is closed when its writer comes.
        }
    }

    private int ReadOnAnotherThread(Span<byte> buffer)
    {
        byte[] own = _buffer ??= new byte[64 * 1024];
        int most = Math.Min(own.Length, buffer.Length);
        Task<int> reading = Task.Run(() => pipe.Read(own, 0, most));
        while (Task.WaitAny([reading], PatienceMilliseconds, CancellationToken.None) < 0)
        {
            if (cancellation.IsCancellationRequested)
            {
                _ = CancelIoEx(pipe.SafeFileHandle, 0);
                throw new OperationCanceledException(cancellation);
            }
        }

        int count = reading.GetAwaiter().GetResult();
        own.AsSpan(0, count).CopyTo(buffer);
        return count;
    }

    // The runtime's own shim, which has one layout on every Unix.
    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Poll")]
    private static partial int Poll(PollEvent* events, uint count, int milliseconds, uint* triggered);

    [LibraryImport("kernel32.dll")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32.dll")]
    private static partial int CancelIoEx(SafeFileHandle handle, nint overlapped);

    [StructLayout(LayoutKind.Sequential, Size = 8)]
    private struct PollEvent
    {
        public int Descriptor;
        public short Events;
    }
}
