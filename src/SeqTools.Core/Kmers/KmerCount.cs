using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Kmers;

/// <summary>How often a k-mer occurs.</summary>
public sealed class KmerCount
{
    private readonly KmerShape _shape;

    internal KmerCount(KmerShape shape, ulong hash, long count)
    {
        _shape = shape;
        Hash = hash;
        Count = count;
    }

    /// <summary>The letters, as upper-case DNA, with a hyphen for each gap of the shape.</summary>
    public Sequence Sequence => new(_shape.Spell(Hash), SequenceAlphabet.Dna);

    /// <summary>The number of occurrences.</summary>
    public long Count { get; }

    /// <summary>The k-mer's hash.</summary>
    public ulong Hash { get; }

    /// <summary>The letters and the count.</summary>
    public override string ToString() => $"{Sequence} {Count}";
}

/// <summary>One bar of a k-mer spectrum.</summary>
/// <param name="Count">A number of occurrences.</param>
/// <param name="Kmers">How many different k-mers occur that often.</param>
public sealed record KmerFrequency(long Count, long Kmers);
