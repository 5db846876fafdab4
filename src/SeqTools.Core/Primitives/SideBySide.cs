using System.Runtime.ExceptionServices;

namespace SeqTools.Primitives;

/// <summary>Does a known number of independent jobs on several threads, the caller's among them.</summary>
internal static class SideBySide
{
    /// <summary>
    /// Returns when no thread is left. A job that throws cancels the token that the others get, and the
    /// failure of the lowest job is thrown to the caller.
    /// </summary>
    public static void Run(int jobs, int threads, Action<int, CancellationToken> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var failures = new Exception?[jobs];
        int taken = 0;
        void Work()
        {
            for (int job; !stop.IsCancellationRequested && (job = Interlocked.Increment(ref taken) - 1) < jobs;)
            {
                try
                {
                    work(job, stop.Token);
                }
                catch (Exception failure)
                {
                    failures[job] = failure is OperationCanceledException && stop.IsCancellationRequested ? null : failure;
                    stop.Cancel();
                }
            }
        }

        List<Thread> started = [];
        try
        {
            while (started.Count + 1 < Math.Min(jobs, threads))
            {
                var thread = new Thread(Work) { IsBackground = true, Name = "SeqTools worker" };
                thread.Start();
                started.Add(thread);
            }

            Work();
        }
        finally
        {
            foreach (Thread thread in started)
                thread.Join();
        }

        foreach (Exception? failure in failures)
        {
            if (failure is not null)
                ExceptionDispatchInfo.Throw(failure);
        }

        cancellation.ThrowIfCancellationRequested();
    }
}
