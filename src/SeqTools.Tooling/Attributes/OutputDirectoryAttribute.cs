using SeqTools.Tooling;

namespace SeqTools;

/// <summary>A directory to write into. Its parent must exist; the command makes the directory itself.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class OutputDirectoryAttribute() : PathAttribute(FileRole.OutputDirectory, null)
{
    /// <summary>Lists of its files that a workflow gets as outputs, each as "name=pattern": "shards=*.fq.gz".</summary>
    public string[] Files { get; set; } = [];

    private protected override string? FindFault(string path) => File.Exists(path) ? "is a file, not a directory" : FindParentFault(path);
}
