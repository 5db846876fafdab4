using System.Text;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Indexing;

/// <summary>An FM index of one or more references. It never changes, so any number of threads may search it.</summary>
public sealed class FmIndex : IEquatable<FmIndex>, IDisposable
{
    /// <summary>The most letters that an index holds, counting one more for each reference.</summary>
    public const long MaxLength = 4_000_000_000;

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

    /// <summary>Maps an index file into memory, after checking all of it. The file stays open until the index is disposed.</summary>
    public static FmIndex Load(string path, CancellationToken cancellation = default) => FmIndexFile.Read(path, new WorkProgress(cancellation));

    /// <summary>Writes the index to one file. An existing file is replaced only once the new one is complete.</summary>
    public void Save(string path, CancellationToken cancellation = default)
    {
        using SafeOutput output = SafeOutput.Create(path, cancellation: cancellation);
        FmIndexFile.Write(this, output, new WorkProgress(cancellation));
        output.Commit();
    }

    /// <summary>The number of exact occurrences of the pattern, on the forward strand. The empty pattern has none.</summary>
    public long Count(string pattern) => Count(Encoding.UTF8.GetBytes(pattern));

    /// <inheritdoc cref="Count(string)"/>
    public long Count(Sequence pattern) => Count(pattern.Segment);

    /// <summary>A cursor at the empty pattern, to be extended letter by letter.</summary>
    public FmIndexCursor GetCursor()
    {
        _memory.ThrowIfDisposed();
        return new FmIndexCursor(this);
    }

    /// <summary>Whether both hold the same references, by name and letters, in the same alphabet. Sampling and direction do not count.</summary>
    public bool Equals(FmIndex? other)
    {
        if (other is null || ReferenceEquals(this, other))
            return other is not null;
        using IndexMemory.Lease ours = Lease(), theirs = other.Lease();
        return Text.HasSameContent(other.Text);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as FmIndex);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Alphabet, Text.Length, References[0]);

    /// <summary>The alphabet and the size.</summary>
    public override string ToString() => $"{Alphabet} index of {Length} letters in {References.Count} reference{(References.Count == 1 ? "" : "s")}";

    /// <summary>Frees the memory and closes the file. A search that is running ends with an <see cref="ObjectDisposedException"/>.</summary>
    public void Dispose() => _memory.Dispose();

    /// <summary>Keeps the tables alive while they are read; throws if the index is disposed.</summary>
    internal IndexMemory.Lease Lease() => new(_memory);

    private long Count(ArraySegment<byte> pattern)
    {
        using IndexMemory.Lease lease = Lease();
        RowRange range = default;
        ExactSearch.Find(this, [pattern], new Span<RowRange>(ref range));
        return range.Count;
    }
}
