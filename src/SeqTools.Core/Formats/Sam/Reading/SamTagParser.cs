using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>Turns a line's optional fields, each TAG:TYPE:VALUE, into a record's tags.</summary>
internal sealed class SamTagParser(bool strict)
{
    [MethodImpl(Hot.Kernel)]
    public void Parse(ReadOnlySpan<byte> fields, SamRecordBuilder builder)
    {
        while (true)
        {
            int tab = fields.IndexOf((byte)'\t');
            ParseOne(tab < 0 ? fields : fields[..tab], builder);
            if (tab < 0)
                return;
            fields = fields[(tab + 1)..];
        }
    }

    private static string Describe(ReadOnlySpan<byte> field) => $"in the tag {Encoding.ASCII.GetString(field[..4])}, the value";

    [MethodImpl(Hot.Kernel)]
    private void ParseOne(ReadOnlySpan<byte> field, SamRecordBuilder builder)
    {
        if (field is not [> (byte)' ' and <= (byte)'~', > (byte)' ' and <= (byte)'~', (byte)':', byte type, (byte)':', .. var value])
        {
            if (!strict && !field.ContainsAnyExcept((byte)' '))
                return;
            throw RecordFaultException.Of("the optional field", field, "is not TAG:TYPE:VALUE with a tag of two characters");
        }

        // Only in text can a space at the end be part of the value.
        if (!strict && type != 'Z' && value is [_, .., (byte)' '])
            value = value.TrimEnd((byte)' ');
        switch ((char)type)
        {
            case 'i':
                if (!SamNumbers.TryParseInteger(value, out long number) || number is < int.MinValue or > uint.MaxValue)
                    throw SamNumbers.NotInRange(Describe(field), value, int.MinValue, uint.MaxValue);
                builder.AddTag(field, number);
                break;
            case 'Z' or 'H':
                if (value.Contains((byte)0))
                    throw RecordFaultException.Of(Describe(field), value, "holds the byte 0x00");
                if (type == 'H' && !RecordRules.IsHex(value))
                    throw RecordFaultException.Of(Describe(field), value, "is not pairs of hexadecimal digits");
                builder.AddTag(field, value, type);
                break;
            case 'A':
                if (value is not [>= (byte)' ' and <= (byte)'~'])
                    throw RecordFaultException.Of(Describe(field), value, "is not one printable character");
                builder.Output.Append([field[0], field[1], type, value[0]]);
                break;
            case 'f':
                builder.Output.Append([field[0], field[1], type]);
                AppendNumber(Describe(field), type, value, builder.Output);
                break;
            case 'B':
                ParseArray(field, value, builder.Output);
                break;
            default:
                throw RecordFaultException.Of("the optional field", field, "has none of the types A, i, f, Z, H and B");
        }
    }

    [MethodImpl(Hot.Kernel)]
    private void ParseArray(ReadOnlySpan<byte> field, ReadOnlySpan<byte> value, ByteBuffer output)
    {
        string what = Describe(field);
        if (value is not ([_] or [_, (byte)',', ..]) || BamTag.SizeOf(value[0]) == 0)
            throw RecordFaultException.Of(what, value, "must start with one of the types c, C, s, S, i, I and f");
        output.Append([field[0], field[1], (byte)'B', value[0], 0, 0, 0, 0]);
        BinaryPrimitives.WriteInt32LittleEndian(output.Written[^4..], value.Count((byte)','));
        if (value.Length == 1)
            return;
        ReadOnlySpan<byte> elements = value[2..];
        foreach (Range element in elements.Split((byte)','))
            AppendNumber(what, value[0], elements[element], output);
    }

    [MethodImpl(Hot.Kernel)]
    private void AppendNumber(string what, byte type, ReadOnlySpan<byte> text, ByteBuffer output)
    {
        int size = BamTag.SizeOf(type);
        long least = char.IsAsciiLetterLower((char)type) ? -1L << (8 * size - 1) : 0;
        int bits = type == 'f'
            ? BitConverter.SingleToInt32Bits(SamNumbers.ParseFloat(what, text, strict))
            : (int)SamNumbers.ParseInteger(what, text, least, least + (1L << (8 * size)) - 1);
        BinaryPrimitives.WriteInt32LittleEndian(output.Reserve(4), bits);
        output.Length += size;
    }
}
