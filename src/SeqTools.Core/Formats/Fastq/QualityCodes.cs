namespace SeqTools.Formats.Fastq;

/// <summary>
/// Converts between Phred+33 and the older encodings. A Phred score is -10 log p and a Solexa score -10 log (p / (1 - p)),
/// so after rounding they differ only below 10.
/// </summary>
internal static class QualityCodes
{
    /// <summary>The highest score that an offset of 64 can write.</summary>
    public const int HighestOld = 62;

    private static ReadOnlySpan<byte> PhredOfSolexaFromMinus5 => [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 9, 10];

    private static ReadOnlySpan<sbyte> SolexaOfPhred => [-5, -5, -2, 0, 2, 3, 5, 6, 7, 8];

    public static byte LowestCharacter(this QualityEncoding encoding) =>
        (byte)(encoding == QualityEncoding.Phred33 ? '!' : encoding == QualityEncoding.Phred64 ? '@' : ';');

    /// <summary>Turns valid characters into Phred+33, in place.</summary>
    public static void Decode(this QualityEncoding encoding, Span<byte> qualities)
    {
        if (encoding == QualityEncoding.Phred33)
            return;
        foreach (ref byte quality in qualities)
        {
            int score = quality - 64;
            quality = (byte)(33 + (encoding == QualityEncoding.Solexa && score < 10 ? PhredOfSolexaFromMinus5[score + 5] : score));
        }
    }

    /// <summary>Turns Phred+33 into the encoding, in place, and returns whether a score was too high and was lowered.</summary>
    public static bool Encode(this QualityEncoding encoding, Span<byte> qualities)
    {
        if (encoding == QualityEncoding.Phred33)
            return false;
        bool lowered = false;
        foreach (ref byte quality in qualities)
        {
            int score = quality - 33;
            lowered |= score > HighestOld;
            quality = (byte)(64 + (encoding == QualityEncoding.Solexa && score < 10 ? SolexaOfPhred[score] : Math.Min(score, HighestOld)));
        }

        return lowered;
    }
}
