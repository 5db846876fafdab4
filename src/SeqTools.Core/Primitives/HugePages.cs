using System.Runtime.InteropServices;

namespace SeqTools.Primitives;

/// <summary>Asks Linux to back a large table with pages of 2 MB, which saves most of its page faults. It is only a hint.</summary>
internal static unsafe class HugePages
{
    private const nint PageBytes = 2 << 20;
    private const int Advice = 14; // MADV_HUGEPAGE

    // Looked up in the process, since the C library's name differs between distributions.
    private static readonly nint Madvise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address) ? address : 0;

    public static void Request(nint start, nuint size)
    {
        nint first = start + PageBytes - 1 & -PageBytes, end = start + (nint)size & -PageBytes;
        if (end > first && Madvise != 0)
            _ = ((delegate* unmanaged<nint, nint, int, int>)Madvise)(first, end - first, Advice);
    }
}
