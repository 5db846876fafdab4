namespace SeqTools.Alphabets;

/// <summary>Amino acids: A to Z and the stop, *. The substitute is X.</summary>
public readonly struct Aa27 : IAlphabet
{
    /// <inheritdoc/>
    public static string Letters => "ABCDEFGHIJKLMNOPQRSTUVWXYZ*";

    /// <inheritdoc/>
    public static char Substitute(char character) => 'X';
}

/// <summary>The twenty standard amino acids. A rare or ambiguous one becomes a close relative, a stop W, and anything else S.</summary>
public readonly struct Aa20 : IAlphabet
{
    /// <inheritdoc/>
    public static string Letters => "ACDEFGHIKLMNPQRSTVWY";

    /// <inheritdoc/>
    public static char Substitute(char character) => character switch
    {
        'B' => 'D',
        'J' => 'L',
        'O' => 'K',
        'U' => 'C',
        'Z' => 'E',
        '*' => 'W',
        _ => 'S',
    };
}

/// <summary>The ten groups of amino acids of Li, Fan, Wang and Wang (2003). Each amino acid becomes the letter of its group.</summary>
public readonly struct Aa10Li : IAlphabet
{
    /// <inheritdoc/>
    public static string Letters => "ABCFGHIJKP";

    /// <inheritdoc/>
    public static char Substitute(char character) => character switch
    {
        'D' or 'E' or 'Q' or 'Z' => 'B',
        'U' => 'C',
        'W' or 'Y' or '*' => 'F',
        'N' => 'H',
        'V' => 'I',
        'L' or 'M' => 'J',
        'O' or 'R' => 'K',
        _ => 'A',
    };
}

/// <summary>The ten groups of amino acids of Murphy, Wallqvist and Levy (2000). Each amino acid becomes the letter of its group.</summary>
public readonly struct Aa10Murphy : IAlphabet
{
    /// <inheritdoc/>
    public static string Letters => "ABCFGHIKPS";

    /// <inheritdoc/>
    public static char Substitute(char character) => character switch
    {
        'D' or 'E' or 'N' or 'Q' or 'Z' => 'B',
        'U' => 'C',
        'W' or 'Y' or '*' => 'F',
        'J' or 'L' or 'M' or 'V' => 'I',
        'O' or 'R' => 'K',
        _ => 'S',
    };
}
