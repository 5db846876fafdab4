using System.Buffers;
using System.Runtime.CompilerServices;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>The scores in force, over small codes. Without a matrix, two letters match when their codes are equal.</summary>
internal sealed class ScoringScheme
{
    public const int LargestScore = 1_000_000;

    private readonly SubstitutionMatrix? _matrix;
    private readonly SearchValues<byte>? _matrixLetters;

    public ScoringScheme(AlignmentOptions options, SequenceAlphabet alphabet)
    {
        bool protein = alphabet == SequenceAlphabet.Protein;
        Alphabet = alphabet;
        (Match, Mismatch, Open, Extend) = options.EditDistance
            ? (0, -1, 0, 1)
            : (options.Match ?? 2, options.Mismatch ?? -3, Math.Abs(options.GapOpen ?? (protein ? 11 : 5)), Math.Abs(options.GapExtend ?? (protein ? 1 : 2)));
        _matrix = options.Matrix ?? (protein && options is { EditDistance: false, Match: null, Mismatch: null } ? SubstitutionMatrix.Get("BLOSUM62") : null);
        CodeCount = _matrix?.Letters.Length ?? (alphabet.IsNucleotide() ? 6 : protein ? 27 : 256);

        var scored = new List<byte>();
        for (int letter = 0; letter < 256; letter++)
        {
            int code = _matrix?.IndexOf((byte)letter, alphabet) ?? PlainCode((byte)letter);
            if (code < 0)
                continue;
            scored.Add((byte)letter);
            ReferenceCodes[letter] = (byte)code;

            // An ambiguous base has another code in the query than in the reference, so it never matches.
            QueryCodes[letter] = (byte)(_matrix is null && alphabet.IsNucleotide() && code == Nucleotides.Ambiguous ? code + 1 : code);
        }

        _matrixLetters = scored.Count < 256 ? SearchValues.Create(scored.ToArray()) : null;
        foreach (int score in _matrix?.Scores ?? [Match, Mismatch])
            (Lowest, Highest) = (Math.Min(Lowest, score), Math.Max(Highest, score));
    }

    public SequenceAlphabet Alphabet { get; }

    public byte[] ReferenceCodes { get; } = new byte[256];

    public byte[] QueryCodes { get; } = new byte[256];

    public int CodeCount { get; }

    public bool HasMatrix => _matrix is not null;

    public int Match { get; }

    public int Mismatch { get; }

    /// <summary>The penalty for a gap, not negative.</summary>
    public int Open { get; }

    /// <summary>The penalty for a gap letter, not negative.</summary>
    public int Extend { get; }

    /// <summary>The lowest score of two letters, or 0.</summary>
    public int Lowest { get; }

    /// <summary>The highest score of two letters, or 0.</summary>
    public int Highest { get; }

    [MethodImpl(Hot.Kernel)]
    public static unsafe void Encode(ReadOnlySpan<byte> letters, byte[] codes, byte* target)
    {
        foreach (byte letter in letters)
            *target++ = codes[letter];
    }

    [MethodImpl(Hot.Inline)]
    public int OfCodes(int reference, int query) => _matrix is not null ? _matrix.Scores[reference * CodeCount + query] : reference == query ? Match : Mismatch;

    [MethodImpl(Hot.Inline)]
    public int OfLetters(byte reference, byte query) => OfCodes(ReferenceCodes[reference], QueryCodes[query]);

    [MethodImpl(Hot.Inline)]
    public long OfGap(long length) => length == 0 ? 0 : -Open - length * Extend;

    /// <summary>Refuses a letter that has no score.</summary>
    public void Require(SequenceRecord record)
    {
        record.Require(Alphabet);
        if (_matrixLetters is not null && record.Letters.AsSpan().IndexOfAnyExcept(_matrixLetters) is >= 0 and var place)
        {
            string message = $"'{record.Id}' has {Letters.Describe(record.Letters[place])} at letter {place + 1}, for which the matrix {_matrix} has no scores.";
            throw new SeqToolsException(Fault.InvalidData, "LetterNotInMatrix", message, record.Id);
        }
    }

    private int PlainCode(byte letter) => Alphabet switch
    {
        SequenceAlphabet.Text => letter,
        SequenceAlphabet.Protein => char.IsAsciiLetter((char)letter) ? letter & 31 : 0,
        _ => Nucleotides.Code(letter),
    };
}
