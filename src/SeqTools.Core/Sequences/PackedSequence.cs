using System.Collections;
using System.Numerics;
using SeqTools.Alphabets;

namespace SeqTools.Sequences;

/// <summary>A list of letters in as few bits as their alphabet needs: 2 each for Dna4, 3 for Dna5, 5 for Aa27. Case is not kept.</summary>
public sealed class PackedSequence<TAlphabet> : IEnumerable<Letter<TAlphabet>>
    where TAlphabet : struct, IAlphabet
{
    private static readonly int Bits = BitOperations.Log2((uint)TAlphabet.Letters.Length - 1) + 1;
    private static readonly int PerWord = 64 / Bits; // No letter straddles two words.

    private ulong[] _words = [];

    /// <summary>Makes an empty sequence.</summary>
    public PackedSequence()
    {
    }

    /// <summary>Packs a sequence, and refuses a letter that the alphabet lacks.</summary>
    public PackedSequence(Sequence sequence)
    {
        _words = new ulong[(sequence.Length + PerWord - 1) / PerWord];
        foreach (byte letter in sequence.Span)
            Add(new Letter<TAlphabet>((char)letter));
    }

    /// <summary>The number of letters.</summary>
    public long Length { get; private set; }

    /// <summary>The bytes that the letters take, with the room kept for more.</summary>
    public long SizeInBytes => _words.LongLength * sizeof(ulong);

    /// <summary>The letter at a 0-based position.</summary>
    public Letter<TAlphabet> this[long position]
    {
        get
        {
            (long word, int shift) = Locate(position);
            return new((byte)((_words[word] >> shift) & ((1UL << Bits) - 1)));
        }

        set
        {
            (long word, int shift) = Locate(position);
            _words[word] = (_words[word] & ~(((1UL << Bits) - 1) << shift)) | ((ulong)value.Rank << shift);
        }
    }

    /// <summary>Appends a letter.</summary>
    public void Add(Letter<TAlphabet> letter)
    {
        if (Length == _words.LongLength * PerWord)
            Array.Resize(ref _words, checked(_words.Length + _words.Length / 2 + 1));
        this[Length++] = letter;
    }

    /// <summary>The letters, unpacked.</summary>
    public Sequence ToSequence()
    {
        byte[] letters = new byte[Length];
        for (int i = 0; i < letters.Length; i++)
            letters[i] = (byte)this[i].Character;
        return new Sequence(letters, Letter<TAlphabet>.Table.Kind);
    }

    /// <summary>The letters.</summary>
    public override string ToString() => ToSequence().ToString();

    /// <inheritdoc/>
    public IEnumerator<Letter<TAlphabet>> GetEnumerator()
    {
        for (long i = 0; i < Length; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private (long Word, int Shift) Locate(long position)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((ulong)position, (ulong)Length, nameof(position));
        return (position / PerWord, (int)(position % PerWord) * Bits);
    }
}
