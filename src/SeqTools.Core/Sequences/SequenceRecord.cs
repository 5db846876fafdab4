using System.Text;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Sequences;

/// <summary>A named sequence, with its qualities if it has any. It views a reader's buffer and makes strings only on request.</summary>
public sealed class SequenceRecord
{
    /// <summary>Makes a record.</summary>
    /// <param name="id">One word.</param>
    /// <param name="sequence">The letters.</param>
    /// <param name="description">One line of text, or null.</param>
    /// <param name="quality">One Phred+33 character for each letter, or null.</param>
    public SequenceRecord(string id, Sequence sequence, string? description = null, string? quality = null)
    {
        if (id.AsSpan().ContainsAny(" \t\r\n"))
            throw SeqToolsException.Argument("InvalidId", $"The id '{id}' is not one word.", id);
        if (description.AsSpan().ContainsAny('\r', '\n'))
            throw SeqToolsException.Argument("InvalidDescription", $"The description of '{id}' is not one line.", id);
        if (!string.IsNullOrEmpty(quality) && (quality.Length != sequence.Length || quality.AsSpan().ContainsAnyExceptInRange('!', '~')))
            throw SeqToolsException.Argument("InvalidQuality", $"The quality of '{id}' must be {sequence.Length} characters from '!' to '~'.", id);

        Header = Encoding.UTF8.GetBytes(string.IsNullOrEmpty(description) ? id : $"{id} {description}");
        Letters = sequence.Segment;
        Alphabet = sequence.Alphabet;
        if (quality?.Length == sequence.Length)
            Qualities = Encoding.ASCII.GetBytes(quality);
    }

    internal SequenceRecord(ArraySegment<byte> header, ArraySegment<byte> letters, ArraySegment<byte> qualities, SequenceAlphabet alphabet)
    {
        Header = header;
        Letters = letters;
        Qualities = qualities;
        Alphabet = alphabet;
    }

    /// <summary>The first word of the header.</summary>
    public string Id => Encoding.UTF8.GetString(IdBytes);

    /// <summary>The rest of the header; empty if there is none.</summary>
    public string Description => Encoding.UTF8.GetString(Header.AsSpan(IdBytes.Length).TrimStart(" \t"u8));

    /// <summary>The letters, in their original case.</summary>
    public Sequence Sequence => new(Letters, Alphabet);

    /// <summary>The qualities as Phred+33 text, or null.</summary>
    public string? Quality => HasQuality ? Encoding.ASCII.GetString(Qualities) : null;

    /// <summary>The number of letters.</summary>
    public long Length => Letters.Count;

    /// <summary>The id and the description in UTF-8, without a leading '&gt;' or '@' and without outer blanks.</summary>
    internal ArraySegment<byte> Header { get; }

    internal ArraySegment<byte> Letters { get; }

    /// <summary>Phred+33; the default segment where there are none.</summary>
    internal ArraySegment<byte> Qualities { get; }

    internal SequenceAlphabet Alphabet { get; }

    /// <summary>Whether the record was given as bare letters, so that its id is made up.</summary>
    internal bool IsUnnamed { get; init; }

    /// <summary>Whether the Solexa characters that the qualities came from follow them in their array. Phred scores cannot tell the lowest apart.</summary>
    internal bool HasSolexaCopy { get; init; }

    internal bool HasQuality => Qualities.Array is not null;

    internal ReadOnlySpan<byte> IdBytes
    {
        get
        {
            ReadOnlySpan<byte> header = Header;
            int end = header.IndexOfAny((byte)' ', (byte)'\t');
            return end < 0 ? header : header[..end];
        }
    }

    /// <summary>The letters and qualities of both, under the name of the first. Both must have qualities, or neither.</summary>
    public static SequenceRecord operator +(SequenceRecord left, SequenceRecord right)
    {
        if (left.HasQuality != right.HasQuality)
            throw SeqToolsException.Argument("MixedQualities", $"Only one of '{left.Id}' and '{right.Id}' has qualities. Join their Sequence properties instead.", right);
        Sequence joined = left.Sequence + right.Sequence;
        ArraySegment<byte> qualities = left.HasQuality ? new([.. left.Qualities.AsSpan(), .. right.Qualities.AsSpan()]) : default;
        return new SequenceRecord(left.Header, joined.Segment, qualities, joined.Alphabet);
    }

    /// <summary>The id.</summary>
    public override string ToString() => Id;

    /// <summary>Refuses a letter that the alphabet lacks. Bare letters that look like a file name get the command that reads the file.</summary>
    internal void Require(SequenceAlphabet alphabet)
    {
        int place = alphabet.IndexOfInvalid(Letters);
        if (place < 0)
            return;
        string letter = Alphabets.Letters.Describe(Letters[place]);
        string shown = Sequence.ToString(200);
        string message = !IsUnnamed ? $"'{Id}' has {letter} at letter {place + 1}, which is not in the {alphabet} alphabet."
            : Letters.AsSpan().ContainsAny("./\\"u8) ? $"'{shown}' is not a {alphabet} sequence. To read a file, pipe it in: Import-Sequence '{shown}' | ..."
            : $"'{shown}' has {letter} at letter {place + 1}, which is not in the {alphabet} alphabet.";
        throw new SeqToolsException(Fault.InvalidData, "InvalidLetter", message, IsUnnamed ? shown : Id);
    }
}
