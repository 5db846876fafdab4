using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// A filter's finding, as one key that sorts by probe and place: | probe 12 | end 34 | errors 8 |. The end is
/// biased, because a band may reach before the text.
/// </summary>
internal static class MatchEnd
{
    public const int Bias = 1024;

    [MethodImpl(Hot.Inline)]
    public static ulong Pack(int probe, long end, int errors) => (ulong)probe << 42 | (ulong)(end + Bias) << 8 | (uint)errors;

    [MethodImpl(Hot.Inline)]
    public static int Probe(ulong key) => (int)(key >> 42);

    [MethodImpl(Hot.Inline)]
    public static long End(ulong key) => (long)(key >> 8 & (1UL << 34) - 1) - Bias;

    [MethodImpl(Hot.Inline)]
    public static int Errors(ulong key) => (byte)key;
}
