using System.Management.Automation;
using System.Runtime.CompilerServices;
using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Common;

/// <summary>The base of every cmdlet: Ctrl+C, throttled progress, clean-up, and engine faults as terminating errors.</summary>
public abstract class SeqCmdlet : PSCmdlet, IDisposable
{
    private const int FirstProgressMilliseconds = 1000;
    private const int ProgressMilliseconds = 250;
    private const int ShortestList = 16;

    private static int s_activities = 1000;

    private readonly CancellationTokenSource _stop = new();
    private readonly Stack<IDisposable> _owned = new();
    private long _nextProgress = Environment.TickCount64 + FirstProgressMilliseconds;
    private ProgressRecord? _progress;
    private bool? _nextTakesLists;

    internal CancellationToken Cancellation => _stop.Token;

    /// <summary>Whether it is time for <see cref="ShowProgress"/>. Ask first, so that no text is made in vain.</summary>
    private protected bool IsProgressDue => Environment.TickCount64 >= _nextProgress;

    /// <summary>Whether a list that is piped in has exactly the effect of its items piped one by one.</summary>
    private protected virtual bool TakesLists => false;

    /// <summary>PowerShell calls this however the pipeline ends.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        DisposeOwned();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing()
    {
        try
        {
            Begin();
        }
        catch (Exception failure) when (ErrorRecords.IsOurs(failure))
        {
            Fail(failure);
        }
    }

    protected sealed override void ProcessRecord()
    {
        try
        {
            Process();
        }
        catch (Exception failure) when (ErrorRecords.IsOurs(failure))
        {
            Fail(failure);
        }
    }

    protected sealed override void EndProcessing()
    {
        try
        {
            End();
            DisposeOwned();
        }
        catch (Exception failure) when (ErrorRecords.IsOurs(failure))
        {
            Fail(failure);
        }

        if (_progress is not null)
        {
            _progress.RecordType = ProgressRecordType.Completed;
            WriteProgress(_progress);
        }
    }

    protected sealed override void StopProcessing() => _stop.Cancel();

    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    /// <summary>Emits the items: one by one, or as a whole to a cmdlet that <see cref="TakesLists"/>. Do not reuse the list.</summary>
    [MethodImpl(Hot.Kernel)]
    private protected void WriteAll(IReadOnlyList<object> items)
    {
        if (items.Count >= ShortestList && (_nextTakesLists ??= NextCommand.Of(this) is { TakesLists: true }))
        {
            WriteObject(items);
            return;
        }

        for (int i = 0, count = items.Count; i < count; i++)
            WriteObject(items[i]);
    }

    /// <summary>Disposes the resource when the cmdlet ends, in whatever way; the last one owned goes first.</summary>
    private protected T Own<T>(T resource)
        where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }

    /// <param name="status">What is going on.</param>
    /// <param name="fraction">The share that is done, or null if the end is not known.</param>
    private protected void ShowProgress(string status, double? fraction = null)
    {
        _nextProgress = Environment.TickCount64 + ProgressMilliseconds;
        _progress ??= new ProgressRecord(Interlocked.Increment(ref s_activities), MyInvocation.MyCommand.Name, status);
        _progress.StatusDescription = status;
        _progress.PercentComplete = fraction is { } done ? (int)(100 * Math.Clamp(done, 0, 1)) : -1;
        WriteProgress(_progress);
    }

    /// <summary>Runs one long piece of work on another thread, and shows its progress from this one.</summary>
    private protected T RunWithProgress<T>(Func<WorkProgress, T> work)
    {
        var progress = new WorkProgress(Cancellation);
        Task<T> task = Task.Factory.StartNew(() => work(progress), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            while (Task.WaitAny([task], ProgressMilliseconds) < 0)
            {
                if (IsProgressDue)
                    ShowProgress(progress.Stage, progress.Fraction);
            }
        }
        catch
        {
            // The work may use memory that the cmdlet is about to free.
            _stop.Cancel();
            Task.WaitAny(task);
            throw;
        }

        return task.GetAwaiter().GetResult();
    }

    /// <summary>Hands on a file's records a batch at a time, with its warnings, and with progress that is worded from their count.</summary>
    private protected void ReadBatches(SequenceReader reader, Action<List<SequenceRecord>> take, Func<long, string> status)
    {
        long count = 0;
        for (bool more = true; more;)
        {
            if (reader.Wait(ProgressMilliseconds))
                more = ReadBatch(reader, take, ref count);
            while (reader.TryTakeWarning(out string? warning))
                WriteWarning(warning);
            if (IsProgressDue)
                ShowProgress(status(count), reader.Fraction);
        }
    }

    // A method of its own, so that no variable holds a chromosome while the next is read.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool ReadBatch(SequenceReader reader, Action<List<SequenceRecord>> take, ref long count)
    {
        if (!reader.TryReadBatch(out List<SequenceRecord>? batch))
            return false;
        count += batch.Count;
        take(batch);
        return true;
    }

    private void Fail(Exception failure)
    {
        // A reader of the standard output that has seen enough, as head does, is no error.
        if (failure is OperationCanceledException or SeqToolsException { ErrorId: "PipeClosed", Target: SafeOutput.StandardStream })
            throw new PipelineStoppedException();
        ThrowTerminatingError(ErrorRecords.From(failure));
    }

    private void DisposeOwned()
    {
        while (_owned.TryPop(out IDisposable? resource))
            resource.Dispose();
    }
}
