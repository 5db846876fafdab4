using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace SeqTools.Tooling;

/// <summary>Calls a tool with bound values, after the scripts of the folders above it. Its output streams through the calling cmdlet.</summary>
internal static class ToolCall
{
    // A folder's script is dot-sourced, so that its variables and preferences reach the subcommand. $? is false
    // only after a script's own non-zero exit: a native command's failure that the script lived with is not the tool's.
    private const string Script = """
        $private:toolCall = $args[0]
        try {
            foreach ($private:toolStep in $toolCall.Steps) {
                $private:toolValues = $toolStep.Values
                $global:LASTEXITCODE = 0
                if ($toolStep.IsGroup) { . $toolStep.Command @toolValues } else { & $toolStep.Command @toolValues }
                if ($?) { $global:LASTEXITCODE = 0 } elseif ($global:LASTEXITCODE) { break }
            }
        }
        catch {
            $toolCall.Failure = $_
            $toolCall.FailedTool = $toolStep.Tool
        }
        """;

    public static void Run(PSCmdlet caller, List<(ToolDescription Tool, Hashtable Values)> steps)
    {
        List<Hashtable> scripted = [];
        foreach ((ToolDescription tool, Hashtable values) in steps)
        {
            if (tool.Command is not null)
                scripted.Add(new Hashtable { ["Tool"] = tool, ["Command"] = tool.Command, ["IsGroup"] = tool.IsGroup, ["Values"] = values });
        }

        var call = new Hashtable { ["Steps"] = scripted };
        caller.InvokeCommand.InvokeScript(Script, useNewScope: true, PipelineResultTypes.Output | PipelineResultTypes.Error, null, call);
        if (call["Failure"] is not { } caught)
            return;

        var failure = (ErrorRecord)PSObject.AsPSObject(caught).BaseObject;
        var failed = (ToolDescription)PSObject.AsPSObject(call["FailedTool"]).BaseObject;
        if (failure.Exception is ParameterBindingException refusal && IsOurCall(failure.InvocationInfo))
            throw Translate(failed, refusal, failure.FullyQualifiedErrorId);
        caller.ThrowTerminatingError(failure);
    }

    /// <summary>A binding that fails deeper inside the tool is the tool's fault, not its user's.</summary>
    private static bool IsOurCall(InvocationInfo? place) => place?.Line?.Contains("@toolValues", StringComparison.Ordinal) == true;

    private static ToolUsageException Translate(ToolDescription tool, ParameterBindingException refusal, string errorId)
    {
        ToolParameter? parameter = tool.Parameters.FirstOrDefault(candidate => candidate.Name == refusal.ParameterName?.Trim());
        string cause = Markup.OneLine((refusal.InnerException ?? refusal).Message);
        string kind = errorId.StartsWith("ParameterArgumentValidationError", StringComparison.Ordinal) ? "ValidationFailed"
            : parameter is null ? "MissingOption"
            : "WrongType";
        return new ToolUsageException(kind, parameter is null ? cause : $"{parameter.Label}: {cause}", parameter?.Label);
    }
}
