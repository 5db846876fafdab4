using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// Sorts keys by spreading them over about as many buckets as there are keys, and again within a crowded bucket.
/// Text positions are spread evenly enough for one or two rounds.
/// </summary>
internal sealed unsafe class BucketSort
{
    private const int Few = 24;
    private const int MostBucketBits = 12;

    private readonly ScratchList<ulong> _spare = new();

    public void Sort(ScratchList<ulong> keys) => Sort(keys.Items, _spare.Reserve(keys.Count), keys.Count);

    [MethodImpl(Hot.Kernel)]
    private static void Sort(ulong* keys, ulong* spare, int count)
    {
        if (count > Few)
            Spread(keys, spare, count);

        for (int i = 1; i < count; i++)
        {
            ulong key = keys[i];
            int place = i;
            for (; place > 0 && keys[place - 1] > key; place--)
                keys[place] = keys[place - 1];
            keys[place] = key;
        }
    }

    /// <summary>Leaves each key fewer than <see cref="Few"/> places from its own.</summary>
    [MethodImpl(Hot.Kernel)]
    private static void Spread(ulong* keys, ulong* spare, int count)
    {
        ulong differences = 0;
        for (int i = 1; i < count; i++)
            differences |= keys[i] ^ keys[0];
        if (differences == 0)
            return;

        int width = BitOperations.Log2(differences) + 1, bits = Math.Min(width, Math.Min(MostBucketBits, BitOperations.Log2((uint)count) + 2));
        int shift = width - bits, mask = (1 << bits) - 1;
        int* next = stackalloc int[mask + 1];
        new Span<int>(next, mask + 1).Clear();
        for (int i = 0; i < count; i++)
            next[(int)(keys[i] >> shift) & mask]++;

        int fullest = 0;
        for (int bucket = 0, start = 0; bucket <= mask; bucket++)
        {
            int size = next[bucket];
            fullest |= size;
            next[bucket] = start;
            start += size;
        }

        for (int i = 0; i < count; i++)
            spare[next[(int)(keys[i] >> shift) & mask]++] = keys[i];
        new Span<ulong>(spare, count).CopyTo(new Span<ulong>(keys, count));
        for (int bucket = 0, start = 0; fullest > Few && bucket <= mask; start = next[bucket++])
        {
            if (next[bucket] - start > Few)
                Spread(keys + start, spare, next[bucket] - start);
        }
    }
}
