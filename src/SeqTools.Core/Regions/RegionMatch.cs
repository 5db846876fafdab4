using SeqTools.Sequences;

namespace SeqTools.Regions;

/// <summary>A hit or another place, with one region that it overlaps or lies nearest to.</summary>
public sealed class RegionMatch
{
    internal RegionMatch(object hit, Region place, Region? region)
    {
        Hit = hit;
        Place = place;
        Region = region;
    }

    /// <summary>The hit's query, or the place's own name.</summary>
    public string? QueryId => Place.Name;

    /// <summary>The reference that both lie on.</summary>
    public string ReferenceId => Place.ReferenceId;

    /// <summary>The hit's first position, counted from 0.</summary>
    public long Start => Place.Start;

    /// <summary>The position after the hit's last.</summary>
    public long End => Place.End;

    /// <summary>The hit's strand, or null.</summary>
    public Strand? Strand => Place.Strand;

    /// <summary>The region's name, or null.</summary>
    public string? Name => Region?.Name;

    /// <summary>The number of positions that the two share.</summary>
    public long Overlap => Region is null ? 0 : Math.Max(0, Math.Min(End, Region.End) - Math.Max(Start, Region.Start));

    /// <summary>0 if they overlap, 1 if they abut, and so on, as bedtools counts; null without a region.</summary>
    public long? Distance => Region is null ? null : Math.Max(0, 1 + Math.Max(Region.ReachStart - Place.ReachEnd, Place.ReachStart - Region.ReachEnd));

    /// <summary>The region; null where a hit is listed although none was found.</summary>
    public Region? Region { get; }

    /// <summary>The object that was looked up, as it was given.</summary>
    public object Hit { get; }

    internal Region Place { get; }
}
