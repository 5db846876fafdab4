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
            ToolFormat.Markdown => MarkdownPage.Render(tool, Page()),
            ToolFormat.Man => ManPage.Render(tool, Page()),
            ToolFormat.Html => HtmlPage.Render(tool, Page()),
            ToolFormat.Maml => MamlDocument.Render([tool]),
            ToolFormat.Cwl or ToolFormat.Ctd when tool.IsGroup =>
                throw new ToolUsageException("MissingSubcommand", $"'{tool.Name}' is no step of a workflow: export one of its subcommands.", tool.Name),
            ToolFormat.Cwl => CwlDocument.Render(tool),
            ToolFormat.Ctd => CtdDocument.Render(tool),
            _ => TextPage.Render(Page(), TextPage.DefaultWidth),
        };
    }

    public static string FileName(ToolDescription tool, ToolFormat format) => tool.FileName + format switch
    {
        ToolFormat.Text => ".txt",
        ToolFormat.Markdown => ".md",
        ToolFormat.Man => ".1",
        ToolFormat.Maml => "-Help.xml",
        _ => "." + format.ToString().ToLowerInvariant(),
    };
}
