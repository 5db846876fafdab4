using System.Globalization;
using System.Runtime.CompilerServices;
using SeqTools.Alignment;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>Spells records as lines of SAM.</summary>
internal static class SamText
{
    private const byte Tab = (byte)'\t';

    /// <summary>Appends the record's line, with its line end.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Append(BamRecord record, ReferenceNames names, ByteBuffer text)
    {
        text.Append(record.Name);
        AppendField((int)record.Flags, text);
        text.Append(Tab);
        text.Append(names.BytesOf(record.ReferenceIndex));
        AppendField(record.Start + 1L, text);
        AppendField(record.MappingQuality, text);
        text.Append(Tab);
        ReadOnlySpan<uint> steps = record.Steps;
        if (steps.IsEmpty)
            text.Append((byte)'*');
        Cigar.Format(steps, text);
        text.Append(Tab);
        int mate = record.MateReferenceIndex;
        text.Append(mate >= 0 && mate == record.ReferenceIndex ? "="u8 : names.BytesOf(mate));
        AppendField(record.MateStart + 1L, text);
        AppendField(record.TemplateLength, text);
        AppendRead(record, text);
        AppendTags(record, text);
        text.Append((byte)'\n');
    }

    /// <summary>Appends the optional fields, each after a tab.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void AppendTags(BamRecord record, ByteBuffer text)
    {
        for (ReadOnlySpan<byte> rest = record.TagBytes; BamTag.TryTake(ref rest, out BamTag tag);)
        {
            if (tag.Type == 'B' && tag.HoldsCigar && record.HasLongCigar)
                continue;
            Span<byte> lead = text.Reserve(6);
            text.Length += 6;
            lead[0] = Tab;
            lead[1] = tag.Name[0];
            lead[2] = tag.Name[1];
            lead[3] = lead[5] = (byte)':';
            lead[4] = tag.Type;
            switch ((char)tag.Type)
            {
                case 'A':
                    text.Append(tag.Value[0]);
                    break;
                case 'Z' or 'H':
                    text.Append(tag.Text);
                    break;
                case 'B':
                    AppendArray(tag, text);
                    break;
                default:
                    lead[4] = tag.Type == 'f' ? tag.Type : (byte)'i';
                    AppendNumber(tag.Type, tag.Value, text);
                    break;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void AppendField(long value, ByteBuffer text)
    {
        text.Append(Tab);
        text.AppendNumber(value);
    }

    [MethodImpl(Hot.Kernel)]
    private static void AppendRead(BamRecord record, ByteBuffer text)
    {
        int count = record.BaseCount;
        text.Append(count == 0 ? "\t*"u8 : "\t"u8);
        BamBases.Unpack(record.PackedBases, text.Reserve(count)[..count]);
        text.Length += count;
        if (!record.HasQualities)
        {
            text.Append("\t*"u8);
            return;
        }

        text.Append(Tab);
        BamBases.Shift(record.Qualities, text.Reserve(count), 33);
        text.Length += count;
    }

    private static void AppendArray(BamTag tag, ByteBuffer text)
    {
        text.Append(tag.ElementType);
        for (ReadOnlySpan<byte> rest = tag.Elements; !rest.IsEmpty; rest = rest[BamTag.SizeOf(tag.ElementType)..])
        {
            text.Append((byte)',');
            AppendNumber(tag.ElementType, rest, text);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void AppendNumber(byte type, ReadOnlySpan<byte> bytes, ByteBuffer text)
    {
        if (type == 'f')
            AppendFloat(BitConverter.ToSingle(bytes), text);
        else
            text.AppendNumber(BamTag.ReadInteger(type, bytes));
    }

    // Six digits, as C's %g, which samtools uses.
    private static void AppendFloat(float value, ByteBuffer text) => text.Append(
        float.IsFinite(value) ? ((double)value).ToString("g6", CultureInfo.InvariantCulture)
        : float.IsNaN(value) ? "nan"
        : value > 0 ? "inf" : "-inf");
}
