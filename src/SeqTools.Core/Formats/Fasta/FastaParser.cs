using System.Runtime.CompilerServices;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Fasta;

/// <summary>Reads FASTA from its first header on. Sequence lines are taken in pieces, so an unwrapped chromosome needs no buffer of its size.</summary>
internal sealed class FastaParser(LineReader lines, LetterRules rules) : IRecordParser, IDisposable
{
    private readonly LetterStore _store = new(lines.Path, () => lines.DistanceTo((byte)'>'));
    private ArraySegment<byte>? _nextHeader;

    [MethodImpl(Hot.Kernel)]
    public bool Parse(List<SequenceRecord> records, SequenceAlphabet alphabet)
    {
        if (_nextHeader is null && lines.TryRead(out ArraySegment<byte> first))
            _nextHeader = KeepHeader(first, endsLine: true);
        if (_nextHeader is not { } header)
            return false;

        long headerLine = lines.LineNumber;
        bool hadNumbers = false, found;
        ArraySegment<byte> piece;
        bool endsLine;
        while (found = lines.TryReadPiece(out piece, out endsLine))
        {
            ReadOnlySpan<byte> start = piece;
            if (start is not [>= (byte)'A', ..])
            {
                start = rules.IsText ? start : start.TrimStart(" \t"u8);
                if (start is [(byte)'>', ..])
                    break;
                if (!rules.IsText && (LetterRules.IsComment(start) || start is [(byte)'/', (byte)'/', ..]))
                {
                    while (!endsLine)
                        lines.TryReadPiece(out _, out endsLine);
                    continue;
                }
            }

            do
                hadNumbers |= rules.Append(piece, _store, lines, header);
            while (!endsLine && lines.TryReadPiece(out piece, out endsLine));
        }

        if (hadNumbers && _store.Length == 0)
            throw lines.Malformed("NoLetters", $"{LetterRules.Name(header)} has numbers but no letters. Is this a QUAL file?", headerLine);
        records.Add(new SequenceRecord(header, _store.Take(), default, alphabet));
        _nextHeader = found ? KeepHeader(piece, endsLine) : default(ArraySegment<byte>?);
        return true;
    }

    public void Dispose() => _store.Dispose();

    private ArraySegment<byte> KeepHeader(ArraySegment<byte> piece, bool endsLine)
    {
        _store.Append(piece);
        while (!endsLine && lines.TryReadPiece(out piece, out endsLine))
            _store.Append(piece);
        ArraySegment<byte> header = LetterRules.Trim(LetterRules.Trim(_store.Take())[1..]);
        return header.AsSpan().Contains((byte)0)
            ? throw lines.Malformed("InvalidHeader", "the header holds a zero byte, so the file is damaged or mixes encodings.")
            : lines.Decode(header);
    }
}
