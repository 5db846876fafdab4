using System.Management.Automation;
using System.Reflection;

namespace SeqCmdlets.Common;

/// <summary>
/// Finds out who reads a cmdlet's output. Binding costs about half a microsecond an object, so where one of our
/// cmdlets feeds another and nobody can watch, they pass whole lists. PowerShell has no public way to ask, so this
/// reads three of its internal properties; where one is missing, objects simply go one by one.
/// </summary>
internal static class NextCommand
{
    private static readonly string[] Observers = ["OutVariable", "PipelineVariable", "OutBuffer"];

    /// <summary>The next command of the cmdlet's own pipeline, if it is ours and the only one to see the output.</summary>
    public static SeqCmdlet? Of(PSCmdlet cmdlet)
    {
        InvocationInfo call = cmdlet.MyInvocation;
        if (call.PipelinePosition >= call.PipelineLength || Array.Exists(Observers, call.BoundParameters.ContainsKey))
            return null;
        return Read(Read(Read(cmdlet.CommandRuntime, "OutputPipe"), "DownstreamCmdlet"), "Command") as SeqCmdlet;
    }

    private static object? Read(object? owner, string property) =>
        owner?.GetType().GetProperty(property, BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(owner);
}
