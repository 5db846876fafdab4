using System.Runtime.InteropServices;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Mapping;

/// <summary>Holds the first pairs of a library, and learns its insert size from those whose mates both map well on their own.</summary>
internal sealed class InsertSizeLearner
{
    /// <summary>How many first pairs it learns from.</summary>
    public const int Pairs = 2048;

    private const int LeastQuality = 20;
    private const int BatchReads = 512;

    /// <summary>Interleaved.</summary>
    public List<SequenceRecord> Reads { get; } = [];

    public bool IsFull => Reads.Count >= 2 * Pairs;

    /// <summary>What to tell the user when <see cref="Learn"/> gives nothing.</summary>
    public static string FailureWarning =>
        $"Too few of the first pairs map facing each other to learn the insert size, so {InsertSize.Assumed.Mean} with a deviation of {InsertSize.Assumed.Deviation} is assumed.";

    /// <summary>Null if too few pairs map.</summary>
    public InsertSize? Learn(FmIndex index, CancellationToken cancellation)
    {
        using IndexMemory.Lease lease = index.Lease();
        using var mapper = new ReadMapper(index);
        List<int> lengths = [];
        for (int start = 0; start < Reads.Count; start += BatchReads)
        {
            ReadOnlySpan<ReadState> reads = mapper.Map(CollectionsMarshal.AsSpan(Reads).Slice(start, Math.Min(BatchReads, Reads.Count - start)), insert: null, cancellation);
            for (int i = 0; i + 1 < reads.Length; i += 2)
            {
                ReadState first = reads[i], second = reads[i + 1];
                if (Math.Min(first.MappingQuality, second.MappingQuality) >= LeastQuality
                    && Pairing.FragmentLength(first, first.Candidates[first.Chosen], second, second.Candidates[second.Chosen]) is > 0 and <= InsertSize.LargestMean and var length)
                    lengths.Add((int)length);
            }
        }

        return InsertSize.Estimate(lengths);
    }
}
