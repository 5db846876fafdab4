using System.Buffers;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Kmers;

/// <summary>
/// Walks the stretches of a sequence that hold only A, C, G, T and U and are at least one window long. A stretch of
/// more than <paramref name="mostWindows"/> comes in blocks that overlap, so that each window is in exactly one.
/// </summary>
internal struct BaseRuns(int window, int mostWindows)
{
    private static readonly SearchValues<byte> Bases = SearchValues.Create("ACGTUacgtu"u8);

    private int _next;

    public int Start { get; private set; }

    public int End { get; private set; }

    /// <param name="letters">The same at every call.</param>
    [MethodImpl(Hot.Kernel)]
    public bool MoveNext(ReadOnlySpan<byte> letters)
    {
        while (letters[_next..].IndexOfAny(Bases) is var skipped and >= 0)
        {
            Start = _next + skipped;
            ReadOnlySpan<byte> block = letters.Slice(Start, (int)Math.Min(letters.Length - Start, window - 1L + mostWindows));
            int length = block.IndexOfAnyExcept(Bases) is var other and >= 0 ? other : block.Length;
            End = Start + length;
            _next = length >= window && length - window + 1 == mostWindows ? Start + mostWindows : End;
            if (length >= window)
                return true;
        }

        return false;
    }
}
