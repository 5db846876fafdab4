using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Runtime.InteropServices;

namespace SeqTools.Cli;

/// <summary>Runs one command line in a PowerShell engine with the module loaded, and turns its end into an exit code.</summary>
internal static class ToolSession
{
    private const int Failure = 1;
    private const int UsageError = 2;

    // As a shell reports death by a signal: 128 and the signal's number.
    private const int Interrupted = 130;
    private const int PipeClosed = 141;
    private const int Terminated = 143;

    private const int StopMilliseconds = 900;

    private static readonly string s_modules = Path.Combine(AppContext.BaseDirectory, "Modules");

    private static int s_signalled;

    public static int Run(string[] arguments)
    {
        using var terminal = new Terminal();
        try
        {
            using Runspace runspace = Open(terminal);
            using var shell = PowerShell.Create(runspace);
            using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => Stop(shell, signal, Interrupted));
            using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => Stop(shell, signal, Terminated));

            shell.AddCommand("Import-Module").AddParameter("Name", FindManifest()).Invoke();
            shell.Commands.Clear();
            shell.Streams.Error.DataAdded += (_, added) => terminal.WriteErrorLine(shell.Streams.Error[added.Index].ToString());
            if (s_signalled == 0)
                shell.AddCommand("Invoke-Tool").AddParameter("Command", "seqtools").AddParameter("ArgumentList", arguments).AddCommand("Out-Default").Invoke();

            // Short of a signal, only a closed standard output stops the pipeline.
            bool isStopped = terminal.IsPipeClosed || shell.InvocationStateInfo.State == PSInvocationState.Stopped;
            return s_signalled != 0 ? s_signalled : isStopped ? PipeClosed : runspace.SessionStateProxy.GetVariable("LASTEXITCODE") as int? ?? 0;
        }
        catch (Exception failure)
        {
            return s_signalled != 0 ? s_signalled : terminal.IsPipeClosed || failure is PipelineStoppedException ? PipeClosed : Report(failure, terminal);
        }
    }

    private static Runspace Open(Terminal terminal)
    {
        var state = InitialSessionState.CreateDefault2();
        state.ThreadOptions = PSThreadOptions.UseCurrentThread;
        if (OperatingSystem.IsWindows())
            state.ExecutionPolicy = Microsoft.PowerShell.ExecutionPolicy.RemoteSigned;

        Runspace runspace = RunspaceFactory.CreateRunspace(new ToolHost(terminal), state);
        runspace.Open();
        PSStyle.Instance.OutputRendering = OutputRendering.PlainText;

        // A tool that goes on after an error would end with 0 and half a result.
        runspace.SessionStateProxy.SetVariable("ErrorActionPreference", ActionPreference.Stop);
        Environment.SetEnvironmentVariable("PSModulePath", s_modules + Path.PathSeparator + Environment.GetEnvironmentVariable("PSModulePath"));
        return runspace;
    }

    /// <summary>A package has the module beside the program; a checkout has it two folders up.</summary>
    private static string FindManifest()
    {
        string packed = Path.Combine(s_modules, "SeqTools", "SeqTools.psd1");
        return File.Exists(packed) ? packed : Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "module", "SeqTools.psd1"));
    }

    /// <summary>Lets the cmdlets remove their half-written files, but does not wait for a read that may never return.</summary>
    private static void Stop(PowerShell shell, PosixSignalContext signal, int exitCode)
    {
        signal.Cancel = true;
        s_signalled = exitCode;
        Task.Delay(StopMilliseconds).ContinueWith(_ => Environment.Exit(exitCode), TaskScheduler.Default);
        shell.BeginStop(null, null);
    }

    private static int Report(Exception failure, Terminal terminal)
    {
        ErrorRecord? record = (failure as IContainsErrorRecord)?.ErrorRecord;
        if (record?.FullyQualifiedErrorId.Split(',')[0] == "PipeClosed")
            return PipeClosed;

        string message = record?.ErrorDetails?.Message ?? record?.Exception.Message ?? failure.Message;
        terminal.WriteErrorLine($"seqtools: {message.ReplaceLineEndings(" ").Trim()}");
        return record?.Exception.GetType().FullName == "SeqTools.Tooling.ToolUsageException" ? UsageError : Failure;
    }
}
