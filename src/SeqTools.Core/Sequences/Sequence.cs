using System.Text;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Sequences;

/// <summary>
/// An immutable view of letters. Slicing copies nothing, and a view keeps its memory alive. Two sequences are
/// equal when their letters are: outside the Text alphabet case does not count, and among nucleotides U equals T.
/// </summary>
public sealed class Sequence : IEquatable<Sequence>
{
    /// <summary>Makes a sequence whose alphabet is guessed from its letters.</summary>
    public Sequence(string letters)
    {
        Segment = Encoding.UTF8.GetBytes(letters);
        Alphabet = Alphabets.Letters.Guess(Span);
    }

    /// <summary>Makes a sequence, and refuses a letter that the alphabet lacks.</summary>
    public Sequence(string letters, SequenceAlphabet alphabet)
        : this(Encoding.UTF8.GetBytes(letters), alphabet)
    {
        int place = alphabet.IndexOfInvalid(Span);
        if (place >= 0)
            throw new SeqToolsException(Fault.InvalidData, "InvalidLetter", $"Letter {place + 1}, {Alphabets.Letters.Describe(Span[place])}, is not in the {alphabet} alphabet.", letters);
    }

    internal Sequence(ArraySegment<byte> letters, SequenceAlphabet alphabet)
    {
        Segment = letters;
        Alphabet = alphabet;
    }

    /// <summary>The letters as a new string, which is how they reach JSON.</summary>
    public string Letters => ToString();

    /// <summary>The number of letters.</summary>
    public long Length => Segment.Count;

    /// <summary>What the letters stand for.</summary>
    public SequenceAlphabet Alphabet { get; }

    internal ArraySegment<byte> Segment { get; }

    internal ReadOnlySpan<byte> Span => Segment;

    /// <summary>A copy of both, in the alphabet of the first. DNA and RNA may be joined; other alphabets may not be mixed.</summary>
    public static Sequence operator +(Sequence left, Sequence right)
    {
        if (left.Length == 0 || right.Length == 0)
            return right.Length == 0 ? left : right;
        if (left.Alphabet != right.Alphabet && !(left.Alphabet.IsNucleotide() && right.Alphabet.IsNucleotide()))
            throw SeqToolsException.Argument("MixedAlphabets", $"Cannot append a {right.Alphabet} sequence to a {left.Alphabet} sequence.", right);
        if (left.Length + right.Length > Array.MaxLength)
            throw SeqToolsException.Limit("RecordTooLong", "A single sequence may take at most 2 GB.");
        return new Sequence((byte[])[.. left.Span, .. right.Span], left.Alphabet);
    }

    /// <summary>A copy with more letters, which must be in the sequence's alphabet.</summary>
    public static Sequence operator +(Sequence left, string right) => left + new Sequence(right, left.Alphabet);

    /// <summary>The letters as bytes, without a copy.</summary>
    public ReadOnlySpan<byte> AsSpan() => Segment;

    /// <summary>A view of <paramref name="length"/> letters from the 0-based <paramref name="start"/>.</summary>
    public Sequence Slice(long start, long length)
    {
        if (start < 0 || length < 0 || length > Length - start)
            throw SeqToolsException.Argument("OutOfRange", $"Cannot take {length} letters from position {start} of a sequence of {Length}.", this);
        return new Sequence(Segment.Slice((int)start, (int)length), Alphabet);
    }

    /// <summary>A view of the first letters.</summary>
    public Sequence First(long count) => Slice(0, count);

    /// <summary>A view of the last letters.</summary>
    public Sequence Last(long count) => Slice(Length - count, count);

    /// <summary>The other strand, in the same case.</summary>
    public Sequence ReverseComplement()
    {
        if (!Alphabet.IsNucleotide())
            throw SeqToolsException.Argument("NotNucleotides", $"A {Alphabet} sequence has no complement.", this);
        byte[] letters = GC.AllocateUninitializedArray<byte>(Segment.Count);
        Nucleotides.ReverseComplement(Span, letters, Alphabet == SequenceAlphabet.Rna);
        return new Sequence(letters, Alphabet);
    }

    /// <summary>The letters.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Span);

    /// <inheritdoc/>
    public bool Equals(Sequence? other)
    {
        if (other is null || Length != other.Length || (Alphabet == SequenceAlphabet.Text) != (other.Alphabet == SequenceAlphabet.Text))
            return false;
        ReadOnlySpan<byte> ours = Span, theirs = other.Span;
        for (int i = ours.CommonPrefixLength(theirs); i < ours.Length; i++)
        {
            if (Fold(ours[i]) != other.Fold(theirs[i]))
                return false;
        }

        return true;
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Sequence);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (byte letter in Span)
            hash.Add(Alphabets.Letters.ToUpper(letter) is var upper && upper == 'U' ? (byte)'T' : upper);
        return hash.ToHashCode();
    }

    /// <summary>The letters for a table cell: at most <paramref name="width"/>, the last an ellipsis if some are left out.</summary>
    public string ToString(int width) => Length <= width ? ToString() : Encoding.UTF8.GetString(Span[..Math.Max(0, width - 1)]) + "…";

    /// <summary>Whether these letters stand at the position, by the rules of equality.</summary>
    internal bool HasAt(int position, ReadOnlySpan<byte> letters)
    {
        ReadOnlySpan<byte> rest = Span[position..];
        int same = 0;
        while (same < Math.Min(letters.Length, rest.Length) && Fold(rest[same]) == Fold(letters[same]))
            same++;
        return same == letters.Length;
    }

    private byte Fold(byte letter)
    {
        if (Alphabet == SequenceAlphabet.Text)
            return letter;
        byte upper = Alphabets.Letters.ToUpper(letter);
        return upper == 'U' && Alphabet.IsNucleotide() ? (byte)'T' : upper;
    }
}
