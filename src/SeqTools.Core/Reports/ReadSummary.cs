using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Reports;

/// <summary>What a report shows of reads.</summary>
internal sealed class ReadSummary
{
    public SequenceTally Totals { get; } = new();

    /// <summary>Each nucleotide sequence's share of G and C, in whole percent.</summary>
    public Histogram GC { get; } = new();

    public QualityProfile Qualities { get; } = new();

    public void Add(SequenceRecord read)
    {
        long before = Totals.GC;
        Totals.Add(read);
        if (read.Length > 0 && read.Alphabet.IsNucleotide())
            GC.Add((100 * (Totals.GC - before) + read.Length / 2) / read.Length);
        Qualities.Add(read.Qualities);
    }
}
