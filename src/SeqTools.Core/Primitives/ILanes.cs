using System.Runtime.Intrinsics;

namespace SeqTools.Primitives;

/// <summary>
/// A vector of any width, so that a kernel is written once for AVX-512, AVX2 and 128 bits. The runtime
/// compiles a generic kernel separately for each implementation, and the wrapper costs nothing.
/// Comparisons give all ones in the lanes where they hold.
/// </summary>
internal unsafe interface ILanes<TSelf, T>
    where TSelf : unmanaged, ILanes<TSelf, T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract TSelf Zero { get; }

    static abstract TSelf AllOnes { get; }

    static abstract TSelf Create(T value);

    static abstract TSelf Load(T* source);

    static abstract void Store(TSelf value, T* target);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf AddSaturate(TSelf a, TSelf b);

    static abstract TSelf SubtractSaturate(TSelf a, TSelf b);

    /// <summary>Picks bytes within each 128-bit block. An index is 0 to 15, or 0x80 for a zero.</summary>
    static abstract TSelf ShuffleBlocks(TSelf bytes, TSelf indices);

    /// <summary>Picks 32-bit words from the whole vector; every index is in range.</summary>
    static abstract TSelf ShuffleWords(TSelf words, TSelf indices);

    static abstract TSelf AndNot(TSelf a, TSelf notB);

    static abstract TSelf Equal(TSelf a, TSelf b);

    static abstract TSelf GreaterThan(TSelf a, TSelf b);

    static abstract TSelf Select(TSelf mask, TSelf whereSet, TSelf whereClear);

    /// <summary>A comparison and its selection in one step, which keeps AVX-512's mask in its register.</summary>
    static abstract TSelf SelectEqual(TSelf a, TSelf b, TSelf whereEqual, TSelf elsewhere);

    static abstract ulong SignBits(TSelf value);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf operator ~(TSelf a);

    static abstract TSelf operator <<(TSelf a, int bits);

    static abstract TSelf operator >>(TSelf a, int bits);

    static abstract TSelf operator >>>(TSelf a, int bits);
}

internal static class Lanes
{
    /// <summary>The widest vector that this processor runs natively, in bits. Kernels dispatch on it.</summary>
    public static int Width => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
}
