using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace SeqTools.Primitives;

/// <summary>What hot loops ask of the compiler and the processor.</summary>
internal static unsafe class Hot
{
    /// <summary>For a loop that must be optimised from its first call: the shell compiles in tiers, and a module cannot change that.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// How many prefetches to issue back to back. One that misses the TLB holds up the instructions behind it, so
    /// spread among other work only a few would overlap.
    /// </summary>
    public const int Burst = 64;

    /// <summary>Up to which item a loop should prefetch now: no further, or a burst further when it has nearly caught up.</summary>
    [MethodImpl(Inline)]
    public static int BurstEnd(int current, int fetched, int count) => fetched - current > Burst / 2 ? 0 : Math.Min(count, fetched + Burst);

    /// <summary>Whether <see cref="Prefetch"/> really reads, and so faults on an address that x86 would forgive.</summary>
    public static bool PrefetchReads => !Sse.IsSupported;

    /// <summary>Starts to load a cache line. The address must lie in a table that is alive.</summary>
    [MethodImpl(Inline)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
        else
            _ = *(byte*)address; // .NET has no prefetch for Arm. This load stays, as a null check; a volatile one would hold up those after it.
    }
}
