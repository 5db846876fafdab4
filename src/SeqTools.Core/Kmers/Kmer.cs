using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Kmers;

/// <summary>A k-mer or a minimiser at its place in a record.</summary>
public sealed class Kmer
{
    private readonly SequenceRecord _record;
    private readonly KmerShape _shape;
    private readonly ulong _seed;

    internal Kmer(SequenceRecord record, KmerShape shape, int start, ulong hash, ulong seed)
    {
        _record = record;
        _shape = shape;
        _seed = seed;
        Start = start;
        Hash = hash;
    }

    /// <summary>The record's id.</summary>
    public string Id => _record.Id;

    /// <summary>The 0-based position of the first letter on the forward strand.</summary>
    public long Start { get; }

    /// <summary>The position after the last letter.</summary>
    public long End => Start + _shape.Span;

    /// <summary>The strand that was hashed. It is Reverse only where the reverse complement has the smaller hash.</summary>
    public Strand Strand
    {
        get
        {
            ulong forward = 0;
            _shape.Hash(_record.Letters.AsSpan((int)Start, _shape.Span), canonical: false, _seed, new Span<ulong>(ref forward));
            return forward == Hash ? Strand.Forward : Strand.Reverse;
        }
    }

    /// <summary>The letters that were hashed, as upper-case DNA, with a hyphen for each gap of the shape.</summary>
    public Sequence Sequence => new(_shape.Spell(Hash ^ _seed), SequenceAlphabet.Dna);

    /// <summary>The hash. A minimiser's is XORed with the seed.</summary>
    public ulong Hash { get; }

    /// <summary>The letters.</summary>
    public override string ToString() => Sequence.ToString();
}
