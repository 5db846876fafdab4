using SeqTools.Sequences;

namespace SeqTools.Formats.FlatFiles;

/// <summary>What writing GenBank and EMBL shares: wrapped text, and lines of six groups of ten letters.</summary>
internal abstract class FlatFileFormatter(Stream output, CancellationToken cancellation) : RecordFormatter(output, cancellation)
{
    protected const int LettersInLine = 60;
    protected const int LastColumn = 80;

    public sealed override void Write(SequenceRecord record)
    {
        if (record.IdBytes.IsEmpty)
            throw Unwritable(record, "it has no id, which GenBank and EMBL need.");
        RequireLetters(record);

        string id = record.Id;
        int dot = id.LastIndexOf('.');
        bool hasVersion = dot > 0 && dot < id.Length - 1 && !id.AsSpan(dot + 1).ContainsAnyExceptInRange('0', '9');
        WriteAnnotation(record, hasVersion ? id[..dot] : id, hasVersion ? id[(dot + 1)..] : null);
        for (long start = 0; start < record.Length; start += LettersInLine)
        {
            WriteSequenceLine(record.Letters.AsSpan((int)start, (int)Math.Min(LettersInLine, record.Length - start)), start);
            EndLine();
        }

        WriteLine("//");
    }

    protected abstract void WriteAnnotation(SequenceRecord record, string accession, string? version);

    protected abstract void WriteSequenceLine(ReadOnlySpan<byte> letters, long start);

    protected void WriteLine(string line)
    {
        Text.Append(line);
        EndLine();
    }

    /// <summary>Breaks only at single blanks, since a reader joins the lines with one.</summary>
    protected void WriteWrapped(string firstPrefix, string prefix, string text)
    {
        int start = 0, lastBreak = -1;
        for (int i = 1; i < text.Length; i++)
        {
            if (lastBreak > start && i - start >= LastColumn - prefix.Length)
            {
                WriteLine((start == 0 ? firstPrefix : prefix) + text[start..lastBreak]);
                start = lastBreak + 1;
            }

            if (text[i] == ' ' && text[i - 1] > ' ' && i + 1 < text.Length && text[i + 1] > ' ')
                lastBreak = i;
        }

        WriteLine((start == 0 ? firstPrefix : prefix) + text[start..]);
    }

    /// <summary>Each group has a blank before it.</summary>
    protected void WriteGroups(ReadOnlySpan<byte> letters)
    {
        for (int start = 0; start < letters.Length; start += 10)
        {
            Text.Append((byte)' ');
            Text.Append(letters.Slice(start, Math.Min(10, letters.Length - start)));
        }
    }

    protected void WriteRightAligned(long number, int width)
    {
        for (long rest = number; rest > 0; rest /= 10)
            width--;
        for (; width > 0; width--)
            Text.Append((byte)' ');
        Text.AppendNumber(number);
    }
}
