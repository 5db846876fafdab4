using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Fastq;

/// <summary>
/// The fast path of FASTQ: ordinary four-line records that lie whole in the buffer become views of it. One vector
/// comparison both checks a line's characters and finds its end. Anything unusual is left to <see cref="FastqParser"/>.
/// </summary>
internal static unsafe class FastqScanner
{
    /// <summary>Adds the records at the start of <see cref="LineReader.Buffered"/> and returns their size in bytes.</summary>
    public static int Scan(ArraySegment<byte> text, LetterRules rules, QualityEncoding encoding, SequenceAlphabet alphabet, List<SequenceRecord> records) =>
        Lanes.Width switch
        {
            512 => Scan<Lanes512<sbyte>>(text, rules, encoding, alphabet, records),
            256 => Scan<Lanes256<sbyte>>(text, rules, encoding, alphabet, records),
            _ => Scan<Lanes128<sbyte>>(text, rules, encoding, alphabet, records),
        };

    [MethodImpl(Hot.Kernel)]
    private static int Scan<TLanes>(ArraySegment<byte> text, LetterRules rules, QualityEncoding encoding, SequenceAlphabet alphabet, List<SequenceRecord> records)
        where TLanes : unmanaged, ILanes<TLanes, sbyte>
    {
        byte[] chunk = text.Array!;
        byte lowest = encoding.LowestCharacter();
        fixed (byte* origin = chunk)
        {
            // The zero behind the text stops every search, and fails every test.
            byte* record = origin + text.Offset;
            while (record[0] == '@' && record[1] > ' ')
            {
                byte* header = record + 1;
                byte* headerEnd = Find<TLanes>(header, 0, (byte)' ', (byte)'~');
                while (*headerEnd == '\t')
                    headerEnd = Find<TLanes>(headerEnd + 1, 0, (byte)' ', (byte)'~');
                byte* letters = NextLine(headerEnd);
                if (letters is null)
                    break;
                while (headerEnd[-1] <= ' ')
                    headerEnd--;
                int headerLength = (int)(headerEnd - header);

                byte* lettersEnd = Find<TLanes>(letters, 0x20, (byte)'a', (byte)'z');
                int length = (int)(lettersEnd - letters);
                byte* plus = NextLine(lettersEnd);
                if (plus is null || *plus != '+' || (rules.IsNarrow && rules.IndexOfInvalid(new(letters, length)) >= 0))
                    break;

                byte* qualities = NextLine(plus + 1);
                if (qualities is null && chunk.AsSpan((int)(plus + 1 - origin)).StartsWith(new ReadOnlySpan<byte>(header, headerLength)))
                    qualities = NextLine(plus + 1 + headerLength);
                if (qualities is null || Find<TLanes>(qualities, 0, lowest, (byte)'~') != qualities + length)
                    break;
                byte* next = NextLine(qualities + length);
                if (next is null)
                    break;

                if (encoding != QualityEncoding.Phred33)
                    encoding.Decode(new Span<byte>(qualities, length));
                records.Add(new SequenceRecord(
                    new ArraySegment<byte>(chunk, (int)(header - origin), headerLength),
                    new ArraySegment<byte>(chunk, (int)(letters - origin), length),
                    new ArraySegment<byte>(chunk, (int)(qualities - origin), length),
                    alphabet));
                record = next;
            }

            return (int)(record - origin) - text.Offset;
        }
    }

    /// <summary>The first byte that, with the bits of <paramref name="fold"/> set, lies outside a range of ASCII.</summary>
    [MethodImpl(Hot.Inline)]
    private static byte* Find<TLanes>(byte* from, byte fold, byte lowest, byte highest)
        where TLanes : unmanaged, ILanes<TLanes, sbyte>
    {
        // Shifting the range to the bottom of the signed bytes leaves one comparison.
        TLanes bits = TLanes.Create((sbyte)fold), shift = TLanes.Create((sbyte)(128 - lowest)), top = TLanes.Create((sbyte)(highest - lowest - 128));
        for (; ; from += TLanes.Count)
        {
            ulong outside = TLanes.SignBits(TLanes.GreaterThan((TLanes.Load((sbyte*)from) | bits) + shift, top));
            if (outside != 0)
                return from + BitOperations.TrailingZeroCount(outside);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static byte* NextLine(byte* end) => end[0] == '\n' ? end + 1 : end[0] == '\r' && end[1] == '\n' ? end + 2 : null;
}
