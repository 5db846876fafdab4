using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Primitives;

namespace SeqTools.Kmers;

/// <summary>
/// Counts the keys that share their top ten bits, by linear probing. As those bits need no storing, a key and its
/// count fit one word (quotienting; Cleary 1984):
/// <code>| the key's low 54 bits | count, 1 to 1023 |</code>
/// An empty slot is 0, and what a count cannot hold goes to a dictionary. Keys must be well mixed. A key's slot rises
/// with the key, so growing reads and writes memory in order. Not safe for threads.
/// </summary>
internal sealed unsafe class CountShard(int index) : IDisposable
{
    public const int IndexBits = 10;

    private const ulong CountMask = (1 << IndexBits) - 1;
    private const int Lookahead = 24;

    private NativeBuffer<ulong>? _slots;
    private Dictionary<ulong, long>? _overflow;

    /// <summary>The number of different keys.</summary>
    public int Count { get; private set; }

    /// <summary>Counts keys that are already shifted left by <see cref="IndexBits"/>.</summary>
    /// <param name="keys">The keys.</param>
    /// <param name="length">Their number.</param>
    /// <param name="expected">How many different keys may come in all. It is believed once a few thousand have.</param>
    [MethodImpl(Hot.Kernel)]
    public void Add(ulong* keys, int length, long expected)
    {
        if (_slots is null || 5L * (Count + length) > 4 * _slots.Length)
            Grow(Math.Max(2L * (Count + length), Count < 2048 ? 0 : expected * 4 / 3));
        ulong* slots = _slots!.Pointer;
        ulong capacity = (ulong)_slots.Length;
        int added = 0;
        for (int i = 0; i < Math.Min(Lookahead, length); i++)
            Hot.Prefetch(slots + Home(keys[i], capacity));
        for (int i = 0; i < length; i++)
        {
            if (i + Lookahead < length)
                Hot.Prefetch(slots + Home(keys[i + Lookahead], capacity));
            ulong key = keys[i], slot = Home(key, capacity), entry;
            while ((entry = slots[slot]) != 0 && (entry ^ key) > CountMask)
                slot = slot + 1 == capacity ? 0 : slot + 1;

            added += entry == 0 ? 1 : 0;
            slots[slot] = (entry & CountMask) == CountMask ? Spill(key) : (entry | key) + 1;
        }

        Count += added;
    }

    /// <summary>Writes each key and its count, in no fixed order; the arrays need room for one more than <see cref="Count"/>.</summary>
    [MethodImpl(Hot.Kernel)]
    public void CopyTo(ulong[] keys, long[] counts)
    {
        if (_slots is null)
            return;
        int length = 0;
        ulong top = (ulong)index << (64 - IndexBits);
        for (ulong* slot = _slots.Pointer, end = slot + _slots.Length; slot < end; slot++)
        {
            // Writing empty slots too, and then over them, spares a branch that cannot be predicted.
            ulong entry = *slot;
            keys[length] = top | (entry >> IndexBits);
            counts[length] = (long)(entry & CountMask);
            length += Unsafe.BitCast<bool, byte>(entry != 0);
            if ((entry & CountMask) > CountMask / 2 && _overflow is not null)
                counts[length - 1] += _overflow.GetValueOrDefault(entry & ~CountMask);
        }
    }

    public void Dispose()
    {
        _slots?.Dispose();
        _slots = null;
        Count = 0;
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Home(ulong key, ulong capacity) => ((key >> 32) * capacity) >> 32;

    /// <summary>Counts one more of a full entry. Its count stays in the upper half, which tells a reader to look for more.</summary>
    private ulong Spill(ulong key)
    {
        const ulong Kept = CountMask / 2 + 1;
        CollectionsMarshal.GetValueRefOrAddDefault(_overflow ??= [], key, out _) += (long)(CountMask + 1 - Kept);
        return key | Kept;
    }

    [MethodImpl(Hot.Kernel)]
    private void Grow(long length)
    {
        using NativeBuffer<ulong>? old = _slots;
        _slots = new NativeBuffer<ulong>(length, clear: false);
        ulong* slots = _slots.Pointer;
        NativeMemory.Clear(slots, (nuint)length * sizeof(ulong)); // A fresh page that is read before it is written faults twice.
        for (long i = 0; i < (old?.Length ?? 0); i++)
        {
            ulong entry = old!.Pointer[i];
            if (entry == 0)
                continue;
            ulong slot = Home(entry, (ulong)length);
            while (slots[slot] != 0)
                slot = slot + 1 == (ulong)length ? 0 : slot + 1;
            slots[slot] = entry;
        }
    }
}
