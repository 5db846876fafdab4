using System.Collections.ObjectModel;
using SeqTools.Kmers;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Filters;

/// <summary>
/// A Bloom filter of k-mers or minimisers for each of its bins, interleaved; a plain filter has one bin. It never
/// changes, so any number of threads may search it.
/// </summary>
public sealed unsafe class BloomFilter : IDisposable
{
    private readonly IndexMemory _memory;

    internal BloomFilter(FilterLayout layout, KmerShape shape, int window, long fullest, string[] bins, IndexMemory memory, byte* table)
    {
        _memory = memory;
        Layout = layout;
        Shape = shape;
        Window = window;
        Fullest = fullest;
        Bins = new NameList(bins);
        Table = table;
    }

    /// <summary>The number of bins.</summary>
    public int BinCount => Layout.Bins;

    /// <summary>The number of letters of a k-mer that count.</summary>
    public int KmerSize => Shape.Size;

    /// <summary>The shape of the k-mers.</summary>
    public KmerShape Shape { get; }

    /// <summary>The length in letters of the windows whose minimisers are stored; that of a k-mer if all are stored.</summary>
    public int Window { get; }

    /// <summary>The bits that each k-mer sets.</summary>
    public int HashCount => Layout.HashCount;

    /// <summary>The size of the table in bytes.</summary>
    public long Size => (Layout.EmptyRow + 7) / 8;

    /// <summary>How often the fullest bin is expected to claim a k-mer that it lacks.</summary>
    public double FalsePositiveRate => Layout.FalsePositiveRate(Fullest);

    /// <summary>The bins' names, in the order they were given.</summary>
    public IReadOnlyList<string> Bins { get; }

    internal FilterLayout Layout { get; }

    /// <summary>About how many different k-mers the fullest bin has.</summary>
    internal long Fullest { get; }

    /// <summary>Valid only under a <see cref="Lease"/>.</summary>
    internal byte* Table { get; }

    /// <summary>Builds a filter of both strands of the bins.</summary>
    public static BloomFilter Build(IEnumerable<FilterBin> bins, BloomFilterOptions? options = null, CancellationToken cancellation = default) =>
        new FilterBuilder([.. bins], options ?? new(), new WorkProgress(cancellation)).Build();

    /// <summary>Maps a saved filter into memory, and checks it.</summary>
    public static BloomFilter Load(string path, CancellationToken cancellation = default) => FilterFile.Read(path, new WorkProgress(cancellation));

    /// <summary>Writes the filter to a file, which is replaced only once the new one is complete.</summary>
    public void Save(string path, CancellationToken cancellation = default)
    {
        using SafeOutput output = SafeOutput.Create(Path.GetFullPath(path), cancellation: cancellation);
        FilterFile.Write(this, output, new WorkProgress(cancellation));
        output.Commit();
    }

    /// <summary>
    /// The bins that may hold each read, by read and then by bin. None is missed that holds it, on either strand, with at
    /// most so many substitutions, insertions and deletions.
    /// </summary>
    public IReadOnlyList<FilterHit> Search(IEnumerable<SequenceRecord> reads, int errors = 0, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(errors);
        List<FilterHit> all = [];
        using var search = new BatchedFilterSearch(this, new FilterQuery(errors), Environment.ProcessorCount, asTable: false, (hits, _) => all.AddRange(hits), cancellation);
        foreach (SequenceRecord read in reads)
            search.Add(read);
        search.Finish();
        return all;
    }

    /// <summary>Frees the memory and closes the file. A search that is running ends with an <see cref="ObjectDisposedException"/>.</summary>
    public void Dispose() => _memory.Dispose();

    /// <summary>Keeps the table alive while it is read; throws if the filter is disposed.</summary>
    internal IndexMemory.Lease Lease() => new(_memory);

    /// <summary>Its text is what Export-Csv writes.</summary>
    private sealed class NameList(string[] names) : ReadOnlyCollection<string>(names)
    {
        public override string ToString() => string.Join(", ", this);
    }
}
