using SeqTools.Tooling;

namespace SeqTools;

/// <summary>A file to write, in a directory that exists, or - for the standard output.</summary>
/// <param name="suffixes">The allowed suffixes; a compression suffix may follow them.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class OutputFileAttribute(params string[] suffixes) : PathAttribute(FileRole.OutputFile, suffixes)
{
    /// <summary>Whether a file that exists is refused.</summary>
    public bool CreateNew { get; set; }

    /// <summary>The files that may be written beside it and that a workflow must keep, as CWL patterns: ".bai".</summary>
    public string[] Secondary { get; set; } = [];

    private protected override string? FindFault(string path) =>
        Directory.Exists(path) ? "is a directory, not a file"
        : CreateNew && File.Exists(path) ? "already exists"
        : FindParentFault(path);
}
