using System.Text;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>
/// Finds optimal alignments on the calling thread; use one aligner for each thread. Unless the options name an
/// alphabet, the first pair decides it for all that follow.
/// </summary>
public sealed class PairwiseAligner : IDisposable
{
    private readonly AlignmentOptions _options;
    private PairScheduler? _scheduler;
    private bool _disposed;

    /// <summary>Makes an aligner, and refuses options that do not go together.</summary>
    public PairwiseAligner(AlignmentOptions? options = null)
    {
        _options = options ?? new AlignmentOptions();
        AlignmentRules.Check(_options);
    }

    /// <summary>Aligns bare letters, named seq1 and seq2. The result is null if it scores less than the options demand.</summary>
    public PairwiseAlignment? Align(string reference, string query) => Align(Name("seq1", reference), Name("seq2", query));

    /// <summary>Aligns one pair. The result is null if it scores less than the options demand.</summary>
    public PairwiseAlignment? Align(SequenceRecord reference, SequenceRecord query, CancellationToken cancellation = default) =>
        AlignAll([new SequencePair(reference, query)], cancellation).FirstOrDefault();

    /// <summary>Aligns many pairs, which is several times faster than one by one. Results keep the order, without those that score too little.</summary>
    public IEnumerable<PairwiseAlignment> AlignAll(IEnumerable<SequencePair> pairs, CancellationToken cancellation = default)
    {
        var progress = new WorkProgress(cancellation);
        foreach (SequencePair[] batch in pairs.Chunk(PairScheduler.BatchPairs))
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            _scheduler ??= new PairScheduler(new AlignmentRules(_options, batch[0]));
            foreach (PairwiseAlignment result in _scheduler.Align(batch, progress))
                yield return result;
        }
    }

    /// <summary>Frees the scratch memory.</summary>
    public void Dispose()
    {
        _disposed = true;
        _scheduler?.Dispose();
    }

    private static SequenceRecord Name(string id, string letters)
    {
        var sequence = new Sequence(letters);
        return new SequenceRecord(Encoding.ASCII.GetBytes(id), sequence.Segment, default, sequence.Alphabet) { IsUnnamed = true };
    }
}
