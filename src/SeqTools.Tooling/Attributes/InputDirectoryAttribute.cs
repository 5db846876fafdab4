using SeqTools.Tooling;

namespace SeqTools;

/// <summary>A directory that must exist.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class InputDirectoryAttribute() : PathAttribute(FileRole.InputDirectory, null)
{
    private protected override string? FindFault(string path) =>
        Directory.Exists(path) ? null : File.Exists(path) ? "is a file, not a directory" : "does not exist";
}
