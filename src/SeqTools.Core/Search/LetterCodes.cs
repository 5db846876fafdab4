using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// Compares a query with the text, sixteen letters at a time. A nucleotide is coded as its set of bases (A=1, C=2,
/// G=4, T=8), empty if it matches nothing; any other letter is its own code. Buffers are readable 16 bytes beyond both ends.
/// </summary>
internal readonly unsafe struct LetterCodes(bool areSets)
{
    public const int Block = 16;

    /// <summary>How many letters match from these places on, up to <paramref name="most"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public int MatchRight(byte* query, byte* text, int most)
    {
        for (int done = 0; done < most; done += Block)
        {
            uint mismatches = Mismatches(query + done, text + done);
            if (mismatches != 0)
                return Math.Min(most, done + BitOperations.TrailingZeroCount(mismatches));
        }

        return most;
    }

    /// <summary>How many letters match just before these places, up to <paramref name="most"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public int MatchLeft(byte* query, byte* text, int most)
    {
        for (int done = 0; done < most; done += Block)
        {
            uint mismatches = Mismatches(query - done - Block, text - done - Block);
            if (mismatches != 0)
                return Math.Min(most, done + BitOperations.LeadingZeroCount(mismatches << Block));
        }

        return most;
    }

    /// <summary>As <see cref="MatchRight"/>, but it also stops at a degenerate letter, which SAM counts as a difference.</summary>
    [MethodImpl(Hot.Inline)]
    public int IdenticalRight(byte* query, byte* text, int most)
    {
        for (int done = 0; done < most; done += Block)
        {
            uint differences = Mismatches(query + done, text + done)
                | (~Vector128.Equals(Vector128.Load(query + done), Vector128.Load(text + done))).ExtractMostSignificantBits();
            if (differences != 0)
                return Math.Min(most, done + BitOperations.TrailingZeroCount(differences));
        }

        return most;
    }

    [MethodImpl(Hot.Inline)]
    public bool Match(byte query, byte text) => areSets ? (query & text) != 0 : query == text;

    /// <summary>Codes nucleotide letters; an ambiguity code gets its bases only if <paramref name="degenerate"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public static Vector128<byte> ToSets(Vector128<byte> letters, bool degenerate)
    {
        // By a letter's low five bits:                        @  A  B   C  D   E  F  G  H   I  J  K   L  M  N   O
        Vector128<byte> first = degenerate ? Vector128.Create((byte)0, 1, 14, 2, 13, 0, 0, 4, 11, 0, 0, 12, 0, 3, 15, 0)
            : Vector128.Create((byte)0, 1, 0, 2, 0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0);
        //                                                      P  Q  R  S  T  U  V  W  X  Y
        Vector128<byte> second = degenerate ? Vector128.Create((byte)0, 0, 5, 6, 8, 8, 7, 9, 0, 10, 0, 0, 0, 0, 0, 0)
            : Vector128.Create((byte)0, 0, 0, 0, 8, 8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        Vector128<byte> low = letters & Vector128.Create((byte)15);
        return Vector128.ConditionalSelect(
            Vector128.Equals(letters & Vector128.Create((byte)16), Vector128<byte>.Zero),
            Vector128.ShuffleNative(first, low),
            Vector128.ShuffleNative(second, low));
    }

    /// <summary>The code, in the index's k-mer table, of up to twelve plain bases before this place.</summary>
    [MethodImpl(Hot.Inline)]
    public static uint KmerBefore(byte* sets, int length) =>
        (CodeOfFour(sets - 12) << 16 | CodeOfFour(sets - 8) << 8 | CodeOfFour(sets - 4)) & (1u << 2 * length) - 1;

    /// <summary>The sets 1, 2, 4, 8 become 0 to 3, and the product gathers them in its top byte, the first highest.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint CodeOfFour(byte* sets)
    {
        uint four = Unsafe.ReadUnaligned<uint>(sets);
        return ((four >> 1 & 0x07070707) - (four >> 3 & 0x01010101) & 0x03030303) * 0x40100401 >> 24;
    }

    [MethodImpl(Hot.Inline)]
    private uint Mismatches(byte* query, byte* text)
    {
        Vector128<byte> ours = Vector128.Load(query), theirs = Vector128.Load(text);
        return areSets
            ? Vector128.Equals(ours & theirs, Vector128<byte>.Zero).ExtractMostSignificantBits()
            : Vector128.Equals(ours, theirs).ExtractMostSignificantBits() ^ 0xFFFF;
    }
}
