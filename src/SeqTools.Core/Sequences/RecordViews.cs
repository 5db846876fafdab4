using System.Text;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Sequences;

/// <summary>Records made from records, with the qualities kept in step with the letters.</summary>
internal static class RecordViews
{
    /// <summary>The letters from <paramref name="start"/> up to <paramref name="end"/>, without a copy.</summary>
    public static SequenceRecord Slice(this SequenceRecord record, int start, int end) =>
        record.With(record.Letters[start..end], record.HasQuality ? record.Qualities[start..end] : default, record.Alphabet);

    /// <summary>The same letters with a suffix on the id or, if that must stay, a last word in the description.</summary>
    public static SequenceRecord Label(this SequenceRecord record, char separator, string label, bool keepId)
    {
        ReadOnlySpan<byte> header = record.Header;
        int place = keepId ? header.Length : record.IdBytes.Length;
        byte[] labelled = [.. header[..place], (byte)(keepId ? ' ' : separator), .. Encoding.ASCII.GetBytes(label), .. header[place..]];
        return new SequenceRecord(labelled, record.Letters, record.Qualities, record.Alphabet);
    }

    /// <summary>Drops letters from both ends for as long as their Phred score is below the minimum.</summary>
    public static SequenceRecord TrimByQuality(this SequenceRecord record, int minimum)
    {
        if (!record.HasQuality)
            throw SeqToolsException.Argument("NoQuality", $"'{record.Id}' has no qualities to trim by.", record.Id);
        ReadOnlySpan<byte> qualities = record.Qualities;
        byte lowest = (byte)('!' + minimum);
        int start = qualities.IndexOfAnyInRange(lowest, byte.MaxValue);
        return start < 0 ? record.Slice(0, 0) : record.Slice(start, qualities.LastIndexOfAnyInRange(lowest, byte.MaxValue) + 1);
    }

    public static SequenceRecord Reverse(this SequenceRecord record) =>
        record.With(Reversed(record.Letters), Reversed(record.Qualities), record.Alphabet);

    public static SequenceRecord ReverseComplement(this SequenceRecord record)
    {
        Sequence other = record.AsNucleotides().Sequence.ReverseComplement();
        return record.With(other.Segment, Reversed(record.Qualities), other.Alphabet);
    }

    public static SequenceRecord Complement(this SequenceRecord record)
    {
        Sequence other = record.AsNucleotides().Sequence.ReverseComplement();
        other.Segment.AsSpan().Reverse(); // Nobody else has seen this memory yet.
        return record.With(other.Segment, record.Qualities, other.Alphabet);
    }

    /// <summary>Qualities belong to bases, so the protein has none.</summary>
    public static SequenceRecord Translate(this SequenceRecord record, GeneticCode code, int frame) =>
        record.With(code.Translate(record.AsNucleotides().Sequence, frame).Segment, default, SequenceAlphabet.Protein);

    /// <summary>Converts the letters or, for an alphabet of qualities, the qualities.</summary>
    public static SequenceRecord Convert(this SequenceRecord record, LetterTable alphabet, bool lossy)
    {
        if (alphabet.IsQuality && !record.HasQuality)
            throw SeqToolsException.Argument("NoQuality", $"'{record.Id}' has no qualities to convert.", record.Id);
        ArraySegment<byte> source = alphabet.IsQuality ? record.Qualities : record.Letters;
        if (!lossy && alphabet.IndexOfInvalid(source) is var place and >= 0)
        {
            string message = $"'{record.Id}' has {Letters.Describe(source[place])} at {(alphabet.IsQuality ? "quality" : "letter")} {place + 1}, "
                + $"which is not in the {alphabet.Name} alphabet. Use -Lossy to replace it.";
            throw new SeqToolsException(Fault.InvalidData, "InvalidLetter", message, record.Id);
        }

        return alphabet.IsQuality
            ? record.With(record.Letters, alphabet.Convert(source), record.Alphabet)
            : record.With(alphabet.Convert(source), record.Qualities, alphabet.Kind);
    }

    /// <summary>Refuses proteins and text. Bare letters, such as a degenerate primer, need only be IUPAC codes.</summary>
    public static SequenceRecord AsNucleotides(this SequenceRecord record)
    {
        if (record.Alphabet.IsNucleotide())
            return record;
        if (!record.IsUnnamed)
        {
            throw SeqToolsException.Argument(
                "NotNucleotides", $"'{record.Id}' is a {record.Alphabet} sequence, but this needs DNA or RNA. If it is DNA, pipe it through Convert-Sequence -Alphabet Dna.", record.Id);
        }

        record.Require(SequenceAlphabet.Dna);
        return record.With(record.Letters, record.Qualities, SequenceAlphabet.Dna);
    }

    /// <summary>Refuses bare letters that look like a file's name, with the command that reads the file.</summary>
    public static void RefuseFileName(this SequenceRecord record)
    {
        if (record.IsUnnamed && record.Alphabet == SequenceAlphabet.Protein && record.Letters.AsSpan().ContainsAny("./\\"u8))
            record.Require(SequenceAlphabet.Protein);
    }

    private static SequenceRecord With(this SequenceRecord record, ArraySegment<byte> letters, ArraySegment<byte> qualities, SequenceAlphabet alphabet) =>
        new(record.Header, letters, qualities, alphabet);

    private static ArraySegment<byte> Reversed(ArraySegment<byte> bytes)
    {
        if (bytes.Array is null)
            return bytes;
        byte[] copy = bytes.ToArray();
        copy.AsSpan().Reverse();
        return copy;
    }
}
