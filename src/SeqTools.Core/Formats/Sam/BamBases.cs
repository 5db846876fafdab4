using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>Letters and qualities between text and BAM, which has two bases a byte (the first in the high half) and bare Phred values.</summary>
internal static class BamBases
{
    private const byte AnyBase = 15;

    //                                           @   A  B   C  D   E   F   G  H   I   J   K   L   M  N   O   P   Q   R  S  T  U  V  W  X   Y   Z
    private static ReadOnlySpan<byte> Codes => [15, 1, 14, 2, 13, 15, 15, 4, 11, 15, 15, 12, 15, 3, 15, 15, 15, 15, 5, 6, 8, 8, 7, 9, 15, 10, 15, 15, 15, 15, 15, 15];

    private static ReadOnlySpan<byte> Spellings => "NABCDNNGHNNKNMNNNNRSTTVWNYNNNNNN"u8;

    /// <summary>Case is dropped, U becomes T, and what is no IUPAC code becomes N. False if some byte was not even a letter, '=' or '.'.</summary>
    [MethodImpl(Hot.Kernel)]
    public static bool Pack(ReadOnlySpan<byte> letters, Span<byte> packed)
    {
        Vector128<byte> low = Vector128.Create(Codes), high = Vector128.Create(Codes[16..]);
        int i = 0;
        for (; i + 16 <= letters.Length; i += 16)
        {
            Vector128<byte> block = Vector128.Create(letters[i..]) | Vector128.Create((byte)32);
            if (Vector128.GreaterThanAny(block - Vector128.Create((byte)'a'), Vector128.Create((byte)25)))
                break;
            Vector128<byte> slots = block & Vector128.Create((byte)15);
            Vector128<ushort> pairs = Vector128.ConditionalSelect(
                Vector128.LessThan(block, Vector128.Create((byte)'p')), Vector128.ShuffleNative(low, slots), Vector128.ShuffleNative(high, slots)).AsUInt16();
            pairs = pairs << 4 | pairs >>> 8;
            BitConverter.TryWriteBytes(packed[(i / 2)..], Vector128.Narrow(pairs, pairs).AsUInt64().ToScalar());
        }

        bool valid = true;
        for (; i < letters.Length; i++)
        {
            byte letter = letters[i];
            bool isLetter = char.IsAsciiLetter((char)letter);
            valid &= isLetter || letter is (byte)'=' or (byte)'.';
            int code = isLetter ? Codes[letter & 31] : letter == '=' ? 0 : AnyBase;
            packed[i / 2] = (byte)((i & 1) == 0 ? code << 4 : packed[i / 2] | code);
        }

        return valid;
    }

    /// <summary>Fills <paramref name="letters"/>, whose length is the number of bases.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Unpack(ReadOnlySpan<byte> packed, Span<byte> letters)
    {
        Vector128<byte> table = Vector128.Create(Nucleotides.LetterOfSet);
        int i = 0;
        for (; i + 16 <= letters.Length; i += 16)
        {
            Vector128<ushort> pairs = Vector128.WidenLower(Vector128.CreateScalar(BitConverter.ToUInt64(packed[(i / 2)..])).AsByte());
            Vector128.ShuffleNative(table, (pairs >>> 4 | pairs << 8).AsByte() & Vector128.Create((byte)15)).CopyTo(letters[i..]);
        }

        for (; i < letters.Length; i++)
            letters[i] = Nucleotides.LetterOfSet[packed[i / 2] >> ((i & 1) == 0 ? 4 : 0) & 15];
    }

    /// <summary>Writes letters as SAM has them: in upper case, with T for U and N for what is no IUPAC code. The spans may not overlap.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Spell(ReadOnlySpan<byte> letters, Span<byte> target)
    {
        if (letters.Length < 16)
        {
            for (int i = 0; i < letters.Length; i++)
                target[i] = Spell(letters[i]);
            return;
        }

        Vector128<byte> low = Vector128.Create(Spellings), high = Vector128.Create(Spellings[16..]);
        for (int next = 0; next < letters.Length; next += 16)
        {
            int i = Math.Min(next, letters.Length - 16);
            Vector128<byte> block = Vector128.Create(letters[i..]) | Vector128.Create((byte)32), slots = block & Vector128.Create((byte)15);
            Vector128<byte> spelled = Vector128.ConditionalSelect(
                Vector128.LessThan(block, Vector128.Create((byte)'p')), Vector128.ShuffleNative(low, slots), Vector128.ShuffleNative(high, slots));
            Vector128<byte> areLetters = Vector128.LessThan(block - Vector128.Create((byte)'a'), Vector128.Create((byte)26));
            Vector128.ConditionalSelect(areLetters, spelled, Vector128.Create((byte)'N')).CopyTo(target[i..]);
        }
    }

    public static byte Spell(byte letter) => char.IsAsciiLetter((char)letter) ? Spellings[letter & 31] : (byte)'N';

    /// <summary>Adds 33 to qualities, or takes it off.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Shift(ReadOnlySpan<byte> qualities, Span<byte> target, sbyte by)
    {
        int i = 0;
        for (; i + 16 <= qualities.Length; i += 16)
            (Vector128.Create(qualities[i..]) + Vector128.Create((byte)by)).CopyTo(target[i..]);
        for (; i < qualities.Length; i++)
            target[i] = (byte)(qualities[i] + by);
    }
}
