using System.Runtime.CompilerServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Fastq;

/// <summary>Writes FASTQ.</summary>
internal sealed class FastqFormatter(Stream output, int width, QualityEncoding encoding, CancellationToken cancellation) : RecordFormatter(output, cancellation)
{
    private readonly ByteBuffer _encoded = new();

    /// <summary>The records with a quality too high for the encoding.</summary>
    public long LoweredRecords { get; private set; }

    [MethodImpl(Hot.Kernel)]
    public override void Write(SequenceRecord record)
    {
        if (!record.HasQuality && record.Length > 0)
            throw Unwritable(record, "it has no qualities, which FASTQ needs. Write it as FASTA.");
        RequireLines(record, width, '+');
        Text.Append((byte)'@');
        Text.Append(record.Header);
        EndLine();
        WriteLines(record.Letters, width);
        Text.Append("+\n"u8);
        WriteLines(encoding == QualityEncoding.Phred33 ? record.Qualities : Encode(record), width);
    }

    private ReadOnlySpan<byte> Encode(SequenceRecord record)
    {
        ArraySegment<byte> qualities = record.Qualities;
        if (encoding == QualityEncoding.Solexa && record.HasSolexaCopy)
            return qualities.Array.AsSpan(qualities.Offset + qualities.Count, qualities.Count);
        _encoded.Length = 0;
        _encoded.Append(qualities);
        LoweredRecords += encoding.Encode(_encoded.Written) ? 1 : 0;
        return _encoded.Written;
    }
}
