using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Alphabets;

/// <summary>One letter of an alphabet, in one byte. The default is the letter of rank 0.</summary>
public readonly record struct Letter<TAlphabet>
    where TAlphabet : struct, IAlphabet
{
    internal static readonly LetterTable Table = LetterTable.Of<TAlphabet>();

    private readonly byte _rank;

    /// <summary>Reads a character, and refuses one that the alphabet lacks.</summary>
    public Letter(char character) => _rank = Table.IsValid(character) ? Table.Rank(character) : throw Table.Refuse(character);

    [MethodImpl(Hot.Inline)]
    internal Letter(byte rank) => _rank = rank;

    /// <summary>The letter's place in its alphabet, from 0. A quality's rank is its Phred score.</summary>
    public int Rank => _rank;

    /// <summary>The letter as it is written.</summary>
    public char Character => TAlphabet.Letters[_rank];

    /// <summary>The letter as it is written.</summary>
    public override string ToString() => Character.ToString();
}

/// <summary>Makes letters of any alphabet.</summary>
public static class Letter
{
    /// <summary>Whether the alphabet holds the character. Case counts only among qualities, and U and T stand for each other among nucleotides.</summary>
    public static bool IsValid<TAlphabet>(char character)
        where TAlphabet : struct, IAlphabet => Letter<TAlphabet>.Table.IsValid(character);

    /// <summary>The letter of a rank, which must be less than the number of letters.</summary>
    [MethodImpl(Hot.Inline)]
    public static Letter<TAlphabet> FromRank<TAlphabet>(int rank)
        where TAlphabet : struct, IAlphabet
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)rank, (uint)TAlphabet.Letters.Length, nameof(rank));
        return new((byte)rank);
    }

    /// <summary>The letter for a character, or the alphabet's substitute if it lacks the character.</summary>
    public static Letter<TAlphabet> Nearest<TAlphabet>(char character)
        where TAlphabet : struct, IAlphabet => new(Letter<TAlphabet>.Table.Rank(character));

    /// <summary>The letter opposite, on the other strand.</summary>
    public static Letter<TAlphabet> Complement<TAlphabet>(this Letter<TAlphabet> letter)
        where TAlphabet : struct, INucleotideAlphabet => Nearest<TAlphabet>((char)Nucleotides.Complement((byte)letter.Character));

    /// <summary>The chance that a base of this quality is wrong.</summary>
    public static double ErrorProbability<TAlphabet>(this Letter<TAlphabet> quality)
        where TAlphabet : struct, IQualityAlphabet => Math.Pow(10, quality.Rank / -10.0);
}
