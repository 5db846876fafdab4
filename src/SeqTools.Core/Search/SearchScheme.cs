namespace SeqTools.Search;

/// <summary>
/// One search of a scheme: the order in which the parts of a seed are matched, and the bounds on the errors after
/// each. The searches of a scheme together cover every spread of errors (Kucherov, Salikhov and Tsur 2016).
/// </summary>
internal readonly record struct SearchScheme(string Order, string Lower, string Upper)
{
    public const int MostErrors = 4;

    // The minU schemes of Renders and others (2024), over one part more than there are errors.
    private static readonly SearchScheme[][] MinU =
    [
        [new("0", "0", "0")],
        [new("01", "01", "01"), new("10", "00", "01")],
        [new("012", "011", "022"), new("102", "000", "012"), new("210", "002", "012")],
        [new("0123", "0000", "0133"), new("1023", "0111", "0133"), new("2310", "0002", "0133"), new("3210", "0113", "0133")],
        [
            new("01234", "00222", "02244"), new("12034", "00000", "01244"), new("21034", "01111", "01244"),
            new("34210", "00003", "01444"), new("43210", "01114", "01444"),
        ],
    ];

    // For guides: the cover of three substitutions in five parts of four letters that spells the fewest strings which
    // occur in 10^8 random bases, by integer programming. That is a fifth fewer than minU.
    private static readonly SearchScheme[] ThreeInFiveParts =
    [
        new("01234", "00000", "00333"), new("01234", "01111", "01233"), new("12034", "00111", "00133"),
        new("12340", "01122", "01223"), new("23410", "00111", "01133"), new("34210", "00000", "00233"),
    ];

    /// <summary>An index of one direction can only backtrack, over the seed as one part.</summary>
    public static SearchScheme[] For(int errors, int length, bool gaps, bool isBidirectional) =>
        !isBidirectional ? [new("0", "0", ((char)('0' + errors)).ToString())]
        : errors == 3 && !gaps && length is >= 10 and <= 24 ? ThreeInFiveParts
        : MinU[errors];
}
