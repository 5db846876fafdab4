namespace SeqTools.Tooling;

/// <summary>What a tool does with the path in a parameter.</summary>
public enum FileRole
{
    /// <summary>The parameter is no path.</summary>
    None,

    /// <summary>It reads a file.</summary>
    InputFile,

    /// <summary>It writes a file.</summary>
    OutputFile,

    /// <summary>It reads a directory.</summary>
    InputDirectory,

    /// <summary>It writes into a directory.</summary>
    OutputDirectory,
}
