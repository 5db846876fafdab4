using SeqTools.Primitives;

namespace SeqTools.Tests.Primitives;

public class OrderedWorkersTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Batches_come_back_in_order(int threads)
    {
        using var workers = new OrderedWorkers<int[]>(threads, () => (batch, _) => { Thread.Sleep(batch[0] % 3); batch[0] *= 2; }, default);
        var results = new List<int>();
        for (int i = 0; i < 100; i++)
        {
            workers.Submit([i]);
            while (workers.TryTake(out int[] done))
                results.Add(done[0]);
            Assert.False(workers.IsFull);
        }

        while (workers.TakeRemaining(out int[] done))
            results.Add(done[0]);
        Assert.Equal(Enumerable.Range(0, 100).Select(i => 2 * i), results);
    }

    [Fact]
    public void A_single_batch_runs_on_the_owner()
    {
        using var workers = new OrderedWorkers<int[]>(4, () => (batch, _) => batch[0] = Environment.CurrentManagedThreadId, default);
        workers.SubmitLast([0]);
        Assert.True(workers.TakeRemaining(out int[] done));
        Assert.Equal(Environment.CurrentManagedThreadId, done[0]);
    }

    [Fact]
    public void A_failure_reaches_the_owner_in_its_turn()
    {
        using var workers = new OrderedWorkers<int[]>(2, () => (batch, _) => batch[0] = 6 / batch[0], default);
        workers.Submit([3]);
        workers.Submit([0]);
        Assert.True(workers.TakeRemaining(out int[] first));
        Assert.Equal(2, first[0]);
        Assert.Throws<DivideByZeroException>(() => workers.TakeRemaining(out _));
    }

    [Fact]
    public void Dispose_cancels_the_work_and_ends_the_threads()
    {
        using var started = new ManualResetEventSlim();
        Thread thread = null;
        var workers = new OrderedWorkers<int[]>(1, () => (_, stop) => { thread = Thread.CurrentThread; started.Set(); stop.WaitHandle.WaitOne(); }, default);
        workers.Submit([0]);
        started.Wait();
        workers.Dispose();
        Assert.False(thread.IsAlive);
    }
}
