using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using SeqTools.Alignment;

namespace SeqCmdlets.Alignment;

/// <summary>Completes the standard matrices' names; where none fits, the shell completes paths.</summary>
internal sealed class MatrixCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        StandardMatrices.Names.Split(", ").Where(name => name.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase)).Select(name => new CompletionResult(name));
}
