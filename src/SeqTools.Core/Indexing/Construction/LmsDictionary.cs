using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>
/// Names the LMS substrings of a text of nucleotides. They are short and few differ, so one pass through a hash
/// table and a sort of its entries replace the first half of <see cref="InducedSort{TSymbol}"/>.
/// </summary>
internal static unsafe class LmsDictionary
{
    private const int ShortLength = 16, MostSlots = 1 << 19, MostProbes = 64;

    /// <summary>Writes the substrings' names in text order and returns how many differ, or 0 if the table cannot hold them.</summary>
    /// <param name="text">Symbols below 15, the last of them unique, with 16 readable bytes after it.</param>
    /// <param name="length">The number of symbols.</param>
    /// <param name="lms">The LMS positions from the last to the first.</param>
    /// <param name="count">Their number.</param>
    /// <param name="room">Memory for the table: half as many integers as the text has symbols.</param>
    /// <param name="names">The result.</param>
    public static int Name(byte* text, int length, int* lms, int count, int* room, int* names)
    {
        int slots = Math.Min(MostSlots, 1 << BitOperations.Log2((uint)length / 8));
        var table = (Entry*)room;
        new Span<Entry>(table, slots).Clear();
        List<int> used = [];
        if (!Enter(text, length, lms, count, table, slots, names, used))
            return 0;

        int[] order = [.. used];
        Order(text, table, order);
        Rename(table, order, names, count);
        return order.Length;
    }

    [MethodImpl(Hot.Kernel)]
    private static bool Enter(byte* text, int textLength, int* lms, int count, Entry* table, int slots, int* slotOf, List<int> used)
    {
        for (nint i = count - 1; i >= 0; i--)
        {
            int start = lms[i], length = (i == 0 ? textLength : lms[i - 1] + 1) - start;
            ulong key = length <= ShortLength ? Pack(text + start, length) : Hash(text + start, length);
            int slot = (int)(key * 0x9E3779B97F4A7C15 >> 45) & (slots - 1);
            for (int probes = 0; ; slot = (slot + 1) & (slots - 1))
            {
                Entry* entry = table + slot;
                if (entry->Key == key && entry->Length == length && (length <= ShortLength || entry->In(text).SequenceEqual(new(text + start, length))))
                    break;
                if (entry->Length == 0)
                {
                    *entry = new Entry { Key = key, Start = start, Length = length };
                    used.Add(slot);
                    break;
                }

                if (++probes == MostProbes)
                    return false;
            }

            *slotOf++ = slot;
        }

        return true;
    }

    /// <summary>Up to 16 symbols in four bits each, in no useful order.</summary>
    [MethodImpl(Hot.Inline)]
    private static ulong Pack(byte* symbols, int length)
    {
        Vector128<ulong> kept = (Vector128.Load(symbols) & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length)).AsByte()).AsUInt64();
        return kept[0] | kept[1] << 4;
    }

    private static ulong Hash(byte* symbols, int length) => ContainerFormat.Checksum(0, new ReadOnlySpan<byte>(symbols, length));

    /// <summary>Sorts the slots by their substrings. One that is a prefix of another is the larger: it ends in an S where the other has an L.</summary>
    [MethodImpl(Hot.Kernel)]
    private static void Order(byte* text, Entry* table, int[] slots)
    {
        ulong[] prefixes = new ulong[slots.Length];
        for (int i = 0; i < slots.Length; i++)
        {
            ReadOnlySpan<byte> symbols = table[slots[i]].In(text);
            for (int place = 0; place < ShortLength; place++)
                prefixes[i] = prefixes[i] << 4 | (place < symbols.Length ? symbols[place] : 15u);
        }

        Array.Sort(prefixes, slots);
        Comparison<int> inFull = (first, second) =>
        {
            ReadOnlySpan<byte> one = table[first].In(text), other = table[second].In(text);
            int same = one.CommonPrefixLength(other);
            return same < one.Length && same < other.Length ? one[same] - other[same] : other.Length - one.Length;
        };
        for (int start = 0, end = 1; start < slots.Length; start = end++)
        {
            while (end < slots.Length && prefixes[end] == prefixes[start])
                end++;
            if (end - start > 1)
                slots.AsSpan(start..end).Sort(inFull);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private static void Rename(Entry* table, int[] order, int* names, int count)
    {
        for (int name = 0; name < order.Length; name++)
            table[order[name]].Key = (ulong)name;
        for (nint i = 0; i < count; i++)
            names[i] = (int)table[names[i]].Key;
    }

    private struct Entry
    {
        public ulong Key;
        public int Start;
        public int Length;

        public readonly ReadOnlySpan<byte> In(byte* text) => new(text + Start, Length);
    }
}
