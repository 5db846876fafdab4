using SeqTools.Tooling;

namespace SeqTools;

/// <summary>A file that must exist and be readable, or - for the standard input.</summary>
/// <param name="suffixes">The allowed suffixes; a compression suffix may follow them.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class InputFileAttribute(params string[] suffixes) : PathAttribute(FileRole.InputFile, suffixes)
{
    /// <summary>The files that a workflow must bring along, as CWL patterns: ".bai", or ".bai?" if it may be missing.</summary>
    public string[] Secondary { get; set; } = [];

    private protected override string? FindFault(string path)
    {
        if (!File.Exists(path))
            return Directory.Exists(path) ? "is a directory, not a file" : "does not exist";
        try
        {
            // A named pipe has no length, and opening it would disturb its writer.
            var file = new FileInfo(path);
            if ((file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Length: > 0 })
                File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete).Dispose();
            return null;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            return $"cannot be read: {cause.Message.TrimEnd('.')}";
        }
    }
}
