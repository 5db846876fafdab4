using System.Management.Automation;
using SeqTools;
using SeqTools.Tooling;

namespace SeqCmdlets.Tools;

[Cmdlet(VerbsCommon.Get, "ToolDescription")]
[OutputType(typeof(ToolDescription))]
[ToolHelp("Describes a cmdlet, a function, a script or a folder of scripts.", """
    The description holds the command's name, version, texts, examples and subcommands, and each parameter's names,
    type, default and rules. It is read from the param block, comment-based help, PSScriptInfo and the module's
    manifest; the command is not run.

    Export-ToolDescription writes it as help or as a workflow step, and Invoke-Tool parses a command line against it.
    """)]
[ToolExample("Get-ToolDescription Invoke-Tool", "Describes a cmdlet.")]
[ToolExample("(Get-ToolDescription 'seqtools search').Parameters", "Lists the parameters of a subcommand.")]
public sealed class GetToolDescriptionCommand : ToolCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, HelpMessage = CommandHelp)]
    public object Command { get; set; } = "";

    private protected override void Process() => WriteObject(DescribeEach(Command), enumerateCollection: true);
}
