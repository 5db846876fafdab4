using System.Runtime.CompilerServices;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Sequences;

/// <summary>One of NCBI's translation tables.</summary>
public sealed class GeneticCode
{
    // By a codon's three base sets, four bits each, so that ambiguity codes cost nothing more.
    private readonly byte[] _aminoAcids = new byte[1 << 12];

    /// <param name="id">NCBI's number.</param>
    /// <param name="table">The amino acids in NCBI's order of codons: TTT, TTC, TTA, TTG, TCT and so on.</param>
    /// <param name="name">NCBI's name.</param>
    private GeneticCode(int id, string table, string name)
    {
        Id = id;
        Name = name;
        for (int i = 0; i < 64; i++)
            _aminoAcids[Codon("TCAG"u8[i >> 4], "TCAG"u8[(i >> 2) & 3], "TCAG"u8[i & 3])] = (byte)table[i];

        // An ambiguous codon splits into two smaller ones, which are already known.
        for (int codon = 0; codon < _aminoAcids.Length; codon++)
        {
            for (int shift = 0; shift < 12 && _aminoAcids[codon] == 0; shift += 4)
            {
                int bases = codon & (15 << shift), lowest = bases & -bases;
                if (bases != lowest && _aminoAcids[codon - lowest] == _aminoAcids[codon - bases + lowest])
                    _aminoAcids[codon] = _aminoAcids[codon - lowest];
            }

            if (_aminoAcids[codon] == 0)
                _aminoAcids[codon] = (byte)'X';
        }
    }

    /// <summary>NCBI's number of the table.</summary>
    public int Id { get; }

    /// <summary>NCBI's name of the table.</summary>
    public string Name { get; }

    /// <summary>Makes the table with NCBI's number: 1 is the standard code.</summary>
    public static GeneticCode FromId(int id) => id switch
    {
        1 => new(id, "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Standard"),
        2 => new(id, "FFLLSSSSYY**CCWWLLLLPPPPHHQQRRRRIIMMTTTTNNKKSS**VVVVAAAADDEEGGGG", "Vertebrate Mitochondrial"),
        3 => new(id, "FFLLSSSSYY**CCWWTTTTPPPPHHQQRRRRIIMMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Yeast Mitochondrial"),
        4 => new(id, "FFLLSSSSYY**CCWWLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Mold Mitochondrial"),
        5 => new(id, "FFLLSSSSYY**CCWWLLLLPPPPHHQQRRRRIIMMTTTTNNKKSSSSVVVVAAAADDEEGGGG", "Invertebrate Mitochondrial"),
        6 => new(id, "FFLLSSSSYYQQCC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Ciliate Nuclear"),
        9 => new(id, "FFLLSSSSYY**CCWWLLLLPPPPHHQQRRRRIIIMTTTTNNNKSSSSVVVVAAAADDEEGGGG", "Echinoderm Mitochondrial"),
        10 => new(id, "FFLLSSSSYY**CCCWLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Euplotid Nuclear"),
        11 => new(id, "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Bacterial, Archaeal and Plant Plastid"),
        12 => new(id, "FFLLSSSSYY**CC*WLLLSPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Alternative Yeast Nuclear"),
        13 => new(id, "FFLLSSSSYY**CCWWLLLLPPPPHHQQRRRRIIMMTTTTNNKKSSGGVVVVAAAADDEEGGGG", "Ascidian Mitochondrial"),
        14 => new(id, "FFLLSSSSYYY*CCWWLLLLPPPPHHQQRRRRIIIMTTTTNNNKSSSSVVVVAAAADDEEGGGG", "Alternative Flatworm Mitochondrial"),
        15 => new(id, "FFLLSSSSYY*QCC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Blepharisma Macronuclear"),
        16 => new(id, "FFLLSSSSYY*LCC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Chlorophycean Mitochondrial"),
        21 => new(id, "FFLLSSSSYY**CCWWLLLLPPPPHHQQRRRRIIMMTTTTNNNKSSSSVVVVAAAADDEEGGGG", "Trematode Mitochondrial"),
        22 => new(id, "FFLLSS*SYY*LCC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Scenedesmus obliquus Mitochondrial"),
        23 => new(id, "FF*LSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Thraustochytrium Mitochondrial"),
        24 => new(id, "FFLLSSSSYY**CCWWLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSSKVVVVAAAADDEEGGGG", "Rhabdopleuridae Mitochondrial"),
        25 => new(id, "FFLLSSSSYY**CCGWLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Candidate Division SR1 and Gracilibacteria"),
        26 => new(id, "FFLLSSSSYY**CC*WLLLAPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Pachysolen tannophilus Nuclear"),
        27 => new(id, "FFLLSSSSYYQQCCWWLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Karyorelict Nuclear"),
        28 => new(id, "FFLLSSSSYYQQCCWWLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Condylostoma Nuclear"),
        29 => new(id, "FFLLSSSSYYYYCC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Mesodinium Nuclear"),
        30 => new(id, "FFLLSSSSYYEECC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Peritrich Nuclear"),
        31 => new(id, "FFLLSSSSYYEECCWWLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Blastocrithidia Nuclear"),
        32 => new(id, "FFLLSSSSYY*WCC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG", "Balanophoraceae Plastid"),
        33 => new(id, "FFLLSSSSYYY*CCWWLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSSKVVVVAAAADDEEGGGG", "Cephalodiscidae Mitochondrial"),
        _ => throw SeqToolsException.Argument("UnknownGeneticCode", $"There is no genetic code {id}. NCBI's tables are 1 to 6, 9 to 16 and 21 to 33.", id),
    };

    /// <summary>
    /// Translates every whole codon of a frame. A stop is *. A codon with ambiguity codes is X unless all the codons
    /// that it stands for agree.
    /// </summary>
    /// <param name="sequence">DNA or RNA.</param>
    /// <param name="frame">1, 2 or 3 start at that letter; -1, -2 and -3 do so on the reverse complement.</param>
    [MethodImpl(Hot.Kernel)]
    public Sequence Translate(Sequence sequence, int frame = 1)
    {
        CheckFrame(frame);
        if (!sequence.Alphabet.IsNucleotide())
            throw SeqToolsException.Argument("NotNucleotides", $"A {sequence.Alphabet} sequence cannot be translated.", sequence);
        ReadOnlySpan<byte> bases = (frame < 0 ? sequence.ReverseComplement() : sequence).Span;
        bases = bases[Math.Min(Math.Abs(frame) - 1, bases.Length)..];
        byte[] protein = new byte[bases.Length / 3];
        for (int i = 0; i < protein.Length; i++)
            protein[i] = _aminoAcids[Codon(bases[3 * i], bases[3 * i + 1], bases[3 * i + 2])];
        return new Sequence(protein, SequenceAlphabet.Protein);
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal static void CheckFrame(int frame)
    {
        if (frame is 0 or < -3 or > 3)
            throw SeqToolsException.Argument("InvalidFrame", $"There is no frame {frame}. The frames are 1, 2, 3, -1, -2 and -3.", frame);
    }

    [MethodImpl(Hot.Inline)]
    private static int Codon(byte first, byte second, byte third) =>
        (Nucleotides.BaseSet(first) << 8) | (Nucleotides.BaseSet(second) << 4) | Nucleotides.BaseSet(third);
}
