using System.Management.Automation;
using SeqTools.Formats;
using SeqTools.Primitives;

namespace SeqCmdlets.Tools;

/// <summary>Lets the subcommands write text as the exporters write their files, which Set-Content does not.</summary>
public static class ToolOutput
{
    /// <summary>Writes lines as UTF-8, compressed as the suffix says. An existing file is replaced only once the new one is complete.</summary>
    public static void WriteLines(SessionState session, string path, string[] lines)
    {
        var text = new ByteBuffer();
        foreach (string line in lines)
            text.Append(line + "\n");
        try
        {
            using SafeOutput file = SafeOutput.Create(session.Path.GetUnresolvedProviderPathFromPSPath(path));
            using var output = new OutputFile(file, threads: 1);
            output.Write(text.Written);
            output.Finish();
        }
        catch (SeqToolsException fault)
        {
            // PowerShell would put the method's name before the message of any other kind.
            throw new MethodException(fault.Message, fault);
        }
    }
}
