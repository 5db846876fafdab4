using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Alignment;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Alignment;

/// <summary>Gathers pairs into batches, aligns those on workers, and emits the results in order on the pipeline's thread.</summary>
/// <param name="options">They have passed their check.</param>
/// <param name="threads">The most workers.</param>
/// <param name="emit">Gets each batch's results.</param>
/// <param name="report">Gets the number of pairs that are done and, while a large one is waited for, the share of it that is.</param>
/// <param name="cancellation">Ends the waits and the work.</param>
internal sealed class AlignmentWorkers(
    AlignmentOptions options, int threads, Action<IReadOnlyList<object>> emit, Action<long, double?> report, CancellationToken cancellation) : IDisposable
{
    // Some tens of milliseconds of work, so that long pairs spread over the threads.
    private const long BatchCells = 1 << 29;
    private const int PollMilliseconds = 100;

    private readonly ConcurrentQueue<PairScheduler> _schedulers = new();
    private readonly Queue<Batch> _running = new();
    private OrderedWorkers<Batch>? _workers;
    private Batch _open = new();
    private long _done;

    [MethodImpl(Hot.Kernel)]
    public void Add(SequencePair pair)
    {
        _workers ??= Start(new AlignmentRules(options, pair));
        _open.Pairs.Add(pair);
        _open.Cells += (pair.Reference.Length + 1) * (pair.Query.Length + 1);
        if (_open.Pairs.Count < PairScheduler.BatchPairs && _open.Cells < BatchCells)
            return;

        _running.Enqueue(_open);
        _workers.Submit(_open);
        _open = new Batch();
        while (_running.TryPeek(out Batch? oldest) && (_workers.IsFull || oldest.Done.Task.IsCompleted))
            EmitOldest(_workers);
    }

    public void Finish()
    {
        if (_workers is null)
            return;
        _running.Enqueue(_open);
        _workers.SubmitLast(_open);
        while (_running.Count > 0)
            EmitOldest(_workers);
    }

    public void Dispose()
    {
        _workers?.Dispose();
        while (_schedulers.TryDequeue(out PairScheduler? scheduler))
            scheduler.Dispose();
    }

    private OrderedWorkers<Batch> Start(AlignmentRules rules) => new(
        threads,
        () =>
        {
            var scheduler = new PairScheduler(rules);
            _schedulers.Enqueue(scheduler);
            return (batch, stop) => batch.Align(scheduler, stop);
        },
        cancellation);

    private void EmitOldest(OrderedWorkers<Batch> workers)
    {
        Batch batch = _running.Dequeue();
        while (!batch.Done.Task.Wait(PollMilliseconds, cancellation))
            report(_done, batch.Progress?.Fraction);
        workers.TakeRemaining(out _); // It throws what the worker threw.
        emit(batch.Results);
        report(_done += batch.Pairs.Count, null);
    }

    private sealed class Batch
    {
        public List<SequencePair> Pairs { get; } = [];

        public long Cells { get; set; }

        public PairwiseAlignment[] Results { get; private set; } = [];

        public WorkProgress? Progress { get; private set; }

        public TaskCompletionSource Done { get; } = new();

        public void Align(PairScheduler scheduler, CancellationToken stop)
        {
            try
            {
                Results = scheduler.Align(CollectionsMarshal.AsSpan(Pairs), Progress = new WorkProgress(stop));
            }
            finally
            {
                Done.SetResult();
            }
        }
    }
}
