using SeqTools.Primitives;

namespace SeqTools.Tests.Primitives;

public class ReadAheadTests
{
    [Fact]
    public void Items_come_in_order_within_the_limit_and_then_the_failure()
    {
        int made = 0;
        using var stop = new CancellationTokenSource();
        using var items = new ReadAhead<object>(() => made < 500 ? (Interlocked.Increment(ref made), 1) : throw new FormatException(), limit: 8, stop);
        for (int taken = 1; taken <= 500; taken++)
        {
            Assert.True(items.TryTake(out object item));
            Assert.Equal(taken, item);
            Assert.InRange(Volatile.Read(ref made), taken, taken + 8);
        }

        Assert.Throws<FormatException>(() => items.TryTake(out _));
    }

    [Fact]
    public void Disposing_ends_a_producer_that_waits()
    {
        using var stop = new CancellationTokenSource();
        Thread producer = null;
        var items = new ReadAhead<object>(() => { producer = Thread.CurrentThread; stop.Token.WaitHandle.WaitOne(); return (null, 0); }, limit: 8, stop);
        Assert.False(items.Wait(10));
        items.Dispose();
        Assert.False(producer.IsAlive);
    }
}
