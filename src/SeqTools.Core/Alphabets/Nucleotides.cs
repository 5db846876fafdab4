using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeqTools.Primitives;

namespace SeqTools.Alphabets;

/// <summary>Codes and complements of IUPAC letters. The tables go by a letter's low five bits, so case is free.</summary>
internal static class Nucleotides
{
    /// <summary>The <see cref="Code"/> of every letter that is not exactly one base.</summary>
    public const byte Ambiguous = 4;

    /// <summary>The letter of each <see cref="BaseSet"/>, which is also BAM's order.</summary>
    public static ReadOnlySpan<byte> LetterOfSet => "=ACMGRSVTWYHKDBN"u8;

    //                                           @  A  B  C  D  E  F  G  H  I  J  K  L  M  N  O  P  Q  R  S  T  U  V  W  X  Y  Z
    private static ReadOnlySpan<byte> Codes => [4, 0, 4, 1, 4, 4, 4, 2, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4];

    private static ReadOnlySpan<byte> Sets => [0, 1, 14, 2, 13, 0, 0, 4, 11, 0, 0, 12, 0, 3, 15, 0, 0, 0, 5, 6, 8, 8, 7, 9, 0, 10, 0, 0, 0, 0, 0, 0];

    private static ReadOnlySpan<byte> DnaComplements => @"@TVGHEFCDIJMLKNOPQYSAABWXRZ[\]^_"u8;

    private static ReadOnlySpan<byte> RnaComplements => @"@UVGHEFCDIJMLKNOPQYSAABWXRZ[\]^_"u8;

    /// <summary>A, C, G and T (or U) are 0 to 3, so a complement is 3 minus the code.</summary>
    [MethodImpl(Hot.Inline)]
    public static byte Code(byte letter) => IsLetter(letter) ? Codes[letter & 31] : Ambiguous;

    /// <summary>The bases that a letter stands for, with bit <see cref="Code"/> set for each; 0 if it is no IUPAC code.</summary>
    [MethodImpl(Hot.Inline)]
    public static byte BaseSet(byte letter) => IsLetter(letter) ? Sets[letter & 31] : (byte)0;

    /// <summary>The complement in the same case. What is no IUPAC code stays as it is.</summary>
    [MethodImpl(Hot.Inline)]
    public static byte Complement(byte letter, bool rna = false) =>
        IsLetter(letter) ? (byte)((rna ? RnaComplements : DnaComplements)[letter & 31] | (letter & 32)) : letter;

    /// <summary>Writes the <see cref="Code"/> of each letter.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Encode(ReadOnlySpan<byte> letters, Span<byte> codes)
    {
        int i = 0;
        for (; i + 16 <= letters.Length; i += 16)
        {
            Vector128<byte> block = Vector128.Create(letters[i..]);
            Vector128.ConditionalSelect(AreLetters(block), LookUp(Codes, block), Vector128.Create(Ambiguous)).CopyTo(codes[i..]);
        }

        for (; i < letters.Length; i++)
            codes[i] = Code(letters[i]);
    }

    /// <summary>The two spans may not overlap.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void ReverseComplement(ReadOnlySpan<byte> letters, Span<byte> target, bool rna = false)
    {
        ReadOnlySpan<byte> table = rna ? RnaComplements : DnaComplements;
        int i = 0;
        for (; i + 16 <= letters.Length; i += 16)
        {
            Vector128<byte> block = Vector128.Shuffle(
                Vector128.Create(letters[(letters.Length - 16 - i)..]),
                Vector128.Create((byte)15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
            Vector128<byte> complements = LookUp(table, block) | (block & Vector128.Create((byte)32));
            Vector128.ConditionalSelect(AreLetters(block), complements, block).CopyTo(target[i..]);
        }

        for (; i < letters.Length; i++)
            target[i] = Complement(letters[letters.Length - 1 - i], rna);
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsLetter(byte letter) => (letter & 0xC0) == 0x40;

    [MethodImpl(Hot.Inline)]
    private static Vector128<byte> AreLetters(Vector128<byte> block) =>
        Vector128.Equals(block & Vector128.Create((byte)0xC0), Vector128.Create((byte)0x40));

    [MethodImpl(Hot.Inline)]
    private static Vector128<byte> LookUp(ReadOnlySpan<byte> table, Vector128<byte> block)
    {
        Vector128<byte> low = block & Vector128.Create((byte)15);
        return Vector128.ConditionalSelect(
            Vector128.Equals(block & Vector128.Create((byte)16), Vector128<byte>.Zero),
            Vector128.ShuffleNative(Vector128.Create(table), low),
            Vector128.ShuffleNative(Vector128.Create(table[16..]), low));
    }
}
