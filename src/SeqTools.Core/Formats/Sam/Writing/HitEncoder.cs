using System.Runtime.CompilerServices;
using SeqTools.Alignment;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Search;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>Neighbouring hits of one query. Holding runs instead of hits lets the hits die young.</summary>
internal struct HitRun
{
    public QueryHits Owner;
    public int First;
    public int Count;

    /// <summary>Whether the first hit of the run is its query's primary line.</summary>
    public bool IsPrimary;
}

/// <summary>Turns hits into lines of SAM, or into the same records in BAM's encoding. It is for one thread.</summary>
internal sealed class HitEncoder
{
    private readonly ByteBuffer _scratch = new();
    private uint[] _steps = new uint[33];

    [MethodImpl(Hot.Kernel)]
    public void AppendLines(in HitRun run, ReferenceNames names, ByteBuffer text)
    {
        QueryHits owner = run.Owner;
        SequenceRecord query = owner.Query;
        ReadOnlySpan<byte> name = NameOf(query);
        ReadOnlySpan<Site> sites = owner.Sites;
        if (sites.IsEmpty)
        {
            text.Append(name);
            text.Append(run.IsPrimary ? "\t4\t*\t0\t0\t*\t*\t0\t0\t"u8 : "\t260\t*\t0\t0\t*\t*\t0\t0\t*\t*"u8);
            if (run.IsPrimary)
                AppendRead(query, reverse: false, text);
            text.Append((byte)'\n');
            return;
        }

        int length = query.Letters.Count, fewest = sites[0].Errors;
        bool isPrimary = run.IsPrimary;
        foreach (ref readonly Site site in sites.Slice(run.First, run.Count))
        {
            ReadOnlySpan<Edit> edits = owner.EditsOf(site);
            text.Append(name);
            if (isPrimary)
                text.Append(site.IsReverse ? "\t16\t"u8 : "\t0\t"u8);
            else
                text.Append((site.IsReverse ? "\t272\t"u8 : "\t256\t"u8)[..5]);
            text.Append(names.BytesOf(site.ReferenceIndex));
            text.Append((byte)'\t');
            text.AppendNumber(site.Start + 1L);
            text.Append((byte)'\t');
            text.AppendNumber(site.Errors == fewest ? owner.MappingQuality : 0);
            text.Append((byte)'\t');
            Cigar.Format(StepsOf(edits, length), text);
            if (isPrimary)
            {
                text.Append("\t*\t0\t0\t"u8);
                AppendRead(query, site.IsReverse, text);
                text.Append("\tNM:i:"u8);
            }
            else
            {
                text.Append("\t*\t0\t0\t*\t*\tNM:i:"u8);
            }

            text.AppendNumber(edits.Length);
            text.Append("\tMD:Z:"u8);
            EditScript.AppendMd(edits, length, text);
            text.Append((byte)'\n');
            isPrimary = false;
        }
    }

    /// <param name="run">The hits.</param>
    /// <param name="numbers">The output's number of each of the index's references, or null if they are the same.</param>
    /// <param name="builder">Gets the records.</param>
    [MethodImpl(Hot.Kernel)]
    public void AppendRecords(in HitRun run, int[]? numbers, SamRecordBuilder builder)
    {
        QueryHits owner = run.Owner;
        SequenceRecord query = owner.Query;
        ReadOnlySpan<byte> name = NameOf(query);
        SamFlags rank = run.IsPrimary ? SamFlags.None : SamFlags.Secondary;
        if (owner.Count == 0)
        {
            builder.BeginUnchecked(name, rank | SamFlags.Unmapped, -1, -1, 0, []);
            if (run.IsPrimary)
                builder.SetRead(query.Letters, query.Qualities, reverse: false);
            builder.End();
            return;
        }

        foreach (ref readonly Site site in owner.Sites.Slice(run.First, run.Count))
        {
            ReadOnlySpan<Edit> edits = owner.EditsOf(site);
            builder.BeginUnchecked(
                name,
                site.IsReverse ? rank | SamFlags.Reverse : rank,
                numbers is null ? site.ReferenceIndex : numbers[site.ReferenceIndex],
                site.Start,
                site.Errors == owner.Sites[0].Errors ? owner.MappingQuality : 0,
                StepsOf(edits, query.Letters.Count));
            if (rank == SamFlags.None)
                builder.SetRead(query.Letters, query.Qualities, site.IsReverse);
            _scratch.Length = 0;
            EditScript.AppendMd(edits, query.Letters.Count, _scratch);
            builder.AddTag("NM"u8, edits.Length);
            builder.AddTag("MD"u8, _scratch.Written);
            builder.End();
            rank = SamFlags.Secondary;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static ReadOnlySpan<byte> NameOf(SequenceRecord query)
    {
        ReadOnlySpan<byte> name = query.IdBytes;
        if (name.IsEmpty && query.IsUnnamed)
            return "*"u8;
        SamNames.RequireQuery(name);
        return name;
    }

    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<uint> StepsOf(ReadOnlySpan<Edit> edits, int queryLength)
    {
        if (_steps.Length <= 2 * edits.Length)
            _steps = new uint[4 * edits.Length];
        return _steps.AsSpan(0, EditScript.ToCigar(edits, queryLength, _steps));
    }

    [MethodImpl(Hot.Kernel)]
    private void AppendRead(SequenceRecord query, bool reverse, ByteBuffer text)
    {
        ReadOnlySpan<byte> letters = query.Letters, qualities = query.Qualities;
        if (letters.IsEmpty)
        {
            text.Append("*\t*"u8);
            return;
        }

        if (reverse)
        {
            Span<byte> complement = _scratch.Reserve(letters.Length)[..letters.Length];
            Nucleotides.ReverseComplement(letters, complement);
            letters = complement;
        }

        BamBases.Spell(letters, text.Reserve(letters.Length));
        text.Length += letters.Length;
        text.Append((byte)'\t');
        text.Append(qualities.IsEmpty ? "*"u8 : qualities);
        if (reverse)
            text.Written[^qualities.Length..].Reverse();
    }
}
