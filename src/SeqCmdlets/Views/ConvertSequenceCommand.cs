using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqCmdlets.Views;

[Cmdlet(VerbsData.Convert, "Sequence")]
[OutputType(typeof(SequenceRecord))]
[ToolHelp("Converts sequences, or their qualities, to another alphabet.", """
    Letters keep their case, and T and U become each other. Any other letter that the alphabet lacks is an error, unless -Lossy is given.

    # Alphabets

    - Dna4, Rna4: the four bases. -Lossy writes the first base that an ambiguity code stands for, so A for N.
    - Dna5, Rna5: the four bases and N. -Lossy writes N.
    - Dna15, Rna15 (or Dna, Rna): the IUPAC codes. -Lossy writes N.
    - Aa27 (or Protein): A to Z and the stop, *. -Lossy writes X.
    - Aa20: the standard amino acids. -Lossy writes a close relative.
    - Aa10Li, Aa10Murphy: ten groups of amino acids. -Lossy writes the letter of each group.
    - Phred42, Phred63, Phred94: qualities up to 41, 62 and 93. -Lossy lowers a higher one.
    """)]
[ToolExample("'GATTACA' | Convert-Sequence -Alphabet Rna4", "Transcribes DNA.")]
[ToolExample("Import-Sequence proteins.fa | Convert-Sequence -Alphabet Aa10Murphy -Lossy", "Reduces proteins to ten letters.")]
public sealed class ConvertSequenceCommand : RecordCmdlet
{
    private LetterTable _table = null!;

    [Parameter(Mandatory = true, HelpMessage = "The alphabet to convert to.")]
    [ValidateSet("Dna4", "Dna5", "Dna15", "Dna", "Rna4", "Rna5", "Rna15", "Rna", "Aa27", "Protein", "Aa20", "Aa10Li", "Aa10Murphy", "Phred42", "Phred63", "Phred94")]
    public string Alphabet { get; set; } = "";

    [Parameter(HelpMessage = "Replaces a letter that the alphabet lacks, instead of refusing it.")]
    public SwitchParameter Lossy { get; set; }

    private protected override void Begin() => _table = Alphabet.ToUpperInvariant() switch
    {
        "DNA4" => Letter<Dna4>.Table,
        "DNA5" => Letter<Dna5>.Table,
        "DNA15" or "DNA" => Letter<Dna15>.Table,
        "RNA4" => Letter<Rna4>.Table,
        "RNA5" => Letter<Rna5>.Table,
        "RNA15" or "RNA" => Letter<Rna15>.Table,
        "AA27" or "PROTEIN" => Letter<Aa27>.Table,
        "AA20" => Letter<Aa20>.Table,
        "AA10LI" => Letter<Aa10Li>.Table,
        "AA10MURPHY" => Letter<Aa10Murphy>.Table,
        "PHRED42" => Letter<Phred42>.Table,
        "PHRED63" => Letter<Phred63>.Table,
        _ => Letter<Phred94>.Table,
    };

    private protected override void Process(SequenceRecord record) => Emit(record.Convert(_table, Lossy));
}
