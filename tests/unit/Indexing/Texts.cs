using System.Text;
using SeqTools.Alphabets;
using SeqTools.Indexing;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Indexing;

/// <summary>References that are hard to index, and plain answers about them.</summary>
internal static class Texts
{
    /// <summary>Each character is one byte, so that Text can hold all 256.</summary>
    public static FmIndex Index(IEnumerable<string> references, FmIndexOptions? options = null) =>
        FmIndex.Build(references.Select((letters, i) => new SequenceRecord($"r{i}", Of(letters, options?.Alphabet ?? SequenceAlphabet.Dna))), options);

    public static Sequence Of(string letters, SequenceAlphabet alphabet) => new(Encoding.Latin1.GetBytes(letters), alphabet);

    /// <summary>Random pieces, runs, short periods and exact copies, in a few references of which some are empty.</summary>
    public static string[] Draw(Random random, SequenceAlphabet alphabet, int length)
    {
        string letters = alphabet switch
        {
            SequenceAlphabet.Text => new string([.. Enumerable.Range(0, 1 << random.Next(9)).Select(value => (char)value)]),
            SequenceAlphabet.Protein => "ACDEFGHIKLMNPQRSTVWYXacd*"[..random.Next(1, 26)],
            _ => random.Next(3) == 0 ? "ACGTacguNnRY" : "ACGT",
        };
        string text = random.Letters(1, letters);
        while (text.Length < length)
        {
            int size = random.Next(1, length / 3 + 2), from = random.Next(text.Length);
            text += random.Next(5) switch
            {
                0 => string.Concat(Enumerable.Repeat(random.Letters(random.Next(1, 6), letters), size))[..size],
                1 => text.Substring(from, Math.Min(size, text.Length - from)),
                2 when alphabet.IsNucleotide() => new string('N', size / 4),
                _ => random.Letters(size, letters),
            };
        }

        int[] cuts = [0, .. Enumerable.Range(0, random.Next(3) * random.Next(8)).Select(_ => random.Next(text.Length + 1)).Order(), text.Length];
        return [.. cuts.Zip(cuts.Skip(1), (start, end) => text[start..end])];
    }

    /// <summary>The letters as an index gives them back.</summary>
    public static string Normal(string letters, SequenceAlphabet alphabet) => alphabet switch
    {
        SequenceAlphabet.Text => letters,
        SequenceAlphabet.Protein => letters.ToUpperInvariant(),
        SequenceAlphabet.Rna => letters.ToUpperInvariant().Replace('T', 'U'),
        _ => letters.ToUpperInvariant().Replace('U', 'T'),
    };

    public static List<(int Reference, long Start)> Occurrences(string[] references, string pattern, SequenceAlphabet alphabet) =>
    [
        .. from reference in Enumerable.Range(0, references.Length)
           from start in Enumerable.Range(0, Math.Max(0, references[reference].Length - pattern.Length + 1))
           where Enumerable.Range(0, pattern.Length).All(i => alphabet.AreSame((byte)references[reference][start + i], (byte)pattern[i]))
           select (reference, (long)start),
    ];
}
