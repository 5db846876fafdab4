using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Alphabets;

/// <summary>What an <see cref="IAlphabet"/> makes of every byte, worked out once.</summary>
internal sealed class LetterTable
{
    private const byte Lacking = 0x80;

    private readonly byte[] _ranks = new byte[256]; // With Lacking set where the rank is a substitute's.
    private readonly byte[] _converted = new byte[256];

    private LetterTable(Type type, string letters, Func<char, char> substitute)
    {
        Name = type.Name;
        IsQuality = type.IsAssignableTo(typeof(IQualityAlphabet));
        bool isNucleotide = type.IsAssignableTo(typeof(INucleotideAlphabet));
        Kind = isNucleotide ? letters.Contains('U') ? SequenceAlphabet.Rna : SequenceAlphabet.Dna
            : IsQuality || !letters.All(Aa27.Letters.Contains) ? SequenceAlphabet.Text
            : SequenceAlphabet.Protein;

        for (int value = 0; value < 256; value++)
        {
            char folded = (char)(IsQuality ? value : Letters.ToUpper((byte)value));
            bool wasLower = folded != value;
            if (isNucleotide && folded is 'T' or 'U' && !letters.Contains(folded))
                folded = folded == 'T' ? 'U' : 'T';

            bool isValid = letters.Contains(folded);
            int rank = letters.IndexOf(isValid ? folded : substitute(folded));
            if (rank < 0)
                throw new InvalidOperationException($"{Name} substitutes a letter that it lacks for {Letters.Describe((byte)value)}.");
            _ranks[value] = (byte)(isValid ? rank : rank | Lacking);
            _converted[value] = (byte)(wasLower ? char.ToLowerInvariant(letters[rank]) : letters[rank]);
        }
    }

    public string Name { get; }

    public bool IsQuality { get; }

    /// <summary>The alphabet of a sequence of these letters.</summary>
    public SequenceAlphabet Kind { get; }

    public static LetterTable Of<TAlphabet>()
        where TAlphabet : struct, IAlphabet => new(typeof(TAlphabet), TAlphabet.Letters, TAlphabet.Substitute);

    [MethodImpl(Hot.Inline)]
    public bool IsValid(char character) => _ranks[Math.Min((int)character, 255)] < Lacking;

    [MethodImpl(Hot.Inline)]
    public byte Rank(char character) => (byte)(_ranks[Math.Min((int)character, 255)] & ~Lacking);

    [MethodImpl(Hot.Kernel)]
    public int IndexOfInvalid(ReadOnlySpan<byte> letters)
    {
        for (int i = 0; i < letters.Length; i++)
        {
            if (_ranks[letters[i]] >= Lacking)
                return i;
        }

        return -1;
    }

    /// <summary>The letters as the alphabet writes them, each in its own case; the same memory if none changes.</summary>
    [MethodImpl(Hot.Kernel)]
    public ArraySegment<byte> Convert(ArraySegment<byte> letters)
    {
        ReadOnlySpan<byte> source = letters;
        int i = 0;
        while (i < source.Length && _converted[source[i]] == source[i])
            i++;
        if (i == source.Length)
            return letters;

        byte[] result = source.ToArray();
        for (; i < result.Length; i++)
            result[i] = _converted[result[i]];
        return result;
    }

    public SeqToolsException Refuse(char character) =>
        new(Fault.InvalidData, "InvalidLetter", $"'{character}' is not in the {Name} alphabet.", character);
}
