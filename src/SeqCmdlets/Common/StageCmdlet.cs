using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Common;

/// <summary>A pipeline stage that handles one record at a time. It passes results on in lists, and holds none back between inputs.</summary>
public abstract class StageCmdlet : SeqCmdlet
{
    private readonly SequenceInput _input = new();
    private readonly Action<SequenceRecord> _process;
    private readonly ResultList _results;

    private protected StageCmdlet()
    {
        _results = new ResultList(WriteAll);
        _process = record =>
        {
            record.RefuseFileName();
            Process(record);
        };
    }

    private protected override bool TakesLists => true;

    private protected abstract void Process(SequenceRecord record);

    /// <summary>Processes one sequence, or each of a list.</summary>
    private protected void ProcessEach(object? input)
    {
        try
        {
            _input.ForEach(input, _process);
        }
        catch (SeqToolsException)
        {
            _results.Flush(); // The results before a bad record arrive before its error.
            throw;
        }

        _results.Flush();
    }

    private protected void Emit(object result) => _results.Add(result);
}
