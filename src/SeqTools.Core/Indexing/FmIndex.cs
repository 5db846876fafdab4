using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Indexing;

/// <summary>An FM index of one or more references. It never changes, so any number of threads may search it.</summary>
public sealed class FmIndex : IDisposable
{
    private readonly IndexMemory _memory;

    internal FmIndex(IndexMemory memory, IndexedText text, RankLines forward, RankLines? reverse, SuffixSamples samples, KmerTable kmers)
    {
        _memory = memory;
        Text = text;
        Forward = forward;
        Reverse = reverse ?? default;
        IsBidirectional = reverse is not null;
        Samples = samples;
        Kmers = kmers;
    }

    /// <summary>The number of letters in all references.</summary>
    public long Length => Text.Length - References.Count;

    /// <summary>The references, in the order they were given.</summary>
    public IReadOnlyList<ReferenceInfo> References => Text.References;

    /// <summary>What the letters stand for.</summary>
    public SequenceAlphabet Alphabet => Text.Alphabet;

    /// <summary>One text position in so many is stored.</summary>
    public int Sampling => Samples.Sampling;

    /// <summary>Whether the index also has the table of the reversed text.</summary>
    public bool IsBidirectional { get; }

    // Everything below points into memory that only a lease keeps alive.
    internal IndexedText Text { get; }

    /// <summary>Extends a pattern to the left. Wrap it in a <see cref="DnaRankTable"/> or a <see cref="GeneralRankTable"/>.</summary>
    internal RankLines Forward { get; }

    /// <summary>Extends a pattern to the right, if <see cref="IsBidirectional"/>.</summary>
    internal RankLines Reverse { get; }

    internal SuffixSamples Samples { get; }

    internal KmerTable Kmers { get; }

    /// <summary>The range of the empty pattern.</summary>
    internal RowRange AllRows => new(0, 0, Text.Length);

    /// <summary>Indexes the references.</summary>
    public static FmIndex Build(IEnumerable<SequenceRecord> references, FmIndexOptions? options = null, CancellationToken cancellation = default)
    {
        using var builder = new FmIndexBuilder(options ?? new FmIndexOptions());
        foreach (SequenceRecord reference in references)
            builder.Add(reference, cancellation);
        return builder.Build(new WorkProgress(cancellation));
    }

    /// <summary>Frees the memory and closes the file. A search that is running ends with an <see cref="ObjectDisposedException"/>.</summary>
    public void Dispose() => _memory.Dispose();

    /// <summary>Keeps the tables alive while they are read; throws if the index is disposed.</summary>
    internal IndexMemory.Lease Lease() => new(_memory);
}
