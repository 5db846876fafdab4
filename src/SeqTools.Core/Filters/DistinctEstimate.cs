using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Filters;

/// <summary>
/// Estimates how many different values it has seen, within about 1%, in 16 kB: HyperLogLog (Flajolet, Fusy, Gandouet
/// and Meunier 2007), with linear counting for small numbers.
/// </summary>
internal sealed class DistinctEstimate
{
    private const int IndexBits = 14;
    private const int Registers = 1 << IndexBits;

    private readonly byte[] _longestRuns = new byte[Registers];

    public long Count
    {
        [MethodImpl(Hot.Kernel)]
        get
        {
            double sum = 0;
            foreach (byte run in _longestRuns)
                sum += 1.0 / (1L << run);
            double estimate = 0.7213 / (1 + 1.079 / Registers) * Registers * Registers / sum;
            int empty = _longestRuns.AsSpan().Count((byte)0);
            return (long)Math.Round(estimate <= 2.5 * Registers && empty > 0 ? Registers * Math.Log((double)Registers / empty) : estimate);
        }
    }

    [MethodImpl(Hot.Kernel)]
    public void Add(ReadOnlySpan<ulong> values)
    {
        foreach (ulong value in values)
        {
            ulong hash = FilterLayout.Scramble(FilterLayout.Scramble(value));
            ref byte longest = ref _longestRuns[hash >> (64 - IndexBits)];
            longest = Math.Max(longest, (byte)(BitOperations.LeadingZeroCount((hash << IndexBits) | (1 << (IndexBits - 1))) + 1));
        }
    }
}
