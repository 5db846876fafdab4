using System.Globalization;
using System.Text;
using SeqTools.Formats;

namespace SeqTools.Bench;

/// <summary>
/// Writes NAME.fa: a source's letters over and over, with substitutions, cut into references. NAME.reads.fa gets
/// reads from the text's last quarter, each with one substitution and named REFERENCE:START.
/// </summary>
internal static class MakeReferences
{
    private const int ReadLength = 100, Reads = 2000;

    /// <param name="arguments">NAME, the source FASTA, the letters in all and in a reference, and the letters to a substitution (0 for none).</param>
    public static void Run(string[] arguments)
    {
        ReadOnlySpan<byte> source = SequenceReader.ReadAll(arguments[1]).First().Letters;
        long[] numbers = [.. arguments[2..].Select(number => long.Parse(number, CultureInfo.InvariantCulture))];
        (long total, long longest, long spacing) = (numbers[0], numbers[1], numbers[2]);
        var random = new Random(1);
        using var references = new FileStream($"{arguments[0]}.fa", FileMode.Create, FileAccess.Write, FileShare.None, 1 << 20);
        using var reads = new StreamWriter($"{arguments[0]}.reads.fa");
        byte[] buffer = new byte[longest];
        long nextRead = total - total / 4;
        for (long done = 0; done < total; done += longest)
        {
            Span<byte> letters = buffer.AsSpan(0, (int)Math.Min(longest, total - done));
            for (int i = 0, from = (int)(done % source.Length); i < letters.Length; i++, from = from + 1 == source.Length ? 0 : from + 1)
                letters[i] = source[from];
            for (long count = spacing == 0 ? 0 : letters.Length / spacing; count > 0; count--)
                Substitute(ref letters[random.Next(letters.Length)], random);

            string name = $"part{done / longest + 1}";
            references.Write(Encoding.ASCII.GetBytes($">{name}\n"));
            for (int i = 0; i < letters.Length; i += 80)
            {
                references.Write(letters[i..Math.Min(letters.Length, i + 80)]);
                references.WriteByte((byte)'\n');
            }

            for (; nextRead + ReadLength <= done + letters.Length; nextRead += total / 4 / Reads + 1)
            {
                int start = (int)Math.Max(0, nextRead - done);
                byte[] read = letters.Slice(start, Math.Min(ReadLength, letters.Length)).ToArray();
                Substitute(ref read[random.Next(20, read.Length - 20)], random);
                if (!read.AsSpan().ContainsAnyExcept("ACGT"u8))
                    reads.Write($">{name}:{start}\n{Encoding.ASCII.GetString(read)}\n");
            }
        }
    }

    private static void Substitute(ref byte letter, Random random)
    {
        if ("ACGT"u8.IndexOf(letter) is >= 0 and int code)
            letter = "ACGT"u8[(code + random.Next(1, 4)) % 4];
    }
}
