using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;

namespace SeqTools.Primitives;

/// <summary>
/// Makes items on a thread of its own, a bounded weight ahead of the one thread that takes them. An item counts
/// until the next is asked for, so that after a huge one nothing is read ahead. A failure is thrown in its turn.
/// </summary>
internal sealed class ReadAhead<T> : IDisposable
    where T : class
{
    private readonly Queue<(T Item, long Weight)> _ready = new(); // Also the lock for the fields below.
    private readonly CancellationTokenSource _stop;
    private readonly Thread _thread;
    private readonly long _limit;
    private long _weight;
    private long _takenWeight;
    private bool _ended;
    private bool _closed;
    private ExceptionDispatchInfo? _failure;

    /// <param name="produce">The next item and its weight; a null item ends the series.</param>
    /// <param name="limit">The weight at which the thread pauses.</param>
    /// <param name="stop">Ends the taker's waits. Disposing cancels it, which must make <paramref name="produce"/> return.</param>
    public ReadAhead(Func<(T? Item, long Weight)> produce, long limit, CancellationTokenSource stop)
    {
        _limit = limit;
        _stop = stop;
        _thread = new Thread(() => Produce(produce)) { IsBackground = true, Name = "SeqTools reader" };
        _thread.Start();
    }

    /// <summary>Gives up the item taken last and waits a while; true if <see cref="TryTake"/> would not wait.</summary>
    public bool Wait(int milliseconds)
    {
        _stop.Token.ThrowIfCancellationRequested();
        lock (_ready)
        {
            // Waking the thread only at half the limit lets it work in long runs.
            bool wasHigh = _weight > _limit / 2;
            _weight -= _takenWeight;
            _takenWeight = 0;
            if (wasHigh && _weight <= _limit / 2)
                Monitor.PulseAll(_ready);
            if (_ready.Count == 0 && !_ended)
                Monitor.Wait(_ready, milliseconds);
            return _ready.Count > 0 || _ended;
        }
    }

    public bool TryTake([NotNullWhen(true)] out T? item)
    {
        while (!Wait(100))
        {
        }

        lock (_ready)
        {
            if (_ready.TryDequeue(out (T Item, long Weight) next))
            {
                (item, _takenWeight) = next;
                return true;
            }
        }

        _failure?.Throw();
        item = null;
        return false;
    }

    public void Dispose()
    {
        lock (_ready)
        {
            if (_closed)
                return;
            _closed = true;
            Monitor.PulseAll(_ready);
        }

        _stop.Cancel();
        _thread.Join();
        _ready.Clear();
    }

    private void Produce(Func<(T? Item, long Weight)> produce)
    {
        try
        {
            while (ProduceOne(produce) && WaitForRoom())
            {
            }
        }
        catch (Exception failure)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }

        lock (_ready)
        {
            _ended = true;
            Monitor.PulseAll(_ready);
        }
    }

    private bool ProduceOne(Func<(T? Item, long Weight)> produce)
    {
        (T? item, long weight) = produce();
        if (item is null)
            return false;
        lock (_ready)
        {
            _ready.Enqueue((item, weight));
            _weight += weight;
            Monitor.PulseAll(_ready);
        }

        return true;
    }

    private bool WaitForRoom()
    {
        lock (_ready)
        {
            while (_weight >= _limit && !_closed)
                Monitor.Wait(_ready);
            return !_closed;
        }
    }
}
