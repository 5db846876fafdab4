using System.Runtime.CompilerServices;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Mapping;

/// <summary>Checks that reads come in pairs whose names agree.</summary>
/// <param name="source">Where the reads come from, as messages put it.</param>
internal sealed class MateMatcher(string source)
{
    private SequenceRecord? _first;
    private long _pairs;

    [MethodImpl(Hot.Kernel)]
    public void Check(SequenceRecord read)
    {
        if (_first is null)
        {
            (_first, _pairs) = (read, _pairs + 1);
            return;
        }

        // Bare letters have no names that could disagree.
        if (!WithoutMateNumber(_first.IdBytes).SequenceEqual(WithoutMateNumber(read.IdBytes)) && !(_first.IsUnnamed && read.IsUnnamed))
            throw Fault("MateNamesDisagree", $"the names of the mates disagree: {SamNames.Quote(_first.IdBytes)} and {SamNames.Quote(read.IdBytes)}.");
        _first = null;
    }

    /// <summary>Call it after the last read.</summary>
    public void End()
    {
        if (_first is not null)
            throw Fault("MateMissing", $"the last read, {SamNames.Quote(_first.IdBytes)}, has no mate.");
    }

    /// <summary>The name without /1 or /2.</summary>
    public static ReadOnlySpan<byte> WithoutMateNumber(ReadOnlySpan<byte> name) => name is [_, .., (byte)'/', (byte)'1' or (byte)'2'] ? name[..^2] : name;

    private SeqToolsException Fault(string errorId, string cause) => SeqToolsException.Malformed(errorId, source, $"pair {_pairs}", cause);
}
