using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Reports;

/// <summary>What a report shows of reads.</summary>
internal sealed class ReadSummary
{
    public SequenceTally Totals { get; } = new();

    /// <summary>How many nucleotide sequences have 0, 1, ... 100 percent of G and C.</summary>
    public double[] GC { get; } = new double[101];

    public QualityProfile Qualities { get; } = new();

    public void Add(SequenceRecord read)
    {
        long before = Totals.GC;
        Totals.Add(read);
        if (read.Length > 0 && read.Alphabet.IsNucleotide())
            AddGC(Totals.GC - before, read.Length);
        Qualities.Add(read.Qualities);
    }

    // Rounding would draw a comb: of reads of 150 letters, every other percentage would get two counts of G
    // and C. So a read is shared among the percentages within half a letter of its own. Percentage p spans p to p + 1.
    private void AddGC(long count, long length)
    {
        double from = Math.Max(0, 100 * (count - 0.5) / length + 0.5);
        double to = Math.Min(GC.Length, 100 * (count + 0.5) / length + 0.5);
        for (int percent = (int)from; percent < to; percent++)
            GC[percent] += (Math.Min(to, percent + 1) - Math.Max(from, percent)) / (to - from);
    }
}
