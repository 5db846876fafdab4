using System.Management.Automation;
using SeqTools.Primitives;
using SeqTools.Tooling;

namespace SeqCmdlets.Common;

/// <summary>The one place where exceptions become error records.</summary>
internal static class ErrorRecords
{
    /// <summary>PowerShell's own exceptions, which also steer the pipeline, must pass through a cmdlet untouched.</summary>
    public static bool IsOurs(Exception failure) =>
        failure is SeqToolsException or ToolException or OperationCanceledException or ObjectDisposedException
            or IOException or UnauthorizedAccessException or OutOfMemoryException;

    public static ErrorRecord From(Exception failure) => failure switch
    {
        SeqToolsException fault => new(fault, fault.ErrorId, CategoryOf(fault.Fault), fault.Target),
        ToolException fault => new(fault, fault.ErrorId, fault.Category, fault.Target),
        ObjectDisposedException disposed => new(failure, "ObjectDisposed", ErrorCategory.InvalidOperation, disposed.ObjectName),
        UnauthorizedAccessException => new(failure, "AccessDenied", ErrorCategory.PermissionDenied, null),
        OutOfMemoryException => new(failure, "OutOfMemory", ErrorCategory.ResourceUnavailable, null),
        _ => new(failure, "InputOutputFailed", ErrorCategory.ReadError, null),
    };

    private static ErrorCategory CategoryOf(Fault fault) => fault switch
    {
        Fault.InvalidData => ErrorCategory.InvalidData,
        Fault.InvalidArgument => ErrorCategory.InvalidArgument,
        Fault.LimitExceeded => ErrorCategory.LimitsExceeded,
        Fault.NotFound => ErrorCategory.ObjectNotFound,
        Fault.AlreadyExists => ErrorCategory.ResourceExists,
        Fault.ReadFailed => ErrorCategory.ReadError,
        _ => ErrorCategory.WriteError,
    };
}
