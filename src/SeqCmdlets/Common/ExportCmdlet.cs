using System.Management.Automation;
using SeqTools;
using SeqTools.Primitives;
using SeqTools.Tooling;

namespace SeqCmdlets.Common;

/// <summary>A cmdlet that writes one file, as Export-Csv does. It must declare SupportsShouldProcess.</summary>
public abstract class ExportCmdlet : SeqCmdlet
{
    // One parameter with an alias, not two parameter sets: choosing a set would cost time for every piped object.
    [Parameter(Mandatory = true, Position = 0,
        HelpMessage = "The file to write, taken literally; - is the standard output. An existing file is replaced only once the new one is complete.")]
    [Alias("LiteralPath", "LP")]
    [ToolOption(FileRole = FileRole.OutputFile)]
    public string Path { get; set; } = "";

    [Parameter(HelpMessage = "Refuses to replace an existing file.")]
    [Alias("NoOverwrite")]
    public SwitchParameter NoClobber { get; set; }

    [Parameter(HelpMessage = "Replaces a read-only file too.")]
    public SwitchParameter Force { get; set; }

    /// <summary>Opens the output, which the cmdlet owns and must commit; null under -WhatIf.</summary>
    private protected SafeOutput? OpenOutput(bool append = false) => OpenOutput(this, Path, NoClobber, Force, append) is { } output ? Own(output) : null;

    /// <summary>The same for a cmdlet whose output file is optional; the caller disposes the result.</summary>
    internal static SafeOutput? OpenOutput(SeqCmdlet cmdlet, string path, bool noClobber, bool force, bool append = false)
    {
        string file = cmdlet.ResolveLiteral(path);
        if (file != SafeOutput.StandardStream && File.Exists(file) && !FileKinds.IsPipeOrDevice(file))
        {
            if (noClobber && !append)
                throw new SeqToolsException(Fault.AlreadyExists, "NoClobber", $"The file '{file}' already exists.", file);
            if (!force && new FileInfo(file).IsReadOnly)
                throw new SeqToolsException(Fault.WriteFailed, "ReadOnlyFile", $"The file '{file}' is read-only. Use -Force to replace it.", file);
        }

        return cmdlet.ShouldProcess(file) ? SafeOutput.Create(file, append, cmdlet.Cancellation) : null;
    }
}
