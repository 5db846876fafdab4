using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>Bits that know how many set ones come before. A word is | set bits before it: 32 | its own bits: 32 |.</summary>
internal readonly unsafe struct RankedBits(ulong* words)
{
    public readonly ulong* Words = words;

    public bool this[uint index]
    {
        [MethodImpl(Hot.Inline)]
        get => ((uint)Words[index >> 5] >> (int)index & 1) != 0;
    }

    /// <summary>Whole groups of 64 bits, with room for the index after the last.</summary>
    public static long WordsFor(long bits) => 2 * (bits / 64 + 1);

    [MethodImpl(Hot.Inline)]
    public void Prefetch(uint index) => Hot.Prefetch(Words + (index >> 5));

    /// <summary>The number of set bits before this one.</summary>
    [MethodImpl(Hot.Inline)]
    public uint Rank(uint index)
    {
        ulong word = Words[index >> 5];
        return (uint)(word >> 32) + (uint)BitOperations.PopCount((uint)word & ((1u << (int)index) - 1));
    }

    [MethodImpl(Hot.Inline)]
    public void Set(uint index) => Words[index >> 5] |= 1u << (int)index;

    /// <summary>The 64 bits around this one.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong GroupOf(uint index) => (uint)Words[index >> 6 << 1] | Words[(index >> 6 << 1) + 1] << 32;

    /// <summary>Replaces the 64 bits around this one, and leaves their counts to be tallied.</summary>
    [MethodImpl(Hot.Inline)]
    public void SetGroup(uint index, ulong bits) => (Words[index >> 6 << 1], Words[(index >> 6 << 1) + 1]) = ((uint)bits, bits >> 32);

    /// <summary>Counts the set bits. The words' counts are written or, for a file's, compared: -1 if one differs.</summary>
    [MethodImpl(Hot.Kernel)]
    public long Tally(long bits, bool write)
    {
        ulong total = 0, differences = 0;
        for (ulong* word = Words, end = Words + WordsFor(bits); word < end; word++)
        {
            if (write)
                *word = total << 32 | (uint)*word;
            differences |= *word >> 32 ^ total;
            total += (ulong)BitOperations.PopCount((uint)*word);
        }

        return differences == 0 ? (long)total : -1;
    }
}
