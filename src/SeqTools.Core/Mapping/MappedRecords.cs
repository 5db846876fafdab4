using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using SeqTools.Alignment;
using SeqTools.Formats.Sam;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Mapping;

/// <summary>Turns placed reads into SAM records, on one thread.</summary>
internal sealed unsafe class MappedRecords(IndexedText text, SamHeader header, ReadGroup? group)
{
    private readonly SamRecordBuilder _builder = new();
    private readonly TextWindow _window = new(text);
    private readonly ByteBuffer _text = new();
    private readonly List<uint> _firstCigar = [], _secondCigar = [];
    private readonly byte[]? _groupId = group is null ? null : Encoding.UTF8.GetBytes(group.Id);

    [MethodImpl(Hot.Kernel)]
    public SamRecord OfSingle(SequenceRecord record, ReadState read, ReadOnlySpan<uint> steps)
    {
        Line line = LineOf(read, steps, _firstCigar);
        _builder.Begin(record.IdBytes, line.Flags(SamFlags.Unmapped, SamFlags.Reverse), line.Reference, line.Start, read.MappingQuality, line.Cigar);
        AddRead(record, read, line);
        return Build();
    }

    [MethodImpl(Hot.Kernel)]
    public void OfPair(ReadOnlySpan<SequenceRecord> records, ReadOnlySpan<ReadState> reads, ReadOnlySpan<uint> steps, InsertSize insert, Span<SamRecord> pair)
    {
        Line first = LineOf(reads[0], steps, _firstCigar), second = LineOf(reads[1], steps, _secondCigar);
        SamFlags shared = SamFlags.Paired | (Pairing.IsProper(reads[0], reads[1], insert) ? SamFlags.ProperPair : 0);
        long length = 0;
        if (first.IsMapped && first.Reference == second.Reference)
        {
            bool isLeftmost = first.Start < second.Start || (first.Start == second.Start && (!first.IsReverse || second.IsReverse));
            length = (Math.Max(first.End, second.End) - Math.Min(first.Start, second.Start)) * (isLeftmost ? 1 : -1);
        }

        ReadOnlySpan<byte> name = MateMatcher.WithoutMateNumber(records[0].IdBytes);
        SamNames.RequireQuery(name);
        pair[0] = OfMate(name, records[0], reads[0], first, second, shared | SamFlags.First, length);
        pair[1] = OfMate(name, records[1], reads[1], second, first, shared | SamFlags.Last, -length);
    }

    [MethodImpl(Hot.Kernel)]
    private SamRecord OfMate(ReadOnlySpan<byte> name, SequenceRecord record, ReadState read, in Line line, in Line mate, SamFlags flags, long templateLength)
    {
        // An unmapped read takes its mate's place, so that the two sort together.
        Line place = line.IsMapped ? line : mate, matePlace = mate.IsMapped ? mate : line;
        flags |= line.Flags(SamFlags.Unmapped, SamFlags.Reverse) | mate.Flags(SamFlags.MateUnmapped, SamFlags.MateReverse);
        _builder.BeginUnchecked(name, flags, place.Reference, place.Start, line.Quality, line.Cigar);
        _builder.SetMate(matePlace.Reference, matePlace.Start, templateLength);
        AddRead(record, read, line);
        if (mate.IsMapped)
        {
            _text.Length = 0;
            Cigar.Format(mate.Cigar, _text);
            _builder.AddTag("MC"u8, _text.Written);
            _builder.AddTag("MQ"u8, mate.Quality);
        }

        return Build();
    }

    [MethodImpl(Hot.Kernel)]
    private Line LineOf(ReadState read, ReadOnlySpan<uint> steps, List<uint> cigar)
    {
        if (read.Chosen < 0)
            return new Line { Reference = -1, Start = -1 };

        ref Candidate place = ref read.Candidates[read.Chosen];
        cigar.Clear();
        if (place.ReadStart > 0)
            cigar.Add(Cigar.Step(CigarKind.SoftClip, place.ReadStart));
        if (place.StepCount == 0)
            cigar.Add(Cigar.Step(CigarKind.Match, place.ReadEnd - place.ReadStart));
        else
            cigar.AddRange(steps.Slice(place.FirstStep, place.StepCount));
        if (place.ReadEnd < read.Length)
            cigar.Add(Cigar.Step(CigarKind.SoftClip, read.Length - place.ReadEnd));

        uint origin = text.StartOf(place.Reference);
        return new Line
        {
            Reference = place.Reference,
            Start = place.TextStart - origin,
            End = place.TextEnd - origin,
            IsReverse = place.IsReverse,
            Quality = read.MappingQuality,
            Cigar = CollectionsMarshal.AsSpan(cigar),
        };
    }

    [MethodImpl(Hot.Kernel)]
    private void AddRead(SequenceRecord record, ReadState read, in Line line)
    {
        _builder.SetRead(record.Letters, record.Qualities, line.IsReverse);
        if (!line.IsMapped)
            return;

        ref Candidate place = ref read.Candidates[read.Chosen];
        int score = place.AlignedScore(read.Length), edits = 0;
        _text.Length = 0;
        if (score == place.ReadEnd - place.ReadStart)
            _text.AppendNumber(score);
        else
            edits = DescribeEdits(read, place, line.Cigar);
        _builder.AddTag("NM"u8, edits);
        _builder.AddTag("MD"u8, _text.Written);
        _builder.AddTag("AS"u8, score);
        _builder.AddTag("XS"u8, Placement.NextScore(read));
    }

    [MethodImpl(Hot.Inline)]
    private SamRecord Build()
    {
        if (_groupId is not null)
            _builder.AddTag("RG"u8, _groupId);
        return _builder.Build(header);
    }

    /// <summary>Writes MD and returns NM.</summary>
    [MethodImpl(Hot.Kernel)]
    private int DescribeEdits(ReadState read, in Candidate place, ReadOnlySpan<uint> cigar)
    {
        ReadOnlySpan<byte> letters = new(read.Symbols(place.IsReverse), read.Length);
        ReadOnlySpan<byte> window = _window.Fetch(place.Reference, place.TextStart, (int)(place.TextEnd - place.TextStart));
        int inRead = 0, inWindow = 0, matched = 0, edits = 0;
        foreach (uint step in cigar)
        {
            int left = Cigar.LengthOf(step);
            CigarKind kind = Cigar.KindOf(step);
            edits += kind is CigarKind.Insertion or CigarKind.Deletion ? left : 0;
            if (kind is CigarKind.Insertion or CigarKind.SoftClip)
            {
                inRead += left;
            }
            else if (kind == CigarKind.Deletion)
            {
                _text.AppendNumber(matched);
                _text.Append((byte)'^');
                for (matched = 0; left > 0; left--, inWindow++)
                    _text.Append(LetterAt(window[inWindow], place.TextStart + inWindow));
            }

            while (kind == CigarKind.Match && left > 0)
            {
                int same = letters.Slice(inRead, left).CommonPrefixLength(window.Slice(inWindow, left));
                matched += same;
                if (same < left)
                {
                    _text.AppendNumber(matched);
                    _text.Append(LetterAt(window[inWindow + same], place.TextStart + inWindow + same));
                    (matched, edits, same) = (0, edits + 1, same + 1);
                }

                (inRead, inWindow, left) = (inRead + same, inWindow + same, left - same);
            }
        }

        _text.AppendNumber(matched);
        return edits;
    }

    [MethodImpl(Hot.Inline)]
    private byte LetterAt(byte symbol, long position)
    {
        if (symbol != TextWindow.Other)
            return "ACGT"u8[symbol - 1];
        text.Decode(position, new Span<byte>(ref symbol));
        return symbol;
    }

    /// <summary>What a record and its mate's say of one read's place.</summary>
    private ref struct Line
    {
        public int Reference, Quality;
        public long Start, End;
        public bool IsReverse;
        public ReadOnlySpan<uint> Cigar;

        public readonly bool IsMapped => Reference >= 0;

        public readonly SamFlags Flags(SamFlags unmapped, SamFlags reverse) => !IsMapped ? unmapped : IsReverse ? reverse : SamFlags.None;
    }
}
