using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SeqTools.Primitives;

/// <summary>What the platforms do differently about pipes, devices and the standard output.</summary>
internal static unsafe partial class FileKinds
{
    /// <summary>
    /// Whether the path names something that must be written in place, not replaced. Ask this first: on Windows,
    /// asking whether a named pipe exists uses up its connection.
    /// </summary>
    public static bool IsPipeOrDevice(string path)
    {
        if (OperatingSystem.IsWindows())
            return Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);
        if (path is "/dev/stdout" or "/dev/stderr" || path.StartsWith("/dev/fd/", StringComparison.Ordinal))
            return true;

        // .NET shows no file type, but its own shim gives one layout on every Unix: flags, then the mode.
        const int TypeMask = 0xF000, RegularFile = 0x8000, Folder = 0x4000;
        int* status = stackalloc int[64];
        return Stat(path, status) == 0 && (status[1] & TypeMask) is not (RegularFile or Folder);
    }

    /// <summary>The standard output, as a stream that fails when its reader has gone (the console's stream hides that).</summary>
    public static Stream OpenStandardOutput()
    {
        nint handle = OperatingSystem.IsWindows() ? GetStdHandle(-11) : 1;
        var stream = new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, 0);
        if (!stream.CanSeek)
            return stream;

        // A FileStream keeps its own offset, so the next writer to a redirected file would overwrite us.
        stream.Dispose();
        return Console.OpenStandardOutput();
    }

    /// <summary>The file that a path leads to. A link's own time and size say nothing about that file.</summary>
    public static FileSystemInfo Resolve(string path) => File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);

    public static bool IsClosedPipe(Exception failure) =>
        failure is IOException && (OperatingSystem.IsWindows() ? (failure.HResult & 0xFFFF) is 109 or 232 : failure.HResult == 32);

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, int* status);

    [LibraryImport("kernel32.dll")]
    private static partial nint GetStdHandle(int which);
}
