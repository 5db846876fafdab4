using System.Text;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;
using Steps = SeqTools.Alignment.Cigar;

namespace SeqTools.Formats.Sam;

/// <summary>One line of a SAM file, or one record of a BAM file. It views shared bytes and makes strings only on request.</summary>
public sealed class SamRecord
{
    private readonly byte[] _bytes;
    private readonly int _offset;

    internal SamRecord(SamHeader header, byte[] bytes, int offset)
    {
        Header = header;
        _bytes = bytes;
        _offset = offset;
    }

    /// <summary>QNAME: the read's name.</summary>
    public string QueryId => Encoding.UTF8.GetString(Bam.Name);

    /// <summary>FLAG.</summary>
    public SamFlags Flags => Bam.Flags;

    /// <summary>RNAME, or null.</summary>
    public string? ReferenceId => Header.Names.IdOf(Bam.ReferenceIndex);

    /// <summary>POS: the 1-based place of the first aligned base, or 0.</summary>
    public long Position => Bam.Start + 1L;

    /// <summary>MAPQ; 255 means that it is not known.</summary>
    public int MappingQuality => Bam.MappingQuality;

    /// <summary>CIGAR, or null.</summary>
    public string? Cigar => Bam.Steps.IsEmpty ? null : Steps.Format(Bam.Steps);

    /// <summary>RNEXT, with "=" spelled out, or null.</summary>
    public string? MateReferenceId => Header.Names.IdOf(Bam.MateReferenceIndex);

    /// <summary>PNEXT: the mate's 1-based position, or 0.</summary>
    public long MatePosition => Bam.MateStart + 1L;

    /// <summary>TLEN: the length of the fragment, negative for its rightmost read.</summary>
    public long TemplateLength => Bam.TemplateLength;

    /// <summary>SEQ, on the reference's forward strand and in upper case, or null.</summary>
    public Sequence? Sequence => Bam.BaseCount == 0 ? null : new Sequence(UnpackLetters(Bam), SequenceAlphabet.Dna);

    /// <summary>QUAL as Phred+33 text, or null.</summary>
    public string? Quality => Bam.HasQualities ? Encoding.ASCII.GetString(UnpackQualities(Bam)) : null;

    /// <summary>The optional fields, by their case-sensitive names.</summary>
    public SamTagDictionary Tags => new(this);

    /// <summary>Whether the read is aligned.</summary>
    public bool IsMapped => (Flags & SamFlags.Unmapped) == 0 && Bam.ReferenceIndex >= 0 && Bam.Start >= 0;

    /// <summary>The 0-based start on the reference; null if the read is not aligned.</summary>
    public long? Start => IsMapped ? Bam.Start : null;

    /// <summary>The 0-based, exclusive end on the reference; null if the read is not aligned.</summary>
    public long? End => Start + Steps.ReferenceLength(Bam.Steps);

    /// <summary>The strand; null if the read is not aligned.</summary>
    public Strand? Strand => !IsMapped ? null : (Flags & SamFlags.Reverse) != 0 ? Sequences.Strand.Reverse : Sequences.Strand.Forward;

    /// <summary>The header that the record belongs to.</summary>
    public SamHeader Header { get; }

    internal BamRecord Bam => new(_bytes.AsSpan(_offset));

    /// <summary>The record as a line of SAM, without the line end.</summary>
    public override string ToString()
    {
        var text = new ByteBuffer();
        SamText.Append(Bam, Header.Names, text);
        text.Length--;
        return text.ToString();
    }

    /// <summary>The read as it was sequenced: turned back if it is stored reversed. The reads of a pair end in /1 and /2.</summary>
    public SequenceRecord ToSequenceRecord() => ReadOf(Bam, SequenceAlphabet.Dna);

    internal static SequenceRecord ReadOf(BamRecord record, SequenceAlphabet alphabet)
    {
        ReadOnlySpan<byte> suffix = (record.Flags & (SamFlags.Paired | SamFlags.First | SamFlags.Last)) switch
        {
            SamFlags.Paired | SamFlags.First => "/1"u8,
            SamFlags.Paired | SamFlags.Last => "/2"u8,
            _ => [],
        };
        byte[] name = record.Name.EndsWith(suffix) ? [.. record.Name] : [.. record.Name, .. suffix];
        ArraySegment<byte> letters = UnpackLetters(record);
        ArraySegment<byte> qualities = record.HasQualities ? UnpackQualities(record) : default(ArraySegment<byte>);
        if ((record.Flags & SamFlags.Reverse) != 0)
        {
            letters = new Sequence(letters, SequenceAlphabet.Dna).ReverseComplement().Segment;
            qualities.AsSpan().Reverse();
        }

        return new SequenceRecord(name, letters, qualities, alphabet);
    }

    private static byte[] UnpackLetters(BamRecord record)
    {
        byte[] letters = new byte[record.BaseCount];
        BamBases.Unpack(record.PackedBases, letters);
        return letters;
    }

    private static byte[] UnpackQualities(BamRecord record)
    {
        byte[] qualities = new byte[record.BaseCount];
        BamBases.Shift(record.Qualities, qualities, 33);
        return qualities;
    }
}
