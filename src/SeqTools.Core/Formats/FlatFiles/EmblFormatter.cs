using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Formats.FlatFiles;

/// <summary>Writes EMBL entries without features.</summary>
internal sealed class EmblFormatter(Stream output, CancellationToken cancellation) : FlatFileFormatter(output, cancellation)
{
    protected override void WriteAnnotation(SequenceRecord record, string accession, string? version)
    {
        bool isNucleotide = record.Alphabet.IsNucleotide();
        string molecule = !isNucleotide ? "PROTEIN" : record.Alphabet == SequenceAlphabet.Rna ? "unassigned RNA" : "unassigned DNA";
        string length = $"{record.Length} {(isNucleotide ? "BP" : "AA")}";
        WriteLine($"ID   {accession}; {(version is null ? "" : $"SV {version}")}; linear; {molecule}; STD; UNC; {length}.");
        WriteLine($"XX\nAC   {accession};\nXX");
        WriteWrapped("DE   ", "DE   ", record.Description is "" ? "." : record.Description);
        WriteLine($"XX\nSQ   Sequence {length};{(isNucleotide ? Composition(record.Letters) : "")}");
    }

    protected override void WriteSequenceLine(ReadOnlySpan<byte> letters, long start)
    {
        int lineStart = Text.Length;
        Text.Append("    "u8);
        WriteGroups(letters);
        WriteRightAligned(start + letters.Length, LastColumn - (Text.Length - lineStart));
    }

    private static string Composition(ReadOnlySpan<byte> letters)
    {
        var counts = new long[Nucleotides.Ambiguous + 1];
        foreach (byte letter in letters)
            counts[Nucleotides.Code(letter)]++;
        return $" {counts[0]} A; {counts[1]} C; {counts[2]} G; {counts[3]} T; {counts[4]} other;";
    }
}
