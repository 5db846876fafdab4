using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SeqTools.Primitives;

/// <summary>A pipe or device whose waits can be cancelled. On Unix it reads only what has come, so no thread is left to take later input.</summary>
internal sealed unsafe partial class PipeInput(FileStream pipe, CancellationToken cancellation) : ReadStream
{
    private byte[]? _buffer;

    public static PipeInput OpenStandardInput(CancellationToken cancellation)
    {
        var handle = new SafeFileHandle(OperatingSystem.IsWindows() ? GetStdHandle(-10) : 0, ownsHandle: false);
        return new PipeInput(new FileStream(handle, FileAccess.Read, 0), cancellation);
    }

    public static PipeInput Open(string path, CancellationToken cancellation) => new(PipeWaits.Open(path, FileAccess.Read, cancellation), cancellation);

    public override int Read(Span<byte> buffer)
    {
        if (OperatingSystem.IsWindows())
            return ReadOnAnotherThread(buffer);

        const int Interrupted = 0x1001B;
        var wanted = new PollEvent { Descriptor = (int)pipe.SafeFileHandle.DangerousGetHandle(), Events = 1 };
        uint ready = 0;
        while (Poll(&wanted, 1, PipeWaits.PatienceMilliseconds, &ready) is 0 or Interrupted && ready == 0)
            cancellation.ThrowIfCancellationRequested();
        return pipe.Read(buffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            pipe.Dispose();
        base.Dispose(disposing);
    }

    private int ReadOnAnotherThread(Span<byte> buffer)
    {
        byte[] own = _buffer ??= new byte[64 * 1024];
        int most = Math.Min(own.Length, buffer.Length);
        Task<int> reading = Task.Run(() => pipe.Read(own, 0, most));
        if (!PipeWaits.Wait(reading, cancellation))
        {
            _ = CancelIoEx(pipe.SafeFileHandle, 0);
            throw new OperationCanceledException(cancellation);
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
