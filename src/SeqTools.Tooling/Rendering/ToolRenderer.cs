using System.Management.Automation;

namespace SeqTools.Tooling;

/// <summary>Writes a description in a format, with LF line ends on every platform.</summary>
internal static class ToolRenderer
{
    public static string Render(ToolDescription tool, ToolFormat format)
    {
        bool forPowerShell = format == ToolFormat.Maml || format is ToolFormat.Markdown or ToolFormat.Html && tool.Command is CmdletInfo;
        if (!forPowerShell)
            DesignRules.Check(tool);

        List<HelpBlock> Page() => HelpPage.Full(tool, forPowerShell ? new PowerShellSyntax() : new PosixSyntax(), withAdvanced: true);
        return format switch
        {
            _ => TextPage.Render(Page(), TextPage.DefaultWidth),
        };
    }
}
