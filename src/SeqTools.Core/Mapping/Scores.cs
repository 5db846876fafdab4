namespace SeqTools.Mapping;

/// <summary>
/// The mapper's scores. They are bwa mem's defaults, for which variant callers are tuned. Inside the mapper a
/// score includes the clipping penalties, so that a read's best possible score is its length; the AS tag does not.
/// </summary>
internal static class Scores
{
    public const int Match = 1;
    public const int Mismatch = 4;

    /// <summary>The penalty for a read's letter that is not one base.</summary>
    public const int Ambiguous = 1;

    /// <summary>A gap of n letters costs GapOpen + n * GapExtend.</summary>
    public const int GapOpen = 6;
    public const int GapExtend = 1;

    /// <summary>The penalty for each end that is clipped.</summary>
    public const int Clip = 5;

    /// <summary>What a substitution takes off a perfect score.</summary>
    public const int Difference = Match + Mismatch;

    /// <summary>The least that a gap takes off a perfect score.</summary>
    public const int LeastGap = GapOpen + GapExtend;

    /// <summary>The penalty for mates that do not lie as a pair.</summary>
    public const int Unpaired = 20;

    /// <summary>How much likelier, in Phred units, one more point makes a placement. A mismatch is then 20: an error rate of 3%.</summary>
    public const float PhredPerPoint = 4;

    public const int HighestQuality = 60;

    /// <summary>A rival this far behind no longer lowers the mapping quality.</summary>
    public const int Decisive = (int)(HighestQuality / PhredPerPoint);

    /// <summary>The search for a read ends once no unseen place can come nearer than this.</summary>
    public const int Settling = 2 * Difference;

    /// <summary>What a mismatch is given back for each unit by which its base's quality is under 40: half its cost at quality 0.</summary>
    public const float CreditPerPhred = 1 / 16f;

    /// <summary>What stands in for <see cref="Least"/> in a proper pair.</summary>
    public const int LeastBesideMate = 20;

    /// <summary>The least score, without clipping penalties, at which a read counts as mapped.</summary>
    public static int Least(int readLength) => Math.Clamp(readLength / 2, 20, 30);
}
