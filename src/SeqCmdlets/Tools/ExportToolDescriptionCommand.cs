using System.Management.Automation;
using System.Text;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Primitives;
using SeqTools.Tooling;

namespace SeqCmdlets.Tools;

[Cmdlet(VerbsData.Export, "ToolDescription", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
[ToolHelp("Writes a command's description as help or as a workflow step.", """
    Every format is made from the command's own declaration, so none can disagree with it.

    - Text, Man, Markdown and Html are help pages. They show the command line; for a compiled cmdlet, Markdown and Html show PowerShell's syntax.
    - Maml is what Get-Help reads. Several commands make one document.
    - Cwl is a CommandLineTool of CWL 1.2, and Ctd a Common Tool Description 1.7. Both start the command through seqtools.
    """)]
[ToolExample("Export-ToolDescription 'seqtools search' -Format Cwl -Path search.cwl", "Makes a workflow step of a subcommand.")]
[ToolExample("Export-ToolDescription Invoke-Tool -Format Markdown", "Returns a cmdlet's reference page.")]
[ToolExample("(Get-ToolDescription seqtools).Subcommands | Export-ToolDescription -Format Man -Path .", "Writes a man page for each subcommand.")]
public sealed class ExportToolDescriptionCommand : ToolCmdlet
{
    private readonly List<ToolDescription> _tools = [];

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, HelpMessage = CommandHelp)]
    public object Command { get; set; } = "";

    [Parameter(Position = 1, HelpMessage = "What to write.")]
    public ToolFormat Format { get; set; }

    [Parameter(Position = 2, HelpMessage = "The file to write, taken literally, or an existing folder that gets a file for each command. Without it the text is returned.")]
    [Alias("LiteralPath", "LP")]
    [ToolOption(FileRole = FileRole.OutputFile)]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    [Parameter(HelpMessage = "Refuses to replace an existing file.")]
    public SwitchParameter NoClobber { get; set; }

    [Parameter(HelpMessage = "Replaces a read-only file too.")]
    public SwitchParameter Force { get; set; }

    private protected override void Process() => _tools.AddRange(DescribeEach(Command));

    private protected override void End()
    {
        string? target = Path is null ? null : this.ResolveLiteral(Path);
        if (Directory.Exists(target))
            _tools.ForEach(tool => Emit(ToolRenderer.Render(tool, Format), System.IO.Path.Combine(target, ToolRenderer.FileName(tool, Format))));
        else if (Format == ToolFormat.Maml)
            Emit(MamlDocument.Render(_tools), target);
        else if (target is null || _tools.Count < 2)
            _tools.ForEach(tool => Emit(ToolRenderer.Render(tool, Format), target));
        else
            throw SeqToolsException.Argument("OneFileForManyTools", $"A {Format} file holds one command, not {_tools.Count}. Give an existing folder as -Path.", Path);
    }

    private void Emit(string text, string? file)
    {
        if (file is null)
        {
            WriteObject(text.TrimEnd('\n'));
            return;
        }

        using SafeOutput? output = ExportCmdlet.OpenOutput(this, file, NoClobber, Force);
        output?.Write(Encoding.UTF8.GetBytes(text));
        output?.Commit();
    }
}
