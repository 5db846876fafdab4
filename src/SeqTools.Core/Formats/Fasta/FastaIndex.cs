using System.Buffers.Text;
using System.Text;
using SeqTools.Primitives;

namespace SeqTools.Formats.Fasta;

/// <summary>One line of a .fai file.</summary>
/// <param name="Name">The id.</param>
/// <param name="Length">The number of letters.</param>
/// <param name="Offset">Where the first letter lies in the uncompressed file.</param>
/// <param name="LineLetters">The letters in each line but the last.</param>
/// <param name="LineBytes">The bytes of such a line, with its end.</param>
internal sealed record FastaIndexEntry(string Name, long Length, long Offset, long LineLetters, long LineBytes)
{
    public long OffsetOf(long letter) => Length == 0 ? Offset : Offset + letter / LineLetters * LineBytes + letter % LineLetters;
}

/// <summary>The .fai index of a FASTA file, as faidx(5) describes it.</summary>
internal sealed class FastaIndex
{
    private readonly Dictionary<string, FastaIndexEntry> _byName = new(StringComparer.Ordinal);

    public List<FastaIndexEntry> Entries { get; } = [];

    public FastaIndexEntry? this[string name] => _byName.GetValueOrDefault(name);

    /// <summary>The index in a file, or null if it is damaged.</summary>
    public static FastaIndex? Read(InputFile input)
    {
        const long Largest = 1L << 48; // Keeps the arithmetic on offsets from overflowing.
        var index = new FastaIndex();
        var lines = new LineReader(input);
        Span<long> numbers = stackalloc long[4];
        while (lines.TryRead(out ArraySegment<byte> line))
        {
            int tab = line.AsSpan().IndexOf((byte)'\t');
            ReadOnlySpan<byte> rest = tab < 0 ? default : line.AsSpan(tab);
            foreach (ref long number in numbers)
            {
                if (rest is not [(byte)'\t', ..] || !Utf8Parser.TryParse(rest[1..], out number, out int used) || number is < 0 or > Largest)
                    return null;
                rest = rest[(1 + used)..];
            }

            var entry = new FastaIndexEntry(Encoding.UTF8.GetString(line.AsSpan(0, tab)), numbers[0], numbers[1], numbers[2], numbers[3]);
            bool isSound = entry.Length == 0 || (entry.LineLetters > 0 && entry.LineBytes - entry.LineLetters is >= 0 and < 1024);
            if (!rest.IsEmpty || !isSound || !index.TryAdd(entry))
                return null;
        }

        return index;
    }

    /// <summary>False if the name is taken.</summary>
    public bool TryAdd(FastaIndexEntry entry)
    {
        if (!_byName.TryAdd(entry.Name, entry))
            return false;
        Entries.Add(entry);
        return true;
    }

    public ReadOnlySpan<byte> ToBytes()
    {
        var text = new ByteBuffer();
        foreach (FastaIndexEntry entry in Entries)
            text.Append($"{entry.Name}\t{entry.Length}\t{entry.Offset}\t{entry.LineLetters}\t{entry.LineBytes}\n");
        return text.Written;
    }
}
