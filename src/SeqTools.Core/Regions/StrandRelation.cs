namespace SeqTools.Regions;

/// <summary>Which strand a region must lie on, seen from the place that is looked up.</summary>
public enum StrandRelation
{
    /// <summary>Any strand, or none.</summary>
    Any,

    /// <summary>Both have a strand, and it is the same.</summary>
    Same,

    /// <summary>Both have a strand, and they differ.</summary>
    Opposite,
}
