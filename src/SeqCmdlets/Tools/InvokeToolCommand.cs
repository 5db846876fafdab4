using System.Management.Automation;
using SeqTools;
using SeqTools.Tooling;

namespace SeqCmdlets.Tools;

[Cmdlet(VerbsLifecycle.Invoke, "Tool")]
[OutputType(typeof(PSObject), typeof(string))]
[ToolHelp("Calls a command with POSIX arguments.", """
    Parses the arguments against the command's description and calls it with what was given, so $PSBoundParameters
    tells an option from its default. Arguments are values: none is evaluated as PowerShell. The output is the
    command's own, and $LASTEXITCODE is a script's exit code.

    # Forms

    - An option is -e 2, -e2, -e=2, --errors 2 or --errors=2. Repeat it for a list.
    - Flags may be grouped: -ab.
    - After -- every argument is positional. A lone - and negative numbers are values.

    # Built in

    Without arguments it shows a short help. Every command has -h and --help, -hh and --advanced-help, --version,
    --copyright, --export-help FORMAT and --version-check. Only the last contacts anything.
    """)]
[ToolExample("Invoke-Tool 'seqtools search' -ArgumentList '--help'", "Shows the help of a subcommand.")]
[ToolExample("""
    function Show-Greeting([Alias('n')] [string] $Name, [int] $Times = 1) { "Hello, $Name. " * $Times }
    Invoke-Tool Show-Greeting -ArgumentList '-n', 'world', '--times=2'
    """, "Gives a function a command line.")]
public sealed class InvokeToolCommand : ToolCmdlet
{
    [Parameter(Mandatory = true, Position = 0, HelpMessage = CommandHelp)]
    public object Command { get; set; } = "";

    [Parameter(Position = 1, ValueFromRemainingArguments = true, HelpMessage = "The arguments, one string each, as a shell would pass them.")]
    public string[]? ArgumentList { get; set; }

    private protected override void End() => ToolRunner.Run(this, Describe(Command), Array.ConvertAll(ArgumentList ?? [], argument => argument ?? ""));
}
