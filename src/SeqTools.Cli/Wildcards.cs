namespace SeqTools.Cli;

/// <summary>The shells of Windows leave wildcards to the program.</summary>
internal static class Wildcards
{
    /// <summary>As sh does: * and ? in a file's name give the files that match, in order, and stay as they are if none does.</summary>
    public static string[] Expand(string[] arguments) => [.. arguments.SelectMany(argument => Match(argument) is { Length: > 0 } files ? files : [argument])];

    private static string[] Match(string argument)
    {
        string name = Path.GetFileName(argument), folder = argument[..^name.Length];
        if (argument.StartsWith('-') || !name.AsSpan().ContainsAny('*', '?') || !Directory.Exists(folder + "."))
            return [];
        return [.. new DirectoryInfo(folder + ".").EnumerateFiles(name, new EnumerationOptions()).Select(file => folder + file.Name).Order(StringComparer.Ordinal)];
    }
}
