using System.Collections;
using System.Management.Automation;
using SeqTools.Tooling;

namespace SeqTools;

/// <summary>What the attributes for files and directories share. Paths are taken literally, and checking one changes nothing on disk.</summary>
public abstract class PathAttribute : ValidateArgumentsAttribute
{
    private static readonly string[] s_compressions = [".gz", ".bgz", ".bgzf", ".bz2", ".xz", ".zst"];

    private protected PathAttribute(FileRole role, string[]? suffixes)
    {
        Role = role;
        Suffixes = Array.ConvertAll(suffixes ?? [], suffix => suffix.TrimStart('.'));
    }

    /// <summary>Whether it is a file or a directory, and read or written.</summary>
    public FileRole Role { get; }

    /// <summary>The allowed suffixes, without their dot. If there are none, any will do.</summary>
    public IReadOnlyList<string> Suffixes { get; }

    /// <inheritdoc/>
    protected sealed override void Validate(object arguments, EngineIntrinsics engineIntrinsics)
    {
        object? value = arguments is PSObject wrapped ? wrapped.BaseObject : arguments;
        if (value is IEnumerable items and not string)
        {
            foreach (object item in items)
                Validate(item, engineIntrinsics);
            return;
        }

        string given = (value as FileSystemInfo)?.FullName ?? value?.ToString() ?? "";
        if (given.Length == 0)
            throw new ValidationMetadataException("The path is empty.");
        if (Role is FileRole.InputFile or FileRole.OutputFile && IsStream(given))
            return;

        string full = engineIntrinsics.SessionState.Path.GetUnresolvedProviderPathFromPSPath(given, out ProviderInfo provider, out _);
        string? fault = provider.Name != "FileSystem" ? "is not in the file system" : FindFault(full) ?? FindSuffixFault(full);
        if (fault is not null)
            throw new ValidationMetadataException($"'{given}' {fault}.");
    }

    /// <summary>The rest of a sentence that starts with the path, or null if the path is good.</summary>
    private protected abstract string? FindFault(string path);

    private protected static string? FindParentFault(string path) =>
        Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(path)) is { } parent && !Directory.Exists(parent)
            ? $"cannot be written: there is no directory '{parent}'"
            : null;

    // A standard stream, or a shell's process substitution, has no suffix and can be opened only once.
    private static bool IsStream(string path) =>
        path is "-" or "/dev/stdin" or "/dev/stdout" or "/dev/stderr" or "/dev/null"
        || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || path.StartsWith("/proc/self/fd/", StringComparison.Ordinal)
        || path.StartsWith(@"\\.\", StringComparison.Ordinal);

    private string? FindSuffixFault(string path)
    {
        string plain = s_compressions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase) ? Path.ChangeExtension(path, null) : path;
        foreach (string suffix in Suffixes)
        {
            if (path.EndsWith("." + suffix, StringComparison.OrdinalIgnoreCase) || plain.EndsWith("." + suffix, StringComparison.OrdinalIgnoreCase))
                return null;
        }

        return Suffixes.Count == 0 ? null : $"must end in .{string.Join(" or .", Suffixes)}";
    }
}
