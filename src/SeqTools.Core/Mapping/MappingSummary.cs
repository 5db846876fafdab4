using System.Globalization;
using SeqTools.Formats.Sam;

namespace SeqTools.Mapping;

/// <summary>What became of the reads of one run.</summary>
public sealed class MappingSummary
{
    internal MappingSummary()
    {
    }

    /// <summary>The number of reads; a pair counts as two.</summary>
    public long Reads { get; private set; }

    /// <summary>The reads that are aligned.</summary>
    public long Mapped { get; private set; }

    /// <summary>The share of the reads that are aligned, from 0 to 1.</summary>
    public double MappedShare => Reads == 0 ? 0 : (double)Mapped / Reads;

    /// <summary>The pairs whose mates face each other at a plausible distance.</summary>
    public long ProperPairs { get; private set; }

    /// <summary>The reads that are left unmapped because they are too long.</summary>
    public long TooLong { get; private set; }

    /// <summary>The insert size that was given or learnt; null for single reads.</summary>
    public InsertSize? InsertSize { get; internal set; }

    /// <summary>The summary as a sentence.</summary>
    public override string ToString()
    {
        string reads = string.Create(CultureInfo.InvariantCulture, $"{Reads:N0} {(Reads == 1 ? "read" : "reads")}, {100 * MappedShare:F2}% mapped");
        return InsertSize is null ? reads + "." : string.Create(
            CultureInfo.InvariantCulture,
            $"{reads}, {ProperPairs:N0} proper pairs ({200.0 * ProperPairs / Math.Max(1, Reads):F2}%), insert size {InsertSize.Mean} (deviation {InsertSize.Deviation}).");
    }

    internal void Count(BamRecord record)
    {
        const SamFlags FirstOfProperPair = SamFlags.ProperPair | SamFlags.First;
        Reads++;
        Mapped += (record.Flags & SamFlags.Unmapped) == 0 ? 1 : 0;
        ProperPairs += (record.Flags & FirstOfProperPair) == FirstOfProperPair ? 1 : 0;
        TooLong += record.BaseCount > ReadMapper.LongestRead ? 1 : 0;
    }

    internal void Add(MappingSummary other)
    {
        Reads += other.Reads;
        Mapped += other.Mapped;
        ProperPairs += other.ProperPairs;
        TooLong += other.TooLong;
    }
}
