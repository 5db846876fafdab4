using SeqTools.Primitives;

namespace SeqTools.Tests.Primitives;

public sealed class SideBySideTests
{
    [Fact]
    public void Every_job_is_done_once()
    {
        int[] done = new int[100];
        SideBySide.Run(done.Length, 4, (job, _) => Interlocked.Increment(ref done[job]), default);
        Assert.Equal(Enumerable.Repeat(1, 100), done);
    }

    [Fact]
    public void A_failure_stops_the_other_jobs_and_reaches_the_caller() =>
        Assert.Throws<InvalidDataException>(() => SideBySide.Run(2, 2, (job, stop) =>
        {
            if (job == 1)
                throw new InvalidDataException();
            stop.WaitHandle.WaitOne();
            stop.ThrowIfCancellationRequested();
        }, default));
}
