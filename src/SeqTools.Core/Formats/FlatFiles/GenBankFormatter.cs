using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Formats.FlatFiles;

/// <summary>Writes GenBank entries without features. The date is fixed, so that the same records give the same file.</summary>
internal sealed class GenBankFormatter(Stream output, CancellationToken cancellation) : FlatFileFormatter(output, cancellation)
{
    protected override void WriteAnnotation(SequenceRecord record, string accession, string? version)
    {
        // The name starts in column 13, and the length ends in column 40.
        string length = $" {record.Length}".PadLeft(Math.Max(0, 28 - record.Id.Length));
        string molecule = record.Alphabet switch { SequenceAlphabet.Dna => "bp    DNA", SequenceAlphabet.Rna => "bp    RNA", _ => "aa       " };
        WriteLine($"LOCUS       {record.Id}{length} {molecule}     linear   UNA 01-JAN-1980");
        WriteWrapped("DEFINITION  ", "            ", record.Description + ".");
        WriteLine($"ACCESSION   {accession}");
        WriteLine($"VERSION     {record.Id}");
        WriteLine("KEYWORDS    .\nSOURCE      .\n  ORGANISM  .\n            .\nFEATURES             Location/Qualifiers\nORIGIN");
    }

    protected override void WriteSequenceLine(ReadOnlySpan<byte> letters, long start)
    {
        WriteRightAligned(start + 1, 9);
        WriteGroups(letters);
    }
}
