using System.Runtime.CompilerServices;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Reports;

/// <summary>Running totals of sequences, from which their statistics follow.</summary>
internal sealed class SequenceTally
{
    private LetterCounts _letters;
    private SequenceAlphabet? _alphabet;

    public Histogram Lengths { get; } = new();

    /// <summary>G and C so far.</summary>
    public long GC => _letters.GC;

    [MethodImpl(Hot.Kernel)]
    public void Add(SequenceRecord record)
    {
        _alphabet ??= record.Alphabet;
        Lengths.Add(record.Letters.Count);
        _letters.Add(record.Letters, record.Qualities);
    }

    [MethodImpl(Hot.Kernel)]
    public void Add(List<SequenceRecord> records)
    {
        foreach (SequenceRecord record in records)
            Add(record);
    }

    public SequenceStatistics ToStatistics(string? path) => new(path, _alphabet, Lengths, _letters);
}
