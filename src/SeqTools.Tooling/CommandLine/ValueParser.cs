using System.Globalization;
using System.Management.Automation;

namespace SeqTools.Tooling;

/// <summary>Turns an argument into a value, more strictly than PowerShell would: 1.5 is no integer, and "false" is not true.</summary>
internal static class ValueParser
{
    /// <summary>A type that is not known here stays text, for PowerShell to convert when it binds.</summary>
    public static object Parse(ToolParameter parameter, string text, Func<string, string> resolvePath)
    {
        if (parameter.AllowedValues.Count > 0 && !parameter.IsInteger && !parameter.IsReal)
            return Choose(parameter, text);
        if (parameter.IsFlag || parameter.ItemType == typeof(bool))
            return ParseTruth(parameter, text);
        if (parameter.ItemType.IsSubclassOf(typeof(FileSystemInfo)) && text.Length > 0)
            return resolvePath(text);
        if (!parameter.IsByteSize && !parameter.IsInteger && !parameter.IsReal)
            return text;

        object number = ParseNumber(parameter, text);
        if (parameter.AllowedValues.Count > 0 && !parameter.AllowedValues.Any(allowed => LanguagePrimitives.Equals(number, allowed)))
            Choose(parameter, text);
        return IsInRange(parameter, number)
            ? number
            : throw Mistake("ValidationFailed", parameter, $"must be {ParameterReader.DescribeRange(parameter.Minimum, parameter.Maximum).ToLowerInvariant().TrimEnd('.')}", text);
    }

    public static bool IsInRange(ToolParameter parameter, object value)
    {
        static double Real(object number) => Convert.ToDouble(number, CultureInfo.InvariantCulture);

        // Rounding can let a value through that is just outside; PowerShell's own check then refuses it.
        return !(parameter.IsInteger || parameter.ItemType == typeof(double))
            || !(parameter.Minimum is ValueType minimum && Real(value) < Real(minimum) || parameter.Maximum is ValueType maximum && Real(value) > Real(maximum));
    }

    private static object ParseNumber(ToolParameter parameter, string text)
    {
        try
        {
            object number = parameter.IsByteSize ? ByteSizeAttribute.Parse(text) : text;
            if (parameter.IsInteger || parameter.IsReal)
                number = Convert.ChangeType(number, parameter.ItemType, CultureInfo.InvariantCulture);

            // .NET would read the decimal comma of "0,5" as a group separator, and give 5.
            if (text.Contains(',') || number is double.NaN or float.NaN)
                throw new FormatException();
            return number is double.PositiveInfinity or double.NegativeInfinity or float.PositiveInfinity or float.NegativeInfinity ? throw new OverflowException() : number;
        }
        catch (FormatException)
        {
            throw Mistake("WrongType", parameter, parameter.IsByteSize ? "takes a size such as 8k, 4m or 2g" : parameter.IsInteger ? "takes a whole number" : "takes a number", text);
        }
        catch (OverflowException)
        {
            Type type = parameter.IsInteger || parameter.IsReal ? parameter.ItemType : typeof(long);
            string Bound(string name) => ParameterReader.Show(type.GetField(name)!.GetValue(null));
            throw Mistake("Overflow", parameter, $"holds only {Bound("MinValue")} to {Bound("MaxValue")}", text);
        }
    }

    private static bool ParseTruth(ToolParameter parameter, string text) => text.ToLowerInvariant() switch
    {
        "true" or "1" => true,
        "false" or "0" => false,
        _ => throw Mistake("WrongType", parameter, "takes true or false", text),
    };

    /// <summary>AllBest may be typed as allbest or all-best too. The command gets it as it was declared.</summary>
    private static string Choose(ToolParameter parameter, string text)
    {
        IReadOnlyList<string> allowed = parameter.AllowedValues;
        if (text.Contains(',') && parameter.ItemType.IsDefined(typeof(FlagsAttribute), inherit: false))
            return string.Join(',', text.Split(',').Select(flag => Choose(parameter, flag.Trim())));

        return allowed.FirstOrDefault(name => name == text)
            ?? allowed.FirstOrDefault(name => !parameter.IsCaseSensitive && (name.Equals(text, StringComparison.OrdinalIgnoreCase) || ParameterReader.Hyphenate(name) == text))
            ?? throw Mistake("ValidationFailed", parameter, $"must be one of {string.Join(", ", allowed)}", text, Spelling.Suggest(text, allowed));
    }

    private static ToolUsageException Mistake(string errorId, ToolParameter parameter, string rule, string text, string hint = "") =>
        new(errorId, $"{parameter.Label} {rule}, not '{text}'.{hint}", text);
}
