using System.Text;
using System.Text.Unicode;
using SeqTools.Alphabets;
using SeqTools.Formats.Compression;
using SeqTools.Formats.Streams;
using SeqTools.Primitives;

namespace SeqTools.Formats.Fasta;

/// <summary>
/// Takes letters from a plain or BGZF FASTA file by its index. File times do not show every stale index, so it checks
/// what it passes (the header, each line's end, the sequence's end) and throws StaleIndex if the file differs.
/// </summary>
internal sealed class IndexedFasta : IDisposable
{
    private const int Window = 4096;

    private readonly string _path;
    private readonly FastaIndex _index;
    private readonly BgzfIndex? _blocks;
    private readonly Stream _file;

    public IndexedFasta(string path, FastaIndex index, BgzfIndex? blocks, CancellationToken cancellation)
    {
        _path = path;
        _index = index;
        _blocks = blocks;
        _file = blocks is null ? RawInput.Open(path, cancellation) : BgzfReader.Open(path, cancellation: cancellation);
    }

    /// <summary>Checks that the entry's header comes before its letters, and the next header or the file's end behind them.</summary>
    public void Verify(FastaIndexEntry entry)
    {
        ReadOnlySpan<byte> before = ReadAt(Math.Max(0, entry.Offset - Window), (int)Math.Min(Window, entry.Offset));
        if (before.Length < Math.Min(Window, entry.Offset) || (entry.Length > 0 && before is not [.., (byte)'\n' or (byte)'\r']))
            throw Stale();
        before = before.TrimEnd("\r\n"u8);
        int lineStart = before.LastIndexOfAny("\r\n"u8) + 1;
        if ((lineStart > 0 || entry.Offset <= Window) && !IsHeaderOf(before[lineStart..], entry.Name))
            throw Stale();

        ReadOnlySpan<byte> after = ReadAt(entry.OffsetOf(Math.Max(0, entry.Length - 1)), Window);
        if (entry.Length > 0 && after is not [> (byte)' ', ..])
            throw Stale();
        after = after[(entry.Length > 0 ? 1 : 0)..].TrimStart(" \t\r\n\u001A\uFEFF"u8);
        if (!after.IsEmpty && (after[0] != '>' || ReferenceEquals(entry, _index.Entries[^1])))
            throw Stale();
    }

    /// <summary>Letters of an entry that has been verified.</summary>
    public byte[] Read(FastaIndexEntry entry, long start, long end)
    {
        if (end - start > Array.MaxLength)
            throw SeqToolsException.Limit("RecordTooLong", $"{_path}: a sequence may have at most {Array.MaxLength} letters.", _path);
        byte[] letters = GC.AllocateUninitializedArray<byte>((int)(end - start));
        if (letters.Length == 0)
            return letters;

        MoveTo(entry.OffsetOf(start));
        var text = new PeekStream(_file);
        int gap = (int)(entry.LineBytes - entry.LineLetters);
        for (long at = start; at < end;)
        {
            Span<byte> line = letters.AsSpan((int)(at - start), (int)Math.Min(end - at, entry.LineLetters - at % entry.LineLetters));
            if (text.ReadAtLeast(line, line.Length, throwOnEndOfStream: false) < line.Length || default(LetterRules).IndexOfInvalid(line) >= 0)
                throw Stale();
            at += line.Length;
            if (at == end)
                break;
            if (text.Peek(gap).Length < gap || text.Peek(gap).ContainsAnyExceptInRange((byte)0, (byte)' '))
                throw Stale();
            text.Skip(gap);
        }

        return letters;
    }

    /// <summary>The alphabet that reading the file from its start would guess.</summary>
    public SequenceAlphabet GuessAlphabet()
    {
        var first = new ByteBuffer(Letters.GuessLength);
        for (int i = 0; i < _index.Entries.Count && first.Length < Letters.GuessLength; i++)
            first.Append(Read(_index.Entries[i], 0, Math.Min(_index.Entries[i].Length, Letters.GuessLength - first.Length)));
        return Letters.Guess(first.Written);
    }

    public void Dispose() => _file.Dispose();

    private static bool IsHeaderOf(ReadOnlySpan<byte> line, string name)
    {
        line = line.TrimStart("\uFEFF"u8);
        string header = Encoding.UTF8.GetString(Utf8.IsValid(line) ? line : TextDecoding.FromLegacy(line));
        return header.StartsWith('>') && header[1..].TrimStart(' ', '\t').Split(' ', '\t')[0] == name;
    }

    private ReadOnlySpan<byte> ReadAt(long offset, int count)
    {
        MoveTo(offset);
        var bytes = new byte[count];
        return bytes.AsSpan(0, _file.ReadAtLeast(bytes, count, throwOnEndOfStream: false));
    }

    private void MoveTo(long offset)
    {
        if (_file is RawInput plain)
            plain.MoveTo(offset <= plain.Size ? offset : throw Stale());
        else
            ((BgzfReader)_file).Seek(_blocks!.Find(offset) ?? throw Stale());
    }

    private SeqToolsException Stale() => SeqToolsException.Malformed("StaleIndex", _path, null, "it does not match its index. Did it change while it was read?");
}
