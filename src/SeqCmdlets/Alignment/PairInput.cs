using System.Collections;
using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Alignment;

/// <summary>Turns what a user gives into pairs: queries for the one reference, or else objects with Reference and Query properties.</summary>
internal sealed class PairInput
{
    private readonly SequenceInput _sequences = new();
    private readonly Action<SequencePair> _addPair;
    private readonly Action<SequenceRecord>? _addQuery;

    public PairInput(object? references, Action<SequencePair> addPair)
    {
        _addPair = addPair;
        if (references is null)
            return;
        var records = new List<SequenceRecord>();
        _sequences.ForEach(references, records.Add);
        SequenceRecord reference = records.Count == 1 ? records[0] : throw SeqToolsException.Argument(
            "NotOneReference", $"-Reference takes one sequence, but got {records.Count}. To align to several, pipe in pairs, such as those of Join-SequencePair.");
        _addQuery = query => addPair(new SequencePair(reference, query));
    }

    public void Add(object? value)
    {
        value = SequenceInput.Unwrap(value);
        if (_addQuery is not null)
        {
            _sequences.ForEach(value, _addQuery);
        }
        else if (value is SequencePair pair)
        {
            _addPair(pair);
        }
        else if (value is IEnumerable items and not (string or IDictionary))
        {
            foreach (object? item in items)
                Add(item);
        }
        else
        {
            _addPair(new SequencePair(Member(value, "Reference"), Member(value, "Query")));
        }
    }

    private static object? Property(object? pair, string name) =>
        pair is null ? null : pair is IDictionary entries ? entries[name] : PSObject.AsPSObject(pair).Properties[name]?.Value;

    /// <summary>Bare letters take their name from a ReferenceId or QueryId property, as in a row of Import-Csv.</summary>
    private SequenceRecord Member(object? pair, string name)
    {
        SequenceRecord record = _sequences.ToRecord(Property(pair, name) ?? throw SeqToolsException.Argument(
            "NotPair", $"Without -Reference the input must be pairs, with Reference and Query properties, but one object has no {name}.", pair));
        return record.IsUnnamed && Property(pair, name + "Id")?.ToString() is { Length: > 0 } id ? new SequenceRecord(id, record.Sequence) : record;
    }
}
