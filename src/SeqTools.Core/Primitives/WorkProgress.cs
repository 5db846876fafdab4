namespace SeqTools.Primitives;

/// <summary>How far one long piece of work has come. Its threads report; whoever shows progress reads.</summary>
internal sealed class WorkProgress(CancellationToken cancellation = default)
{
    private long _done;
    private long _total;

    public CancellationToken Cancellation { get; } = cancellation;

    public string Stage { get; private set; } = "Starting";

    /// <summary>The share of the stage that is done, from 0 to 1.</summary>
    public double Fraction => Math.Min(1, Volatile.Read(ref _done) / Math.Max(1.0, _total));

    public void Begin(string stage, long steps)
    {
        Cancellation.ThrowIfCancellationRequested();
        Volatile.Write(ref _done, 0);
        _total = steps;
        Stage = stage;
    }

    /// <summary>Counts steps as done, and throws if the work is cancelled.</summary>
    public void Advance(long steps)
    {
        Interlocked.Add(ref _done, steps);
        Cancellation.ThrowIfCancellationRequested();
    }
}
