using System.Runtime.CompilerServices;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats;

/// <summary>One format's part of a <see cref="SequenceWriter"/>. It refuses a record that would not read back as it is, before it writes any of it.</summary>
internal abstract class RecordFormatter(Stream output, CancellationToken cancellation)
{
    private const int BlockSize = 64 * 1024;

    protected ByteBuffer Text { get; } = new(LineReader.ChunkSize);

    public abstract void Write(SequenceRecord record);

    public void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        output.Write(Text.Written);
        Text.Length = 0;
    }

    protected static SeqToolsException Unwritable(SequenceRecord record, string cause) =>
        new(Fault.InvalidData, "UnwritableRecord", $"Cannot write {LetterRules.Name(record.Header)}: {cause}", record);

    /// <summary>Refuses what no reader takes for a letter.</summary>
    protected static void RequireLetters(SequenceRecord record)
    {
        // A bare string with a dot is far more often a file's name than an aligned sequence.
        if (record.IsUnnamed && record.Letters.AsSpan().ContainsAny("./\\"u8))
            record.Require(record.Alphabet);
        if (default(LetterRules).IndexOfInvalid(record.Letters) is >= 0 and int place)
            throw Unwritable(record, $"it has {Letters.Describe(record.Letters[place])} at letter {place + 1}, which is no sequence letter.");
    }

    /// <summary>As <see cref="RequireLetters"/>, but Text may hold anything except a line break, or the format's mark at the start of a line.</summary>
    protected static void RequireLines(SequenceRecord record, int width, char mark)
    {
        if (record.Alphabet != SequenceAlphabet.Text)
        {
            RequireLetters(record);
            return;
        }

        ReadOnlySpan<byte> letters = record.Letters;
        if (letters.ContainsAny((byte)'\r', (byte)'\n'))
            throw Unwritable(record, "its text holds a line break.");
        for (long start = 0; start < letters.Length; start += width)
        {
            if (letters[(int)start] == mark)
                throw Unwritable(record, $"a line of its text would start with '{mark}'.");
        }
    }

    [MethodImpl(Hot.Inline)]
    protected void EndLine()
    {
        Text.Append((byte)'\n');
        if (Text.Length >= BlockSize)
            Flush();
    }

    /// <summary>Writes at least one line.</summary>
    [MethodImpl(Hot.Kernel)]
    protected void WriteLines(ReadOnlySpan<byte> letters, int width)
    {
        do
        {
            ReadOnlySpan<byte> line = letters[..Math.Min(width, letters.Length)];
            letters = letters[line.Length..];
            for (; line.Length > BlockSize; line = line[BlockSize..])
            {
                Text.Append(line[..BlockSize]);
                Flush();
            }

            Text.Append(line);
            EndLine();
        }
        while (!letters.IsEmpty);
    }
}
