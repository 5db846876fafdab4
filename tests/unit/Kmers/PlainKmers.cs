using SeqTools.Alphabets;
using SeqTools.Kmers;
using SeqTools.Sequences;

namespace SeqTools.Tests.Kmers;

/// <summary>K-mers by their definition, on strings.</summary>
internal static class PlainKmers
{
    public static SequenceRecord Dna(string letters, string id = "s") => new(id, new Sequence(letters, SequenceAlphabet.Dna));

    public static string ReverseComplement(string letters) => string.Concat(letters.Reverse().Select(letter => "TGCAN"["ACGTN".IndexOf(letter)]));

    public static IEnumerable<(long Start, ulong Hash)> Of(string letters, string shape, bool canonical, ulong seed = 0)
    {
        letters = letters.ToUpperInvariant().Replace('U', 'T');
        for (int start = 0; start + shape.Length <= letters.Length; start++)
        {
            string span = letters.Substring(start, shape.Length);
            if (span.All("ACGT".Contains))
                yield return (start, canonical ? Math.Min(Hash(span, shape) ^ seed, Hash(ReverseComplement(span), shape) ^ seed) : Hash(span, shape) ^ seed);
        }
    }

    /// <summary>The smallest hash of each window; null where the window holds an N.</summary>
    public static ulong?[] WindowMinima(string letters, string shape, int window)
    {
        ulong?[] hashes = new ulong?[letters.Length];
        foreach ((long start, ulong hash) in Of(letters, shape, canonical: true, KmerViews.DefaultSeed))
            hashes[start] = hash;
        return [.. Enumerable.Range(0, Math.Max(0, letters.Length - window + 1))
            .Select(start => hashes[start..(start + window - shape.Length + 1)])
            .Select(kmers => kmers.Contains(null) ? null : kmers.Min())];
    }

    private static ulong Hash(string span, string shape) =>
        span.Where((_, i) => shape[^(i + 1)] == '1').Aggregate(0UL, (hash, letter) => 4 * hash + (ulong)"ACGT".IndexOf(letter));
}
