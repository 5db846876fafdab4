using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Kmers;

/// <summary>
/// The k-mers and minimisers of a record, made as they are asked for. A minimiser is the smallest k-mer, of either
/// strand, in a window (Roberts et al. 2004). The window is searched again only when its minimiser leaves it, which
/// takes constant time for each letter on average.
/// </summary>
public static class KmerViews
{
    /// <summary>The seed that SeqAn3's minimiser_hash uses unless it is given another.</summary>
    public const ulong DefaultSeed = 0x8F3F73B5CF1C9ADE;

    internal const int LongestWindow = 10_000;

    private const int BlockSize = 1024;

    /// <summary>Every k-mer whose span holds only A, C, G, T and U, from left to right.</summary>
    /// <param name="record">DNA or RNA.</param>
    /// <param name="shape">The letters that count.</param>
    /// <param name="canonical">Whether to take the k-mer or its reverse complement, whichever has the smaller hash.</param>
    public static IEnumerable<Kmer> Kmers(this SequenceRecord record, KmerShape shape, bool canonical = false) =>
        Hashes(record.AsNucleotides(), shape, canonical, 0).Select(kmer => new Kmer(record, shape, kmer.Start, kmer.Hash, 0));

    /// <summary>
    /// The minimisers, as SeqAn3's minimiser_hash gives them. Each stretch between ambiguity codes is taken on its own,
    /// and one that is shorter than a window has one minimiser.
    /// </summary>
    /// <param name="record">DNA or RNA.</param>
    /// <param name="shape">The letters that count.</param>
    /// <param name="window">The length of a window in letters.</param>
    /// <param name="seed">What the hashes are XORed with before they are compared; 0 orders k-mers by their letters.</param>
    public static IEnumerable<Kmer> Minimizers(this SequenceRecord record, KmerShape shape, int window, ulong seed = DefaultSeed)
    {
        CheckWindow(shape, window);
        return Smallest(Hashes(record.AsNucleotides(), shape, canonical: true, seed), window - shape.Span + 1)
            .Select(kmer => new Kmer(record, shape, kmer.Start, kmer.Hash, seed));
    }

    internal static void CheckWindow(KmerShape shape, int window)
    {
        if (window < shape.Span || window > LongestWindow)
            throw SeqToolsException.Argument("InvalidWindow", $"The window must be from {shape.Span} letters, the length of a k-mer, to {LongestWindow}, not {window}.", window);
    }

    private static IEnumerable<(int Start, ulong Hash)> Hashes(SequenceRecord record, KmerShape shape, bool canonical, ulong seed)
    {
        ulong[] hashes = new ulong[Math.Min(BlockSize, record.Length)];
        for (var runs = new BaseRuns(shape.Span, BlockSize); runs.MoveNext(record.Letters);)
        {
            int count = shape.Hash(record.Letters[runs.Start..runs.End], canonical, seed, hashes);
            for (int i = 0; i < count; i++)
                yield return (runs.Start + i, hashes[i]);
        }
    }

    /// <summary>A minimiser stays until a smaller one enters or it leaves; a search takes the last of equals.</summary>
    private static IEnumerable<(int Start, ulong Hash)> Smallest(IEnumerable<(int Start, ulong Hash)> kmers, int width)
    {
        ulong[] recent = new ulong[width];
        (int Start, ulong Hash) best = default;
        int seen = 0, previous = -1;
        foreach ((int start, ulong hash) in kmers)
        {
            if (start != previous + 1)
            {
                if (seen > 0 && seen < width)
                    yield return best;
                seen = 0;
            }

            previous = start;
            recent[start % width] = hash;
            if (++seen <= width)
            {
                if (seen == 1 || hash <= best.Hash)
                    best = (start, hash);
                if (seen == width)
                    yield return best;
            }
            else if (best.Start == start - width || hash < best.Hash)
            {
                bool hasLeft = best.Start == start - width;
                best = (start, hash);
                for (int earlier = start - 1; hasLeft && earlier > start - width; earlier--)
                {
                    if (recent[earlier % width] < best.Hash)
                        best = (earlier, recent[earlier % width]);
                }

                yield return best;
            }
        }

        if (seen > 0 && seen < width)
            yield return best;
    }
}
