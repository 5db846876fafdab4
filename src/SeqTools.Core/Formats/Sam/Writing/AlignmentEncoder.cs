using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Alignment;
using SeqTools.Alphabets;
using SeqTools.Libraries;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>Turns pairwise alignments into records, and lists their references in the header as they come.</summary>
internal sealed class AlignmentEncoder(HeaderUnion header)
{
    private const int UnknownQuality = 255;

    // Weak tables, so that memory does not grow with the number of pairs.
    private readonly ConditionalWeakTable<SequenceRecord, object> _numbers = [];
    private readonly ConditionalWeakTable<SequenceRecord, object> _written = [];
    private readonly Dictionary<int, ulong> _digests = [];
    private readonly List<uint> _steps = [];
    private readonly ByteBuffer _scratch = new();

    public void Append(PairwiseAlignment alignment, SamRecordBuilder builder)
    {
        uint[] steps = alignment.Steps ?? throw SeqToolsException.Argument(
            "NoTraceback", $"The alignment of '{alignment.QueryId}' has only a score. Leave out -ScoreOnly, or use Export-Csv.", alignment);
        SequenceRecord query = alignment.Query;
        int reference = alignment.Reference.Length == 0 ? -1 : NumberOf(alignment.Reference);
        SamFlags rank = _written.TryAdd(query, this) ? SamFlags.None : SamFlags.Secondary;
        bool isMapped = Array.Exists(steps, step => Cigar.KindOf(step) == CigarKind.Match);
        if (isMapped)
        {
            _steps.Clear();
            AddClip(alignment.QueryStart!.Value);
            _steps.AddRange(steps);
            AddClip(query.Length - alignment.QueryEnd!.Value);
            builder.Begin(query.IdBytes, rank, reference, alignment.ReferenceStart!.Value, UnknownQuality, CollectionsMarshal.AsSpan(_steps));
        }
        else
        {
            builder.Begin(query.IdBytes, rank | SamFlags.Unmapped, -1, -1, 0, []);
        }

        if (rank == SamFlags.None)
            builder.SetRead(query.Letters, query.Qualities, reverse: false);
        if (isMapped)
        {
            builder.AddTag("NM"u8, SpellDifferences(alignment));
            builder.AddTag("MD"u8, _scratch.Written);
        }

        if (alignment.Score is < int.MinValue or > uint.MaxValue)
            throw SeqToolsException.Limit("ScoreTooLarge", $"The score of '{alignment.QueryId}', {alignment.Score}, does not fit SAM's 32 bits.", alignment);
        builder.AddTag("AS"u8, alignment.Score);
        builder.End();
    }

    private void AddClip(long length)
    {
        if (length > 0)
            _steps.Add(Cigar.Step(CigarKind.SoftClip, (int)length));
    }

    private int NumberOf(SequenceRecord reference)
    {
        if (_numbers.TryGetValue(reference, out object? known))
            return (int)known;

        var info = new ReferenceInfo(reference.Id, reference.Length);
        SamNames.RequireReference(info);
        int number = header.Add(info, SamHeader.LineOf(info));
        Span<byte> letters = _scratch.Reserve(reference.Letters.Count)[..reference.Letters.Count];
        BamBases.Spell(reference.Letters, letters);
        ulong digest = Hashes.XxHash3(letters);
        if (!_digests.TryAdd(number, digest) && _digests[number] != digest)
            throw new SeqToolsException(Fault.InvalidData, "SamHeadersDiffer", $"Two different references are named '{info.Id}'.", info.Id);
        _numbers.Add(reference, number);
        return number;
    }

    /// <summary>Leaves the MD tag in the scratch buffer and returns NM.</summary>
    [MethodImpl(Hot.Kernel)]
    private long SpellDifferences(PairwiseAlignment alignment)
    {
        ReadOnlySpan<byte> reference = alignment.Reference.Letters, query = alignment.Query.Letters;
        int r = (int)alignment.ReferenceStart!.Value, q = (int)alignment.QueryStart!.Value, matches = 0;
        long errors = 0;
        _scratch.Length = 0;
        foreach (uint step in alignment.Steps!)
        {
            CigarKind kind = Cigar.KindOf(step);
            int length = Cigar.LengthOf(step);
            if (kind == CigarKind.Insertion)
            {
                q += length;
                errors += length;
                continue;
            }

            for (int i = 0; i < length; i++, r++)
            {
                if (kind == CigarKind.Match && alignment.Alphabet.AreSame(reference[r], query[q++]))
                {
                    matches++;
                    continue;
                }

                if (kind == CigarKind.Match || i == 0)
                    _scratch.AppendNumber(matches);
                if (kind == CigarKind.Deletion && i == 0)
                    _scratch.Append((byte)'^');
                _scratch.Append(BamBases.Spell(reference[r]));
                matches = 0;
                errors++;
            }
        }

        _scratch.AppendNumber(matches);
        return errors;
    }
}
