using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools.Tooling;

[assembly: SeqTools.ToolInfo(License = "MIT")]

namespace SeqCmdlets.Tools;

/// <summary>A cmdlet that works on the description of a command.</summary>
public abstract class ToolCmdlet : SeqCmdlet
{
    private protected const string CommandHelp =
        "A cmdlet or function, the path of a script or of a folder of scripts, a subcommand such as 'seqtools index', or a description.";

    private protected List<ToolDescription> DescribeEach(object commands) =>
        [.. (LanguagePrimitives.GetEnumerable(commands)?.OfType<object>() ?? [commands]).Select(Describe)];

    private protected ToolDescription Describe(object command)
    {
        string builtIn = Path.Combine(MyInvocation.MyCommand.Module.ModuleBase, "Tools");
        return new ToolCatalog(this, builtIn).Find(command);
    }
}
