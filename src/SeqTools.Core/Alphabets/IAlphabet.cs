namespace SeqTools.Alphabets;

/// <summary>
/// An alphabet as a type, for generic code. Implementations are empty structs, so the runtime compiles such code
/// separately for each and looks nothing up. <see cref="Letter{TAlphabet}"/> holds one letter.
/// </summary>
public interface IAlphabet
{
    /// <summary>The letters in the order of their ranks: ASCII, and upper case unless they are qualities.</summary>
    static abstract string Letters { get; }

    /// <summary>The letter that a lossy conversion writes for a character that the alphabet lacks.</summary>
    /// <param name="character">In upper case, unless it is a quality.</param>
    static abstract char Substitute(char character);
}

/// <summary>An alphabet of IUPAC nucleotide codes that holds the complement of each. T and U stand for each other.</summary>
public interface INucleotideAlphabet : IAlphabet;

/// <summary>An alphabet of Phred+33 qualities, whose ranks are the scores.</summary>
public interface IQualityAlphabet : IAlphabet;
