using System.Text;
using SeqTools.Alphabets;
using SeqTools.Indexing;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Search;

/// <summary>Seeded references and queries that are hard for a search: repeats, periods, N runs, short references and ends.</summary>
internal static class SearchCases
{
    public static SequenceRecord Record(string letters, string id = "q") => new(id, new Sequence(letters));

    public static FmIndex Index(string[] references, FmIndexOptions options = null) =>
        FmIndex.Build(references.Select((letters, i) => Record(letters, $"r{i}")), (options ?? new() { Alphabet = SequenceAlphabet.Dna }) with { Threads = 1 });

    public static string[] References(this Random random, int length, int joins, string letters, string ambiguous = "")
    {
        var text = new StringBuilder(random.Letters(8, letters));
        while (text.Length < length)
        {
            int size = random.Next(1, 40), from = random.Next(text.Length);
            text.Append(random.Next(10) switch
            {
                < 3 => random.Mutate(text.ToString(from, Math.Min(2 * size, text.Length - from)), random.Next(3), letters),
                < 5 => string.Concat(Enumerable.Repeat(random.Letters(random.Next(1, 4), letters), size / 3)),
                5 when ambiguous != "" => random.Next(2) == 0 ? new string(ambiguous[0], size / 4) : random.Letters(1, ambiguous),
                _ => random.Letters(size, letters),
            });
        }

        int[] cuts = [0, .. Enumerable.Range(0, joins).Select(_ => random.Next(text.Length)).Order(), text.Length];
        return [.. cuts.Zip(cuts.Skip(1), (start, end) => text.ToString(start, end - start))];
    }

    /// <summary>A mutated piece of the references, often at an end of one or across a join.</summary>
    public static string Query(this Random random, string[] references, int length, int errors, string letters)
    {
        string joined = string.Concat(references);
        int border = references.Take(random.Next(references.Length + 1)).Sum(reference => reference.Length);
        int start = random.Next(4) switch { 0 => border + random.Next(-2, 2), 1 => border - length + random.Next(-1, 3), _ => random.Next(joined.Length) };
        start = Math.Clamp(start, 0, Math.Max(0, joined.Length - length));
        return random.Mutate(joined.Substring(start, Math.Min(length, joined.Length)), errors, letters);
    }

    public static string Mutate(this Random random, string text, int errors, string letters)
    {
        for (int i = 0; i < errors && text.Length > 1; i++)
        {
            int at = random.Next(5) == 0 ? random.Next(2) * (text.Length - 1) : random.Next(text.Length), kind = random.Next(4);
            text = text[..at] + (kind == 0 ? "" : random.Letters(1, letters)) + text[(kind == 1 ? at : at + 1)..];
        }

        return text;
    }
}
