using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using SeqTools.Alignment;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>
/// Turns lines of SAM into records, on one thread. It refuses whatever would be lost or changed in the record;
/// when strict, also whatever else the specification forbids.
/// </summary>
internal sealed class SamLineParser(SamHeader header, bool strict)
{
    public const string KeptSpace = "a space at the end of the line is kept as part of the last value";

    private const byte Tab = (byte)'\t';
    private const int LongestStep = (1 << 28) - 1;

    private readonly SamRecordBuilder _builder = new();
    private readonly SamTagParser _tags = new(strict);
    private uint[] _steps = new uint[64];
    private int _lastReference = -1;

    /// <summary>What was doubtful in the last line and what was made of it, which is what samtools makes of it; null if nothing.</summary>
    public string? Remark { get; private set; }

    /// <summary>Appends the line's record, if it has one. After a fault the output may end in half a record.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Parse(ReadOnlySpan<byte> line, ByteBuffer output)
    {
        Remark = null;
        if (!strict && IsFiller(line))
            return;
        if (line is [(byte)'@', ..])
            throw new RecordFaultException("a line starts with '@' after the first record. Header lines must come first, and no read's name may start with '@'.");

        ReadOnlySpan<byte> rest = line, name = Take(ref rest, line);
        if (name.IsEmpty || name.Length > SamNames.LongestQueryName || name.Contains((byte)0))
            throw new RecordFaultException(SamNames.FaultOfQuery(name)!);
        ReadOnlySpan<byte> flagField = Take(ref rest, line), referenceField = Take(ref rest, line), startField = Take(ref rest, line);
        ReadOnlySpan<byte> qualityField = Take(ref rest, line), cigarField = Take(ref rest, line), mateField = Take(ref rest, line);
        ReadOnlySpan<byte> mateStartField = Take(ref rest, line), lengthField = Take(ref rest, line), letters = Take(ref rest, line);

        SamFlags flags = ParseFlags(flagField);
        int reference = ParseReference("RNAME", referenceField);
        long start = SamNumbers.ParseInteger("POS", startField, 0, int.MaxValue) - 1;
        int quality = (int)SamNumbers.ParseInteger("MAPQ", qualityField, 0, byte.MaxValue);
        ReadOnlySpan<uint> steps = ParseCigar(cigarField);
        int mate = mateField is [(byte)'='] ? reference : ParseReference("RNEXT", mateField);
        long mateStart = SamNumbers.ParseInteger("PNEXT", mateStartField, 0, int.MaxValue) - 1;
        if (mateStart < 0 && mate >= 0)
            (mate, Remark) = (-1, "RNEXT is dropped where PNEXT is 0");
        if (start < 0 && reference >= 0)
            (reference, Remark) = (-1, "RNAME is dropped where POS is 0");
        if ((reference < 0 || steps.IsEmpty) && (flags & SamFlags.Unmapped) == 0)
            (flags, Remark) = (flags | SamFlags.Unmapped, "a record without RNAME, POS or CIGAR is flagged as unmapped");

        _builder.Output = output;
        _builder.BeginUnchecked(name, flags, reference, start, quality, steps);
        _builder.SetMate(mate, mateStart, SamNumbers.ParseInteger("TLEN", lengthField, -int.MaxValue, int.MaxValue));
        int tab = rest.IndexOf(Tab);
        ParseRead(letters, tab >= 0 ? rest[..tab] : strict ? rest : rest.TrimEnd((byte)' '), steps);
        if (tab >= 0)
            _tags.Parse(rest[(tab + 1)..], _builder);
        if (!strict && line[^1] == ' ' && line[(line.LastIndexOf(Tab) + 1)..] is [_, _, (byte)':', (byte)'Z', ..] && tab >= 0)
            Remark = KeptSpace;
        BamRecord record = _builder.End();
        if (steps.Length > ushort.MaxValue && !record.Steps.SequenceEqual(steps))
            throw new RecordFaultException("the CIGAR has over 65,535 operations, which BAM keeps in the tag CG, but the line has another CG.");
        if (strict)
            RecordRules.RequireStrict(record);
        else if (steps is [uint first, ..] && Cigar.KindOf(first) == CigarKind.SoftClip)
            RecordRules.RequireCigar(record); // It may stand in for one in a CG tag.
    }

    /// <summary>A blank line, or a comment: '#' may start a name, so only a line with too few fields is one.</summary>
    public static bool IsFiller(ReadOnlySpan<byte> line) =>
        line.IsEmpty || (line[0] <= '#' && (line[0] == '#' ? line.Count(Tab) < 10 : !line.ContainsAnyExcept((byte)' ', Tab)));

    [MethodImpl(Hot.Inline)]
    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest, scoped ReadOnlySpan<byte> line)
    {
        int tab = rest.IndexOf(Tab);
        if (tab < 0)
            throw TooFewFields(line);
        ReadOnlySpan<byte> field = rest[..tab];
        rest = rest[(tab + 1)..];
        return field;
    }

    private static RecordFaultException TooFewFields(ReadOnlySpan<byte> line) => new(
        line.IsEmpty ? "the line is empty." : $"a record needs 11 fields with tabs between them, but this line has {line.Count(Tab) + 1}.");

    [MethodImpl(Hot.Inline)]
    private SamFlags ParseFlags(ReadOnlySpan<byte> field)
    {
        if (field is not [(byte)'0', _, ..])
            return (SamFlags)SamNumbers.ParseInteger("FLAG", field, 0, ushort.MaxValue);
        return !strict && (field[1] | 32) == 'x' && ushort.TryParse(field[2..], NumberStyles.AllowHexSpecifier, null, out ushort bits)
            ? (SamFlags)bits
            : throw RecordFaultException.Of("FLAG", field, "must be a decimal number without leading zeros, which some tools read as octal");
    }

    [MethodImpl(Hot.Inline)]
    private int ParseReference(string what, ReadOnlySpan<byte> field) =>
        field is [(byte)'*'] ? -1 : field.SequenceEqual(header.Names.BytesOf(_lastReference)) ? _lastReference : _lastReference = LookUp(what, field);

    private int LookUp(string what, ReadOnlySpan<byte> field)
    {
        string id = Encoding.UTF8.GetString(field);
        if (header.Names.IndexOf(id) is >= 0 and int known)
            return known;
        if (header.References.Count > 0)
            throw RecordFaultException.Of(what, field, "is in no @SQ line of the header");
        return (strict || id is "" or "=") && SamNames.FaultOfReference(id) is { } fault ? throw new RecordFaultException(fault) : header.Names.Add(id);
    }

    [MethodImpl(Hot.Kernel)]
    private ReadOnlySpan<uint> ParseCigar(ReadOnlySpan<byte> field)
    {
        if (field is [(byte)'*'])
            return [];
        if (_steps.Length < field.Length / 2)
            _steps = new uint[field.Length];

        int count = 0, length = -1;
        foreach (byte letter in field)
        {
            if (char.IsAsciiDigit((char)letter))
            {
                long longer = 10L * Math.Max(length, 0) + (letter - '0');
                length = longer <= LongestStep ? (int)longer : throw RecordFaultException.Of("CIGAR", field, $"has an operation longer than {LongestStep}");
                continue;
            }

            int kind = letter == 'M' ? 0 : Cigar.KindLetters.IndexOf(letter);
            if (kind < 0 || length < 0)
                throw RecordFaultException.Of("CIGAR", field, kind < 0 ? $"has the unknown operation {Letters.Describe(letter)}" : "has an operation without a length");
            _steps[count++] = Cigar.Step((CigarKind)kind, length);
            length = -1;
        }

        if (count == 0 || length >= 0)
            throw RecordFaultException.Of("CIGAR", field, "must end with an operation, or be '*'");
        if (count > ushort.MaxValue && Cigar.ReferenceLength(_steps.AsSpan(0, count)) > LongestStep)
            throw RecordFaultException.Of("CIGAR", field, $"has over 65,535 operations and covers over {LongestStep} bases, which BAM cannot hold");
        return _steps.AsSpan(0, count);
    }

    [MethodImpl(Hot.Kernel)]
    private void ParseRead(ReadOnlySpan<byte> letters, ReadOnlySpan<byte> qualities, ReadOnlySpan<uint> steps)
    {
        if (letters.IsEmpty || qualities.IsEmpty)
            throw new RecordFaultException($"{(letters.IsEmpty ? "SEQ" : "QUAL")} is empty; '*' stands for none.");
        if (letters is [(byte)'*'])
            letters = [];
        else if (!steps.IsEmpty && Cigar.QueryLength(steps) != letters.Length)
            throw new RecordFaultException($"the CIGAR is for {Cigar.QueryLength(steps)} bases, but SEQ has {letters.Length}.");

        if (qualities is [(byte)'*'])
            qualities = [];
        else if (qualities.Length != letters.Length)
            throw new RecordFaultException($"SEQ has {letters.Length} bases, but QUAL has {qualities.Length} characters.");
        if (qualities.IndexOfAnyExceptInRange((byte)'!', (byte)'~') is >= 0 and int place)
            throw new RecordFaultException($"QUAL holds {Letters.Describe(qualities[place])}, which is not from '!' to '~'.");
        if (!_builder.SetRead(letters, qualities, reverse: false))
            throw RecordFaultException.Of("SEQ", letters, "may hold only letters, '=' and '.'");
    }
}
