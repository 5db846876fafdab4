namespace SeqTools.Mapping;

/// <summary>A place where a read may belong, with the best alignment found there so far.</summary>
internal struct Candidate
{
    /// <summary>The text position that faces the read's first letter, on the diagonal where the place was found.</summary>
    public long Diagonal;

    public int Reference;

    /// <summary>With <see cref="StepCount"/>, where a gapped alignment's CIGAR lies in <see cref="GappedExtender.Steps"/>.</summary>
    public int FirstStep;

    /// <summary>The score, with something given back for each mismatch at a base of low quality. Places are compared by it.</summary>
    public float Merit;

    /// <summary>The merit with that of the best place for the mate added; for a single read, just the merit.</summary>
    public float Total;

    public short StepCount;

    /// <summary>Clipping penalties included.</summary>
    public short Score;

    /// <summary>An estimate of the score with gaps, where a gap may help; else the score.</summary>
    public short Hope;

    /// <summary>The aligned part of the read, which is turned to the forward strand.</summary>
    public short ReadStart, ReadEnd;

    /// <summary>How far the alignment's two ends lie from <see cref="Diagonal"/>.</summary>
    public short StartShift, EndShift;

    public bool IsReverse;

    /// <summary>Whether gaps have been tried.</summary>
    public bool IsExtended;

    /// <summary>Whether the mate has been looked for beside it.</summary>
    public bool IsAnchored;

    /// <summary>Whether it was found beside a place of the mate.</summary>
    public bool IsRescued;

    /// <summary>Whether it turned out to be another candidate's alignment.</summary>
    public bool IsDuplicate;

    public readonly long TextStart => Diagonal + StartShift + ReadStart;

    public readonly long TextEnd => Diagonal + EndShift + ReadEnd;

    /// <summary>Whether the two alignments start or end on one diagonal, and so are versions of each other.</summary>
    public readonly bool IsSamePlace(in Candidate other) => IsReverse == other.IsReverse && Reference == other.Reference
        && (Diagonal + StartShift == other.Diagonal + other.StartShift || Diagonal + EndShift == other.Diagonal + other.EndShift);

    /// <summary>The score without the clipping penalties.</summary>
    public readonly int AlignedScore(int readLength) => Score + (ReadStart > 0 ? Scores.Clip : 0) + (ReadEnd < readLength ? Scores.Clip : 0);

    /// <summary>Where the fragment ends on this read's side: at the read's first base as it was sequenced, clipped or not.</summary>
    public readonly long FragmentEnd(int readLength) => IsReverse ? Diagonal + EndShift + readLength : Diagonal + StartShift;
}
