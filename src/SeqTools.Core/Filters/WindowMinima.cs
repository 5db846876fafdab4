using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Kmers;
using SeqTools.Primitives;

namespace SeqTools.Filters;

/// <summary>
/// What a filter stores for each window of letters: the hash of its minimiser, which is its canonical k-mer when the
/// window is one k-mer long. It depends on the window's letters alone, and is the same for both strands.
/// The minima come from doubling the width, in log(width) vector passes and without a branch on the data.
/// </summary>
internal static class WindowMinima
{
    /// <summary>Writes one value for each window of <paramref name="bases"/>, and returns their number.</summary>
    /// <param name="bases">Only A, C, G, T and U; at least one window of them.</param>
    /// <param name="shape">The letters of a k-mer that count.</param>
    /// <param name="window">The window's length in letters.</param>
    /// <param name="values">Room for as many values as there are bases, and one vector more.</param>
    [MethodImpl(Hot.Kernel)]
    public static int Compute(ReadOnlySpan<byte> bases, KmerShape shape, int window, Span<ulong> values)
    {
        int count = shape.Hash(bases, canonical: true, KmerViews.DefaultSeed, values);
        for (int covered = 1, width = window - shape.Span + 1; covered < width;)
        {
            int step = Math.Min(covered, width - covered);
            covered += step;
            count -= step;
            for (int i = 0; i < count; i += Vector<ulong>.Count)
                Vector.Min(new Vector<ulong>(values[i..]), new Vector<ulong>(values[(i + step)..])).CopyTo(values[i..]);
        }

        return count;
    }
}
