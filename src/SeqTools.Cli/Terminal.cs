using System.Collections.ObjectModel;
using System.Management.Automation;
using System.Management.Automation.Host;
using System.Security;
using System.Text;
using SeqTools.Primitives;

namespace SeqTools.Cli;

/// <summary>PowerShell's streams as a Unix tool has them: results on the standard output, all else on the standard error, and no questions.</summary>
internal sealed class Terminal : PSHostUserInterface, IDisposable
{
    private readonly Stream _output = FileKinds.OpenStandardOutput();
    private int _progressWidth;

    public bool IsPipeClosed { get; private set; }

    public override PSHostRawUserInterface RawUI { get; } = new TerminalSize();

    public static PSNotSupportedException NotInteractive(string? question = null) => new($"A tool cannot ask questions. {question}".TrimEnd());

    // Unbuffered, because cmdlets and native commands write to the same descriptor, and the order must hold.
    public override void Write(string value)
    {
        ClearProgress();
        try
        {
            _output.Write(Encoding.UTF8.GetBytes(GetOutputString(value, supportsVirtualTerminal: false)));
        }
        catch (IOException failure) when (FileKinds.IsClosedPipe(failure))
        {
            IsPipeClosed = true;
            throw new PipelineStoppedException();
        }
    }

    public override void Write(ConsoleColor foregroundColor, ConsoleColor backgroundColor, string value) => Write(value);

    public override void WriteLine(string value) => Write(value + Environment.NewLine);

    public override void WriteErrorLine(string value)
    {
        ClearProgress();
        Console.Error.WriteLine(value);
    }

    public override void WriteWarningLine(string message) => WriteErrorLine($"seqtools: warning: {message}");

    public override void WriteVerboseLine(string message) => WriteErrorLine($"seqtools: {message}");

    public override void WriteDebugLine(string message) => WriteErrorLine($"seqtools: debug: {message}");

    public override void WriteProgress(long sourceId, ProgressRecord record)
    {
        if (Console.IsErrorRedirected)
            return;
        ClearProgress();
        if (record.RecordType == ProgressRecordType.Completed)
            return;

        string line = $"{record.Activity}: {record.StatusDescription}{(record.PercentComplete < 0 ? "" : $" ({record.PercentComplete}%)")}";
        _progressWidth = Math.Min(line.Length, RawUI.WindowSize.Width - 1);
        Console.Error.Write(line[.._progressWidth] + "\r");
    }

    public override string ReadLine() => Console.ReadLine() ?? "";

    public override SecureString ReadLineAsSecureString() => throw NotInteractive();

    public override Dictionary<string, PSObject> Prompt(string caption, string message, Collection<FieldDescription> descriptions) =>
        throw NotInteractive($"Missing: {string.Join(", ", descriptions.Select(field => field.Name))}.");

    public override int PromptForChoice(string caption, string message, Collection<ChoiceDescription> choices, int defaultChoice) => throw NotInteractive(message);

    public override PSCredential PromptForCredential(string caption, string message, string userName, string targetName) => throw NotInteractive(message);

    public override PSCredential PromptForCredential(
        string caption, string message, string userName, string targetName, PSCredentialTypes allowedCredentialTypes, PSCredentialUIOptions options) =>
        throw NotInteractive(message);

    public void Dispose()
    {
        ClearProgress();
        _output.Dispose();
    }

    private void ClearProgress()
    {
        if (_progressWidth > 0)
            Console.Error.Write(new string(' ', _progressWidth) + "\r");
        _progressWidth = 0;
    }
}
