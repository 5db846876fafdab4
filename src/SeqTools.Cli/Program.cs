using System.Runtime;

namespace SeqTools.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        // The hosted engine would otherwise send telemetry and listen for debuggers.
        Environment.SetEnvironmentVariable("POWERSHELL_TELEMETRY_OPTOUT", "1");
        Environment.SetEnvironmentVariable("POWERSHELL_DIAGNOSTICS_OPTOUT", "1");
        CompileAhead();
        return ToolSession.Run(arguments);
    }

    /// <summary>Most of the start is spent compiling the engine. With a record of the last run, a second core does that ahead of need.</summary>
    private static void CompileAhead()
    {
        string data = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        if (data.Length == 0)
            return;
        try
        {
            ProfileOptimization.SetProfileRoot(Directory.CreateDirectory(Path.Combine(data, "seqtools")).FullName);
            ProfileOptimization.StartProfile("startup.profile");
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // A home that cannot be written only makes the start slower.
        }
    }
}
