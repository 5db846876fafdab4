using SeqTools.Formats.Sam;
using SeqTools.Search;
using SeqTools.Sequences;

namespace SeqTools.Reports;

/// <summary>What a report shows of hits and SAM records. Its memory grows with the references only.</summary>
internal sealed class AlignmentSummary
{
    /// <summary>Longer fragments count as this long.</summary>
    public const int LongestInsert = 100_000;

    private const int MostReferencesWithWindows = 5_000;
    private const int UnknownMappingQuality = 255;
    private const SamFlags SetAsideFlags = SamFlags.Secondary | SamFlags.QcFailed | SamFlags.Duplicate;

    private readonly OrderedDictionary<string, Coverage> _references = [];
    private uint[] _steps = [];

    public long Count => Mapped + Unmapped + SetAside;

    public long Mapped { get; private set; }

    public long Unmapped { get; private set; }

    /// <summary>Secondary, failed and duplicate records, which samtools leaves out of a depth too.</summary>
    public long SetAside { get; private set; }

    public Histogram Errors { get; } = new();

    public Histogram MappingQualities { get; } = new();

    /// <summary>One for each pair whose mates lie on the same reference.</summary>
    public Histogram InsertSizes { get; } = new();

    /// <summary>The references with an alignment, in the order of their first.</summary>
    public IReadOnlyList<Coverage> References => _references.Values;

    public void Add(PatternHit hit)
    {
        if (!hit.IsMapped)
        {
            Unmapped++;
            return;
        }

        Mapped++;
        Errors.Add(hit.Site.Errors);
        MappingQualities.Add(hit.MappingQuality);
        if (_steps.Length <= 2 * hit.Edits.Length)
            _steps = new uint[2 * hit.Edits.Length + 1];
        int stepCount = EditScript.ToCigar(hit.Edits, hit.Query.Letters.Count, _steps);
        ReferenceInfo reference = hit.Owner.References[hit.Site.ReferenceIndex];
        CoverageOf(reference.Id, reference.Length).Add(hit.Site.Start, _steps.AsSpan(0, stepCount));
    }

    public void Add(SamRecord record)
    {
        BamRecord bam = record.Bam;
        if (!record.IsMapped)
        {
            Unmapped++;
            return;
        }

        if ((bam.Flags & SetAsideFlags) != 0)
        {
            SetAside++;
            return;
        }

        Mapped++;
        if (bam.MappingQuality != UnknownMappingQuality)
            MappingQualities.Add(bam.MappingQuality);
        if (ErrorsOf(bam) is long errors and >= 0)
            Errors.Add(errors);
        if ((bam.Flags & (SamFlags.Paired | SamFlags.MateUnmapped | SamFlags.Supplementary)) == SamFlags.Paired
            && bam.MateReferenceIndex == bam.ReferenceIndex && bam.TemplateLength > 0)
        {
            InsertSizes.Add(Math.Min(bam.TemplateLength, LongestInsert));
        }

        IReadOnlyList<ReferenceInfo> stated = record.Header.References;
        CoverageOf(record.ReferenceId!, bam.ReferenceIndex < stated.Count ? stated[bam.ReferenceIndex].Length : 0).Add(bam.Start, bam.Steps);
    }

    private static long? ErrorsOf(BamRecord record)
    {
        for (ReadOnlySpan<byte> rest = record.TagBytes; BamTag.TryTake(ref rest, out BamTag tag);)
        {
            if (tag.Name.SequenceEqual("NM"u8) && "cCsSiI"u8.Contains(tag.Type))
                return BamTag.ReadInteger(tag.Type, tag.Value);
        }

        return null;
    }

    private Coverage CoverageOf(string id, long length)
    {
        if (!_references.TryGetValue(id, out Coverage? coverage))
            _references[id] = coverage = new Coverage(id, length, _references.Count < MostReferencesWithWindows);
        return coverage;
    }
}
