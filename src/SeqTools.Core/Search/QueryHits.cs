using System.Runtime.InteropServices;
using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Search;

/// <summary>
/// All the hits of one query, packed. Each holds its edits, so a hit needs no text and outlives its index.
/// </summary>
internal sealed class QueryHits(SequenceRecord query, IReadOnlyList<ReferenceInfo> references, SequenceAlphabet alphabet)
{
    private static long s_exports;

    private long _firstExport;
    private HashSet<long>? _laterExports;

    public SequenceRecord Query { get; } = query;

    /// <summary>The same object for every hit in one index.</summary>
    public IReadOnlyList<ReferenceInfo> References { get; } = references;

    public SequenceAlphabet Alphabet { get; } = alphabet;

    public int Count { get; init; }

    /// <summary>The sites, then the edits.</summary>
    public uint[] Words { get; init; } = [];

    /// <summary>That of the hits with the fewest errors.</summary>
    public byte MappingQuality { get; init; }

    public bool IsCapped { get; init; }

    public ReadOnlySpan<Site> Sites => MemoryMarshal.Cast<uint, Site>(Words.AsSpan(0, Count * Site.Words));

    /// <summary>A number by which one export marks the queries that it has seen.</summary>
    public static long NewExport() => Interlocked.Increment(ref s_exports);

    public ReadOnlySpan<Edit> EditsOf(in Site site) =>
        MemoryMarshal.Cast<uint, Edit>(Words.AsSpan(Count * Site.Words + site.FirstEdit, site.EditCount));

    /// <summary>True the first time that an export asks: that hit is the query's primary line.</summary>
    public bool ClaimPrimary(long export)
    {
        if (_firstExport == export)
            return false;
        if (Interlocked.CompareExchange(ref _firstExport, export, 0) == 0)
            return true;

        HashSet<long> later = LazyInitializer.EnsureInitialized(ref _laterExports, () => []);
        lock (later)
            return later.Add(export);
    }
}
