using System.Management.Automation;

namespace SeqTools.Tooling;

/// <summary>The answer to --version-check, and the only code that contacts anything.</summary>
internal static class VersionCheck
{
    private const string Script = """
        $where = $args[1] ? @{ Repository = $args[1] } : @{}
        $found = Find-PSResource -Name $args[0] @where -ErrorAction SilentlyContinue -ErrorVariable failures
        if ($found) { $found | Sort-Object Version | Select-Object -Last 1 } else { "$($failures | Select-Object -First 1)" }
        """;

    public static string Ask(PSCmdlet caller, ToolDescription tool, string? repository)
    {
        if (Parse(tool.Version) is not { } current)
            throw Failed(tool, "it declares no version such as 1.2.0.");

        PSObject? answer;
        try
        {
            answer = caller.InvokeCommand.InvokeScript(Script, tool.PackageName, repository).FirstOrDefault();
        }
        catch (RuntimeException cause) when (cause is not PipelineStoppedException)
        {
            throw Failed(tool, cause.Message);
        }

        string? newest = answer?.Properties["Version"]?.Value is Version found ? found.ToString(found.Revision > 0 ? 4 : found.Build < 0 ? 2 : 3) : null;
        string? source = answer?.Properties["Repository"]?.Value?.ToString();
        if (Parse(newest) is not { } offered)
            throw Failed(tool, answer?.ToString() is { Length: > 0 } reason ? reason : "no repository has it.");
        return offered > current || offered == current && tool.Version!.Contains('-')
            ? $"{tool.PackageName} {newest} is available from {source}; this is {tool.Version}."
            : $"{tool.PackageName} {tool.Version} is up to date; {source} has {newest}.";
    }

    /// <summary>With all four parts, so that 1.2 equals 1.2.0.</summary>
    private static Version? Parse(string? text) =>
        Version.TryParse(text?.Split('-', '+')[0], out Version? version)
            ? new Version(version.Major, version.Minor, Math.Max(version.Build, 0), Math.Max(version.Revision, 0))
            : null;

    private static ToolException Failed(ToolDescription tool, string cause) =>
        new("VersionCheckFailed", ErrorCategory.ResourceUnavailable, $"Cannot check for a newer {tool.PackageName}: {cause}", tool.PackageName);
}
