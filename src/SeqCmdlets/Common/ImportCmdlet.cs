using System.Management.Automation;
using SeqTools;
using SeqTools.Tooling;

namespace SeqCmdlets.Common;

/// <summary>A cmdlet that reads files. Its default parameter set is <see cref="ByPath"/>.</summary>
public abstract class ImportCmdlet : SeqCmdlet
{
    private protected const string ByPath = "Path";
    private protected const string ByLiteralPath = "LiteralPath";

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = ByPath,
        HelpMessage = "The files to read. Wildcards are allowed, and - is the standard input.")]
    [SupportsWildcards]
    [ToolOption(FileRole = FileRole.InputFile)]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = ByLiteralPath,
        HelpMessage = "The files to read, without wildcards. The files from Get-ChildItem bind here.")]
    [Alias("PSPath", "LP")]
    [ToolOption(FileRole = FileRole.InputFile)]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>Reads one file, given by its full path or as "-", and emits what it holds.</summary>
    private protected abstract void Import(string file);

    private protected sealed override void Process()
    {
        // Every path is checked before the first is read.
        List<string> files = [.. ParameterSetName == ByLiteralPath ? LiteralPath.Select(this.ResolveFile) : Path.SelectMany(this.ResolveFiles)];
        foreach (string file in files)
            Import(file);
    }
}
