using System.Globalization;
using System.Management.Automation.Host;

namespace SeqTools.Cli;

/// <summary>What the engine knows of this program.</summary>
internal sealed class ToolHost(Terminal terminal) : PSHost
{
    public override string Name => "seqtools";

    public override Version Version => typeof(ToolHost).Assembly.GetName().Version!;

    public override Guid InstanceId { get; } = Guid.NewGuid();

    public override PSHostUserInterface UI => terminal;

    public override CultureInfo CurrentCulture => CultureInfo.InvariantCulture;

    public override CultureInfo CurrentUICulture => CultureInfo.InvariantCulture;

    public override void SetShouldExit(int exitCode) => Environment.Exit(exitCode);

    public override void EnterNestedPrompt() => throw Terminal.NotInteractive();

    public override void ExitNestedPrompt() => throw Terminal.NotInteractive();

    public override void NotifyBeginApplication()
    {
    }

    public override void NotifyEndApplication()
    {
    }
}
