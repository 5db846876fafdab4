using System.Collections;
using System.Management.Automation;
using System.Text;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Common;

/// <summary>
/// Turns what a user gives as sequences into records. Such parameters are typed <c>object</c>: that binds
/// at the pipeline's first attempt, and leaves the message for a wrong value to us.
/// </summary>
/// <param name="ownName">Whether bare letters are their own name, as patterns are; otherwise they are seq1, seq2 and so on.</param>
internal sealed class SequenceInput(bool ownName = false)
{
    private const int LongestName = 254; // SAM's limit.

    private int _unnamed;

    public static object? Unwrap(object? value) => value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;

    /// <summary>Whether it is a SAM record that only repeats the read of a primary one, and so is no sequence of its own.</summary>
    public static bool RepeatsRead(object? value) => value is SamRecord line && (line.Flags & (SamFlags.Secondary | SamFlags.Supplementary)) != 0;

    /// <summary>Calls the action for one sequence, or for each of a list. Keep the delegate in a field.</summary>
    public void ForEach(object? value, Action<SequenceRecord> action)
    {
        value = Unwrap(value);
        if (value is SequenceRecord record)
        {
            action(record);
        }
        else if (value is List<SequenceRecord> records)
        {
            records.ForEach(action);
        }
        else if (value is IEnumerable items and not (string or IDictionary))
        {
            foreach (object? item in items)
                ForEach(item, action);
        }
        else if (!RepeatsRead(value))
        {
            action(ToRecord(value));
        }
    }

    /// <summary>A record, a sequence, a string, or an object with a Sequence property, such as a row of Import-Csv.</summary>
    public SequenceRecord ToRecord(object? value) => Unwrap(value) switch
    {
        SequenceRecord record => record,
        SamRecord line => line.ToSequenceRecord(),
        Sequence sequence => Name(sequence),
        string letters => Name(new Sequence(letters)),
        FileSystemInfo file => throw SeqToolsException.Argument(
            "FileIsNotSequence", $"'{file.Name}' is a file, not a sequence. Read it first: Import-Sequence '{file.FullName}' | ...", file),
        null => throw SeqToolsException.Argument("NotSequence", "Expected a sequence, but got $null."),
        var other => FromProperties(other),
    };

    private SequenceRecord FromProperties(object value)
    {
        PSObject source = PSObject.AsPSObject(value);
        object? Property(string name) => Unwrap(value is IDictionary entries ? entries[name] : source.Properties[name]?.Value);

        Sequence sequence = Property("Sequence") switch
        {
            Sequence given => given,
            string letters => new Sequence(letters),
            PSObject restored when restored.Properties[nameof(Sequence.Letters)]?.Value is string letters => new Sequence(letters), // From JSON.
            _ => throw SeqToolsException.Argument(
                "NotSequence", $"Expected a string, a sequence or a record, but got a {value.GetType().Name}.", value),
        };
        string? id = (Property("Id") ?? Property("Name"))?.ToString();
        return id is null ? Name(sequence) : new SequenceRecord(id, sequence, Property("Description")?.ToString(), Property("Quality")?.ToString());
    }

    private SequenceRecord Name(Sequence sequence)
    {
        ArraySegment<byte> name = ownName
            ? sequence.Segment[..Math.Min(sequence.Segment.Count, LongestName)]
            : Encoding.ASCII.GetBytes($"seq{++_unnamed}");
        return new SequenceRecord(name, sequence.Segment, default, sequence.Alphabet) { IsUnnamed = true };
    }
}
