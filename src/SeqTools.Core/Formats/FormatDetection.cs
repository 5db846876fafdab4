using SeqTools.Formats.FlatFiles;
using SeqTools.Primitives;

namespace SeqTools.Formats;

/// <summary>Recognises a sequence format by its content.</summary>
internal static class FormatDetection
{
    /// <summary>The format, or null for a file of only blank lines and comments. The line that shows it is the next to be read.</summary>
    public static SequenceFormat? Detect(InputFile input, LineReader lines)
    {
        ReadOnlySpan<byte> magic = input.Peek(5);
        if (magic.StartsWith("BAM\u0001"u8))
            return SequenceFormat.Bam;
        if (magic is [(byte)'C', (byte)'R', (byte)'A', (byte)'M', < 9])
            throw Unknown(input.Path, null, $"it is CRAM, which SeqTools does not read. Convert it first: samtools view -b -T ref.fa -o out.bam '{input.Path}'");
        if (magic is [0x1F, 0x8B, ..])
            throw Unknown(input.Path, null, "it is compressed twice. Unpack it once.");

        while (lines.TryReadPiece(out ArraySegment<byte> line, out bool endsLine))
        {
            line = lines.Decode(ReadRest(lines, line, endsLine));
            ReadOnlySpan<byte> text = LetterRules.Trim(line);
            if (text.IsEmpty || (LetterRules.IsComment(text) && OfFirstLine(text) is null))
                continue;
            SequenceFormat format = OfFirstLine(text) ?? throw Unknown(input.Path, $"line {lines.LineNumber}", Explain(text));
            lines.PushBack(line);
            return format;
        }

        return null;
    }

    public static string Name(this SequenceFormat format) => format == SequenceFormat.GenBank ? "GenBank" : format.ToString().ToUpperInvariant();

    public static SeqToolsException WrongFormat(string path, SequenceFormat found, string expected)
    {
        string command = found switch
        {
            SequenceFormat.Fasta => "Import-FastaSequence or Import-Sequence",
            SequenceFormat.Fastq => "Import-FastqSequence or Import-Sequence",
            SequenceFormat.Sam or SequenceFormat.Bam => "Import-Sam, or its reads with Import-Sequence",
            _ => "Import-Sequence",
        };
        return SeqToolsException.Malformed("WrongFormat", path, null, $"it is {found.Name()}, not {expected}. Read it with {command}.");
    }

    // By pieces: a binary file need not have a line end, and must not be read whole in search of one.
    private static byte[] ReadRest(LineReader lines, ArraySegment<byte> piece, bool endsLine)
    {
        var line = new ByteBuffer();
        do
        {
            if (piece.AsSpan().Contains((byte)0))
                throw Unknown(lines.Path, $"line {lines.LineNumber}", "it has a zero byte, so the file is damaged, or binary and not BAM.");
            line.Append(piece);
        }
        while (!endsLine && lines.TryReadPiece(out piece, out endsLine));
        return line.Written.ToArray();
    }

    private static SequenceFormat? OfFirstLine(ReadOnlySpan<byte> line) =>
        line[0] == '>' ? SequenceFormat.Fasta
        : line[0] == '@' ? (IsSamHeader(line) ? SequenceFormat.Sam : SequenceFormat.Fastq)
        : line.Count((byte)'\t') >= 10 && char.IsAsciiDigit((char)line[line.IndexOf((byte)'\t') + 1]) ? SequenceFormat.Sam
        : GenBankParser.IsFirstLine(line) || GenBankParser.IsBanner(line) ? SequenceFormat.GenBank
        : EmblParser.IsFirstLine(line) ? SequenceFormat.Embl
        : null;

    private static bool IsSamHeader(ReadOnlySpan<byte> line) =>
        line.StartsWith("@HD\t"u8) || line.StartsWith("@SQ\t"u8) || line.StartsWith("@RG\t"u8) || line.StartsWith("@PG\t"u8) || line.StartsWith("@CO\t"u8);

    private static string Explain(ReadOnlySpan<byte> line) =>
        line.StartsWith(@"{\rtf"u8) ? "it is rich text (RTF). Save it as plain text."
        : default(LetterRules).IndexOfInvalid(line) < 0 ? $"{LetterRules.Quote(line)} has no header. FASTA needs a line such as '>name' before the letters."
        : $"{LetterRules.Quote(line)} does not start FASTA ('>'), FASTQ ('@'), GenBank ('LOCUS'), EMBL ('ID') or SAM. A comment must start with ';' or '#'.";

    private static SeqToolsException Unknown(string path, string? place, string cause) => SeqToolsException.Malformed("UnknownFormat", path, place, cause);
}
