using System.Collections.ObjectModel;
using System.Runtime.InteropServices;
using System.Text;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>
/// A record's optional fields, in their order. A value is a char (type A), a long (i), a float (f), a string (Z),
/// a byte array (H), or an array of its elements' type (B).
/// </summary>
public sealed class SamTagDictionary : ReadOnlyDictionary<string, object>
{
    private readonly SamRecord _record;

    internal SamTagDictionary(SamRecord record)
        : base(Decode(record.Bam)) => _record = record;

    /// <summary>The fields as SAM spells them, with spaces between.</summary>
    public override string ToString()
    {
        var text = new ByteBuffer();
        SamText.AppendTags(_record.Bam, text);
        return text.ToString().TrimStart('\t').Replace('\t', ' ');
    }

    private static OrderedDictionary<string, object> Decode(BamRecord record)
    {
        var values = new OrderedDictionary<string, object>();
        for (ReadOnlySpan<byte> rest = record.TagBytes; BamTag.TryTake(ref rest, out BamTag tag);)
        {
            if (!(tag.HoldsCigar && record.HasLongCigar))
                values.TryAdd(Encoding.ASCII.GetString(tag.Name), ValueOf(tag));
        }

        return values;
    }

    private static object ValueOf(BamTag tag) => (char)tag.Type switch
    {
        'A' => (char)tag.Value[0],
        'f' => BitConverter.ToSingle(tag.Value),
        'Z' => Encoding.UTF8.GetString(tag.Text),
        'H' => Convert.FromHexString(tag.Text),
        'B' => (char)tag.ElementType switch
        {
            'c' => ElementsOf<sbyte>(tag),
            'C' => ElementsOf<byte>(tag),
            's' => ElementsOf<short>(tag),
            'S' => ElementsOf<ushort>(tag),
            'i' => ElementsOf<int>(tag),
            'I' => ElementsOf<uint>(tag),
            _ => (object)ElementsOf<float>(tag),
        },
        _ => BamTag.ReadInteger(tag.Type, tag.Value),
    };

    private static T[] ElementsOf<T>(BamTag tag)
        where T : struct => MemoryMarshal.Cast<byte, T>(tag.Elements).ToArray();
}
