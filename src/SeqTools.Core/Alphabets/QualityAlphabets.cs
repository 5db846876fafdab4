namespace SeqTools.Alphabets;

/// <summary>Phred scores from 0 to 41, as Illumina writes them. A higher score becomes 41.</summary>
public readonly struct Phred42 : IQualityAlphabet
{
    /// <inheritdoc/>
    public static string Letters => """!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJ""";

    /// <inheritdoc/>
    public static char Substitute(char character) => (char)Math.Clamp(character, '!', 'J');
}

/// <summary>Phred scores from 0 to 62. A higher score becomes 62.</summary>
public readonly struct Phred63 : IQualityAlphabet
{
    /// <inheritdoc/>
    public static string Letters => """!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_""";

    /// <inheritdoc/>
    public static char Substitute(char character) => (char)Math.Clamp(character, '!', '_');
}

/// <summary>Phred scores from 0 to 93: all that FASTQ can hold.</summary>
public readonly struct Phred94 : IQualityAlphabet
{
    /// <inheritdoc/>
    public static string Letters => """!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}~""";

    /// <inheritdoc/>
    public static char Substitute(char character) => (char)Math.Clamp(character, '!', '~');
}
