using System.Globalization;
using System.Management.Automation;

namespace SeqTools;

/// <summary>A number of bytes that may be written as 8k, 4m, 2g or 1t, in powers of 1024.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class ByteSizeAttribute : ArgumentTransformationAttribute
{
    /// <inheritdoc/>
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = inputData is PSObject wrapped ? wrapped.BaseObject : inputData;
        try
        {
            return value switch
            {
                null => null,
                Array items => items.Cast<object>().Select(item => Transform(engineIntrinsics, item)).ToArray(),
                _ => Parse(Convert.ToString(value, CultureInfo.InvariantCulture)!),
            };
        }
        catch (Exception cause) when (cause is FormatException or OverflowException)
        {
            throw new ArgumentTransformationMetadataException(cause.Message, cause);
        }
    }

    internal static long Parse(string text)
    {
        ReadOnlySpan<char> number = text.Trim().ToLowerInvariant();
        if (number.EndsWith("b"))
            number = number[..^(number is [.., 'k' or 'm' or 'g' or 't', 'i', 'b'] ? 2 : 1)];
        int power = number.IsEmpty ? 0 : "kmgt".IndexOf(number[^1]) + 1;
        if (power > 0)
            number = number[..^1];

        if (number.IsEmpty || !char.IsAsciiDigit(number[0]) || (power == 0 && number.Contains('.'))
            || !double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double rough))
        {
            throw new FormatException($"'{text}' is not a size such as 512, 8k, 4m, 2g or 1t.");
        }

        long unit = 1L << (10 * power);
        decimal bytes = rough * unit < 1e20 ? decimal.Parse(number, CultureInfo.InvariantCulture) * unit : decimal.MaxValue;
        return bytes <= long.MaxValue ? (long)bytes : throw new OverflowException($"The size '{text}' is too large.");
    }
}
