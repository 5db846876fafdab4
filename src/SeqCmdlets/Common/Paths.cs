using System.Management.Automation;
using SeqTools.Primitives;

namespace SeqCmdlets.Common;

/// <summary>The one place where a user's paths become the file system's.</summary>
internal static class Paths
{
    /// <summary>The full path, taken literally and relative to $PWD. "-" stays as it is.</summary>
    public static string ResolveLiteral(this PSCmdlet cmdlet, string path)
    {
        if (path == SafeOutput.StandardStream)
            return path;
        try
        {
            string resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem"
                ? resolved
                : throw SeqToolsException.Argument("NotFileSystem", $"'{path}' is a path of the {provider.Name} provider, not a file.", path);
        }
        catch (SessionStateException cause)
        {
            throw new SeqToolsException(Fault.NotFound, "PathNotFound", $"Cannot find '{path}': {cause.Message}", path, cause);
        }
    }

    /// <summary>The one existing file that a path names, taken literally.</summary>
    public static string ResolveFile(this PSCmdlet cmdlet, string path)
    {
        string file = cmdlet.ResolveLiteral(path);
        if (file == SafeOutput.StandardStream || FileKinds.IsPipeOrDevice(file) || File.Exists(file))
            return file;
        throw Directory.Exists(file)
            ? SeqToolsException.Argument("PathIsFolder", $"'{file}' is a folder, not a file.", file)
            : new SeqToolsException(Fault.NotFound, "PathNotFound", $"Cannot find the file '{file}'.", file);
    }

    /// <summary>The files that a wildcard matches, by name. A file that has the very name, brackets and all, wins.</summary>
    public static IReadOnlyList<string> ResolveFiles(this PSCmdlet cmdlet, string pattern)
    {
        if (!WildcardPattern.ContainsWildcardCharacters(pattern) || File.Exists(cmdlet.ResolveLiteral(pattern)))
            return [cmdlet.ResolveFile(pattern)];

        List<string> files;
        try
        {
            files = [.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists).Order(StringComparer.Ordinal)];
        }
        catch (Exception cause) when (cause is ItemNotFoundException or WildcardPatternException)
        {
            files = [];
        }

        return files.Count > 0 ? files : throw new SeqToolsException(Fault.NotFound, "PathNotFound", $"No file matches '{pattern}'.", pattern);
    }
}
