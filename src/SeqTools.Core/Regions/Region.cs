using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Regions;

/// <summary>A stretch of a reference, such as a gene: one line of a BED file.</summary>
public sealed class Region
{
    /// <summary>The largest coordinate; it leaves room to add two.</summary>
    internal const long MostEnd = 1_000_000_000_000_000_000;

    /// <summary>Makes a region from 0-based, half-open coordinates.</summary>
    public Region(string referenceId, long start, long end, string? name = null, double? score = null, Strand? strand = null)
    {
        if (string.IsNullOrWhiteSpace(referenceId))
            throw SeqToolsException.Argument("InvalidRegion", "A region needs the name of its reference.");
        if (start < 0 || end < start || end > MostEnd)
            throw SeqToolsException.Argument("InvalidRegion", $"A region of '{referenceId}' cannot start at {start} and end at {end}.", referenceId);

        ReferenceId = referenceId;
        Start = start;
        End = end;
        Name = name;
        Score = score;
        Strand = strand;
    }

    /// <summary>The name of the reference.</summary>
    public string ReferenceId { get; }

    /// <summary>The first position, counted from 0.</summary>
    public long Start { get; }

    /// <summary>The position after the last.</summary>
    public long End { get; }

    /// <summary>The region's name, or null.</summary>
    public string? Name { get; }

    /// <summary>The score, or null.</summary>
    public double? Score { get; }

    /// <summary>The strand, or null.</summary>
    public Strand? Strand { get; }

    /// <summary>The number of positions.</summary>
    public long Length => End - Start;

    /// <summary>The columns after the sixth, with tabs between them, or null.</summary>
    public string? OtherColumns => Columns?.Split('\t', 4) is [_, _, _, var others] ? others : null;

    /// <summary>The columns after the third as a file had them, so that writing loses nothing; null unless the region is from a file.</summary>
    internal string? Columns { get; init; }

    /// <summary>The start for comparisons: as in bedtools, an empty region touches the letter on either side.</summary>
    internal long ReachStart => Length == 0 ? Start - 1 : Start;

    internal long ReachEnd => Length == 0 ? End + 1 : End;

    /// <summary>The place as a 1-based region string, such as chr1:401-1200.</summary>
    public override string ToString() => $"{ReferenceId}:{Start + 1}-{End}";
}
