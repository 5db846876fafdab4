namespace SeqTools.Alphabets;

/// <summary>What the letters of a sequence stand for.</summary>
public enum SequenceAlphabet
{
    /// <summary>Nucleotides in IUPAC codes. Case does not matter, and U matches T.</summary>
    Dna,

    /// <summary>As <see cref="Dna"/>, but a complement is written with U.</summary>
    Rna,

    /// <summary>Amino acids: A to Z and the stop, *. Case does not matter.</summary>
    Protein,

    /// <summary>Any bytes, case-sensitive.</summary>
    Text,
}
