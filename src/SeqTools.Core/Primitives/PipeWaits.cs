using Microsoft.Win32.SafeHandles;

namespace SeqTools.Primitives;

/// <summary>.NET cannot interrupt a call that waits for the other end of a pipe. So another thread makes the call, and cancelling leaves it behind.</summary>
internal static class PipeWaits
{
    public const int PatienceMilliseconds = 100;

    /// <summary>Opens a named pipe or a device, which may wait for its other end.</summary>
    public static FileStream Open(string path, FileAccess access, CancellationToken cancellation)
    {
        Task<FileStream> opening = Task.Factory.StartNew(
            () => new FileStream(path, FileMode.Open, access, FileShare.ReadWrite, 0),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (Wait(opening, cancellation))
            return opening.GetAwaiter().GetResult();
        Abandon(opening, path);
        throw new OperationCanceledException(cancellation);
    }

    /// <summary>Returns false if the wait was cancelled.</summary>
    public static bool Wait(Task call, CancellationToken cancellation)
    {
        while (Task.WaitAny([call], PatienceMilliseconds, CancellationToken.None) < 0)
        {
            if (cancellation.IsCancellationRequested)
                return false;
        }

        return true;
    }

    /// <summary>Ends the wait by being the other end for a moment. Left waiting, it would take the next program that comes.</summary>
    private static void Abandon(Task<FileStream> opening, string path)
    {
        Task closing = opening.ContinueWith(
            opened => opened.Result.Dispose(), CancellationToken.None, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
        if (OperatingSystem.IsWindows())
            return;
        try
        {
            using SafeFileHandle bothEnds = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            Task.WaitAny([closing], PatienceMilliseconds);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // Without that right, it is closed when its other end comes.
        }
    }
}
