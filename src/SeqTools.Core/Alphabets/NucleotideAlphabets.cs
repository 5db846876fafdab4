namespace SeqTools.Alphabets;

/// <summary>A, C, G and T. The substitute of an ambiguity code is the first base that it stands for, and of anything else A.</summary>
public readonly struct Dna4 : INucleotideAlphabet
{
    /// <inheritdoc/>
    public static string Letters => "ACGT";

    /// <inheritdoc/>
    public static char Substitute(char character) => character switch
    {
        'B' or 'S' or 'Y' => 'C',
        'K' => 'G',
        _ => 'A',
    };
}

/// <summary>The four bases of DNA and N, which is the substitute.</summary>
public readonly struct Dna5 : INucleotideAlphabet
{
    /// <inheritdoc/>
    public static string Letters => "ACGNT";

    /// <inheritdoc/>
    public static char Substitute(char character) => 'N';
}

/// <summary>The IUPAC codes of DNA. The substitute is N.</summary>
public readonly struct Dna15 : INucleotideAlphabet
{
    /// <inheritdoc/>
    public static string Letters => "ABCDGHKMNRSTVWY";

    /// <inheritdoc/>
    public static char Substitute(char character) => 'N';
}

/// <summary><see cref="Dna4"/> with U for T, at the same ranks.</summary>
public readonly struct Rna4 : INucleotideAlphabet
{
    /// <inheritdoc/>
    public static string Letters => "ACGU";

    /// <inheritdoc/>
    public static char Substitute(char character) => Dna4.Substitute(character);
}

/// <summary><see cref="Dna5"/> with U for T, at the same ranks.</summary>
public readonly struct Rna5 : INucleotideAlphabet
{
    /// <inheritdoc/>
    public static string Letters => "ACGNU";

    /// <inheritdoc/>
    public static char Substitute(char character) => 'N';
}

/// <summary><see cref="Dna15"/> with U for T, at the same ranks.</summary>
public readonly struct Rna15 : INucleotideAlphabet
{
    /// <inheritdoc/>
    public static string Letters => "ABCDGHKMNRSUVWY";

    /// <inheritdoc/>
    public static char Substitute(char character) => 'N';
}
