using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>Numbers as SAM spells them.</summary>
internal static class SamNumbers
{
    private static readonly SearchValues<byte> FloatLetters = SearchValues.Create("0123456789.eE+-"u8);

    [MethodImpl(Hot.Inline)]
    public static long ParseInteger(string what, ReadOnlySpan<byte> field, long least, long most) =>
        TryParseInteger(field, out long value) && value >= least && value <= most ? value : throw NotInRange(what, field, least, most);

    /// <summary>A sign and digits. What would overflow stays far above 32 bits.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool TryParseInteger(ReadOnlySpan<byte> field, out long value)
    {
        value = 0;
        bool isNegative = field is [(byte)'-', ..];
        if (isNegative || field is [(byte)'+', ..])
            field = field[1..];
        foreach (byte digit in field)
        {
            if (!char.IsAsciiDigit((char)digit))
                return false;
            value = Math.Min(10 * value + (digit - '0'), 1L << 40);
        }

        value = isNegative ? -value : value;
        return !field.IsEmpty;
    }

    /// <summary>Unless strict it also takes what C prints or reads: "nan", "inf" and "1.".</summary>
    public static float ParseFloat(string what, ReadOnlySpan<byte> field, bool strict)
    {
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        ReadOnlySpan<byte> unsigned = field is [(byte)'+' or (byte)'-', ..] ? field[1..] : field;
        if (!strict && Ascii.EqualsIgnoreCase(unsigned, "nan"u8))
            return BitConverter.Int32BitsToSingle(0x7FC0_0000);
        if (!strict && (Ascii.EqualsIgnoreCase(unsigned, "inf"u8) || Ascii.EqualsIgnoreCase(unsigned, "infinity"u8)))
            return field[0] == '-' ? float.NegativeInfinity : float.PositiveInfinity;

        // Through a double, as samtools goes, so that both round alike.
        if (unsigned.ContainsAnyExcept(FloatLetters) || !double.TryParse(field, Style, CultureInfo.InvariantCulture, out double value))
            throw RecordFaultException.Of(what, field, "is not a number");
        ReadOnlySpan<byte> mantissa = unsigned.IndexOfAny("eE"u8) is >= 0 and int exponent ? unsigned[..exponent] : unsigned;
        if (strict && mantissa[^1] == '.')
            throw RecordFaultException.Of(what, field, "needs a digit after its decimal point");
        if (strict && (float.IsInfinity((float)value) || ((float)value == 0 && mantissa.ContainsAnyInRange((byte)'1', (byte)'9'))))
            throw RecordFaultException.Of(what, field, "is outside the range of a 32-bit float");
        return (float)value;
    }

    public static RecordFaultException NotInRange(string what, ReadOnlySpan<byte> field, long least, long most) =>
        RecordFaultException.Of(what, field, string.Create(CultureInfo.InvariantCulture, $"is not a whole number from {least} to {most}"));
}
