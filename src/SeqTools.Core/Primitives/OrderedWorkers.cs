using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;

namespace SeqTools.Primitives;

/// <summary>
/// Works on batches in parallel and hands them back in the order they came. One thread, the owner, submits
/// and takes. Threads start only as batches come, so a job of one batch, run with <see cref="SubmitLast"/>,
/// starts none. A worker's exception is thrown to the owner when that batch's turn comes.
/// </summary>
/// <param name="threads">The most workers.</param>
/// <param name="createWorker">Called once on each thread: the action that it returns may keep scratch memory.</param>
/// <param name="cancellation">Ends the owner's waits and, through the token that the actions get, the work.</param>
internal sealed class OrderedWorkers<TBatch>(
    int threads, Func<Action<TBatch, CancellationToken>> createWorker, CancellationToken cancellation) : IDisposable
    where TBatch : class
{
    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly List<Thread> _threads = [];
    private readonly Queue<Job> _inOrder = new();
    private readonly Queue<Job> _waiting = new(); // Also the lock for itself, _closed and every Job.IsDone.
    private bool _closed;

    /// <summary>Whether the owner should take a batch before it submits another, which bounds memory.</summary>
    public bool IsFull => _inOrder.Count >= 2 * threads + 2;

    /// <summary>Runs on the owner's thread about ten times a second while it waits for a batch.</summary>
    public Action? WhileWaiting { get; init; }

    public void Submit(TBatch batch)
    {
        var job = new Job(batch);
        _inOrder.Enqueue(job);
        lock (_waiting)
        {
            _waiting.Enqueue(job);
            Monitor.PulseAll(_waiting);
        }

        if (_threads.Count < threads)
        {
            var thread = new Thread(Work) { IsBackground = true, Name = "SeqTools worker" };
            thread.Start();
            _threads.Add(thread);
        }
    }

    /// <summary>Submits the final batch; if it is also the first, the owner works on it itself.</summary>
    public void SubmitLast(TBatch batch)
    {
        if (_threads.Count > 0)
        {
            Submit(batch);
            return;
        }

        createWorker()(batch, _stop.Token);
        _inOrder.Enqueue(new Job(batch) { IsDone = true });
    }

    /// <summary>Takes the oldest batch if it is done, waiting for it only while <see cref="IsFull"/>.</summary>
    public bool TryTake([NotNullWhen(true)] out TBatch? batch) => TryTake(IsFull, out batch);

    /// <summary>Waits for the oldest batch; false when none is left.</summary>
    public bool TakeRemaining([NotNullWhen(true)] out TBatch? batch) => TryTake(wait: true, out batch);

    /// <summary>Stops the work and waits until every thread has ended.</summary>
    public void Dispose()
    {
        lock (_waiting)
        {
            if (_closed)
                return;
            _closed = true;
            Monitor.PulseAll(_waiting);
        }

        _stop.Cancel();
        foreach (Thread thread in _threads)
            thread.Join();
        _stop.Dispose();
    }

    private bool TryTake(bool wait, [NotNullWhen(true)] out TBatch? batch)
    {
        batch = null;
        if (!_inOrder.TryPeek(out Job? job))
            return false;

        while (!IsDone(job, milliseconds: wait ? 100 : 0))
        {
            if (!wait)
                return false;
            cancellation.ThrowIfCancellationRequested();
            WhileWaiting?.Invoke();
        }

        _inOrder.Dequeue();
        job.Failure?.Throw();
        batch = job.Batch;
        return true;
    }

    private bool IsDone(Job job, int milliseconds)
    {
        lock (_waiting)
        {
            if (!job.IsDone && milliseconds > 0)
                Monitor.Wait(_waiting, milliseconds);
            return job.IsDone;
        }
    }

    private void Work()
    {
        Action<TBatch, CancellationToken>? worker = null;
        while (NextJob() is { } job)
        {
            try
            {
                worker ??= createWorker();
                worker(job.Batch, _stop.Token);
            }
            catch (Exception failure)
            {
                job.Failure = ExceptionDispatchInfo.Capture(failure);
                worker = null; // Its scratch memory may be half written.
            }

            lock (_waiting)
            {
                job.IsDone = true;
                Monitor.PulseAll(_waiting);
            }
        }
    }

    private Job? NextJob()
    {
        lock (_waiting)
        {
            while (!_closed && _waiting.Count == 0)
                Monitor.Wait(_waiting);
            return _closed ? null : _waiting.Dequeue();
        }
    }

    private sealed class Job(TBatch batch)
    {
        public TBatch Batch { get; } = batch;

        public bool IsDone { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }
    }
}
