namespace SeqTools.Primitives;

/// <summary>What kind of thing went wrong.</summary>
public enum Fault
{
    /// <summary>A file or a sequence is malformed.</summary>
    InvalidData,

    /// <summary>An option is wrong, or does not go with another.</summary>
    InvalidArgument,

    /// <summary>A documented limit is exceeded.</summary>
    LimitExceeded,

    /// <summary>A file or a name does not exist.</summary>
    NotFound,

    /// <summary>A file exists and may not be replaced.</summary>
    AlreadyExists,

    /// <summary>The system could not read a file.</summary>
    ReadFailed,

    /// <summary>The system could not write a file.</summary>
    WriteFailed,
}

/// <summary>A fault in the input or its surroundings, with a message that names the file, the place and the cause.</summary>
public sealed class SeqToolsException : Exception
{
    internal SeqToolsException(Fault fault, string errorId, string message, object? target = null, Exception? cause = null)
        : base(message, cause)
    {
        Fault = fault;
        ErrorId = errorId;
        Target = target;
    }

    /// <summary>The kind of fault.</summary>
    public Fault Fault { get; }

    /// <summary>A name for the fault that stays the same from release to release.</summary>
    public string ErrorId { get; }

    /// <summary>The path, name or value at fault.</summary>
    public object? Target { get; }

    internal static SeqToolsException Argument(string errorId, string message, object? target = null) =>
        new(Fault.InvalidArgument, errorId, message, target);

    internal static SeqToolsException Limit(string errorId, string message, object? target = null) =>
        new(Fault.LimitExceeded, errorId, message, target);

    /// <summary>A malformed file: "reads.fq, line 12: the cause".</summary>
    internal static SeqToolsException Malformed(string errorId, string path, string? place, string cause) =>
        new(Fault.InvalidData, errorId, place is null ? $"{path}: {cause}" : $"{path}, {place}: {cause}", path);
}
