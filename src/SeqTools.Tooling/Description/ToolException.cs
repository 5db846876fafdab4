using System.Management.Automation;

namespace SeqTools.Tooling;

/// <summary>A fault in a tool's declaration or in its use.</summary>
public class ToolException : Exception
{
    internal ToolException(string errorId, ErrorCategory category, string message, object? target, Exception? cause = null)
        : base(message, cause)
    {
        ErrorId = errorId;
        Category = category;
        Target = target;
    }

    /// <summary>A name for the fault that stays the same from release to release.</summary>
    public string ErrorId { get; }

    internal ErrorCategory Category { get; }

    internal object? Target { get; }
}

/// <summary>The user's mistake on a command line.</summary>
public sealed class ToolUsageException : ToolException
{
    internal ToolUsageException(string errorId, string message, object? target = null)
        : base(errorId, ErrorCategory.InvalidArgument, message, target)
    {
    }
}

/// <summary>The author's mistake in a tool's declaration.</summary>
public sealed class ToolDesignException : ToolException
{
    internal ToolDesignException(string tool, string mistake, Exception? cause = null)
        : base("InvalidToolDesign", ErrorCategory.MetadataError, $"'{tool}' is declared wrongly: {mistake}", tool, cause)
    {
    }
}
