using System.Buffers;

namespace SeqTools.Alphabets;

/// <summary>Which letters belong to which alphabet.</summary>
internal static class Letters
{
    /// <summary>How many of a file's first letters decide its alphabet.</summary>
    public const int GuessLength = 10_000;

    private static readonly SearchValues<byte> Iupac = SearchValues.Create("ACGTURYSWKMBDHVNacgturyswkmbdhvn"u8);
    private static readonly SearchValues<byte> AminoAcids = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz*"u8);

    public static bool IsNucleotide(this SequenceAlphabet alphabet) => alphabet is SequenceAlphabet.Dna or SequenceAlphabet.Rna;

    /// <summary>The place of the first letter that the alphabet lacks, or -1.</summary>
    public static int IndexOfInvalid(this SequenceAlphabet alphabet, ReadOnlySpan<byte> letters) => alphabet switch
    {
        SequenceAlphabet.Text => -1,
        SequenceAlphabet.Protein => letters.IndexOfAnyExcept(AminoAcids),
        _ => letters.IndexOfAnyExcept(Iupac),
    };

    /// <summary>
    /// Nucleotides if all the first letters are IUPAC codes and three quarters are A, C, G, T, U or N, else
    /// protein. They are RNA if they hold U and no T. The gaps of an aligned sequence do not count.
    /// </summary>
    public static SequenceAlphabet Guess(ReadOnlySpan<byte> letters)
    {
        int counted = 0, plain = 0;
        bool hasT = false, hasU = false;
        foreach (byte letter in letters[..Math.Min(letters.Length, GuessLength)])
        {
            if (letter is (byte)'-' or (byte)'.')
                continue;
            if (!Iupac.Contains(letter))
                return SequenceAlphabet.Protein;
            char upper = (char)ToUpper(letter);
            counted++;
            plain += upper is 'A' or 'C' or 'G' or 'T' or 'U' or 'N' ? 1 : 0;
            hasT |= upper == 'T';
            hasU |= upper == 'U';
        }

        return 4 * plain < 3 * counted ? SequenceAlphabet.Protein : hasU && !hasT ? SequenceAlphabet.Rna : SequenceAlphabet.Dna;
    }

    /// <summary>Whether two letters match. Among nucleotides an ambiguity code matches nothing, not even itself.</summary>
    public static bool AreSame(this SequenceAlphabet alphabet, byte first, byte second) => alphabet switch
    {
        SequenceAlphabet.Text => first == second,
        SequenceAlphabet.Protein => ToUpper(first) == ToUpper(second),
        _ => Nucleotides.Code(first) is var code and not Nucleotides.Ambiguous && code == Nucleotides.Code(second),
    };

    public static byte ToUpper(byte letter) => (byte)((uint)(letter - 'a') <= 'z' - 'a' ? letter - 32 : letter);

    /// <summary>A byte as a message shows it: 'E', or its value where it does not print.</summary>
    public static string Describe(byte letter) => letter is >= 32 and < 127 ? $"'{(char)letter}'" : $"the byte 0x{letter:X2}";
}
