using System.Runtime.CompilerServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Fasta;

/// <summary>Writes FASTA.</summary>
internal sealed class FastaFormatter(Stream output, int width, CancellationToken cancellation) : RecordFormatter(output, cancellation)
{
    public const int DefaultWidth = 60;

    [MethodImpl(Hot.Kernel)]
    public override void Write(SequenceRecord record)
    {
        RequireLines(record, width, '>');
        Text.Append((byte)'>');
        Text.Append(record.Header);
        EndLine();
        if (record.Length > 0)
            WriteLines(record.Letters, width);
    }
}
