using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Reflection;
using System.Text;

namespace SeqTools.Tooling;

/// <summary>Makes the description of one parameter from its attributes.</summary>
internal static class ParameterReader
{
    public static ToolParameter Read(CommandParameterInfo info)
    {
        var parameter = new ToolParameter(info.Name, info.ParameterType) { LongName = Hyphenate(info.Name), Aliases = [.. info.Aliases] };
        parameter.ShortName = info.Aliases.FirstOrDefault(alias => alias.Length == 1);
        if (parameter.ItemType.IsEnum)
            parameter.AllowedValues = Enum.GetNames(parameter.ItemType);

        List<string> constraints = [];
        foreach (Attribute attribute in info.Attributes)
        {
            ReadAttribute(parameter, attribute);
            if (Constraint(attribute) is { } sentence)
                constraints.Add(sentence);
        }

        if (parameter.AllowedValues.Count > 0)
            constraints.Insert(0, $"One of: {string.Join(", ", parameter.AllowedValues)}.");
        parameter.Constraints = constraints;
        if (parameter is { IsFlag: true, Description: "", Name: "WhatIf" or "Confirm" })
        {
            parameter.Description = parameter.Name == "WhatIf" ? "Shows what would be written, and writes nothing." : "Asks before it writes.";
            parameter.IsAdvanced = true;
        }

        return parameter;
    }

    /// <summary>A cmdlet's default is what a new instance holds, unless that only stands for "not given".</summary>
    public static void ReadCmdletDefault(ToolParameter parameter, object cmdlet)
    {
        if (parameter.IsFlag || parameter.IsRequired || cmdlet.GetType().GetProperty(parameter.Name) is not { CanRead: true } property)
            return;
        object? value = property.GetValue(cmdlet);
        if (parameter.IsThreadCount && Environment.ProcessorCount.Equals(value))
            parameter.DefaultText ??= "all cores";
        else if (value is string { Length: > 0 } or ICollection { Count: > 0 } || value is ValueType && ValueParser.IsInRange(parameter, value))
            parameter.Default ??= value;
    }

    /// <summary>ErrorRate becomes error-rate, and MinGCContent min-gc-content.</summary>
    public static string Hyphenate(string name)
    {
        var words = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            bool startsWord = i > 0 && char.IsUpper(name[i]) && char.IsLetterOrDigit(name[i - 1])
                && (!char.IsUpper(name[i - 1]) || i + 1 < name.Length && char.IsLower(name[i + 1]));
            if (startsWord)
                words.Append('-');
            words.Append(name[i] == '_' ? '-' : char.ToLowerInvariant(name[i]));
        }

        return words.ToString();
    }

    /// <summary>A default or a bound as help shows it.</summary>
    public static string Show(object? value) => value switch
    {
        bool truth => truth ? "true" : "false",
        ICollection items => string.Join(", ", items.Cast<object>().Select(Show)),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static void ReadAttribute(ToolParameter parameter, Attribute attribute)
    {
        switch (attribute)
        {
            case ParameterAttribute declared:
                if (!string.IsNullOrEmpty(declared.HelpMessage))
                    parameter.Description = Markup.Dedent(declared.HelpMessage);
                parameter.IsHidden |= declared.DontShow;
                parameter.FromPipeline |= declared.ValueFromPipeline;
                parameter.FromPipelineByName |= declared.ValueFromPipelineByPropertyName;
                parameter.TakesRemaining |= declared.ValueFromRemainingArguments;
                parameter.IsList |= declared.ValueFromRemainingArguments && parameter.Type == typeof(object);
                break;
            case ToolOptionAttribute option:
                parameter.ShortName = option.ShortName ?? parameter.ShortName;
                parameter.LongName = option.LongName ?? parameter.LongName;
                parameter.Section = option.Section;
                parameter.IsAdvanced = option.Advanced;
                parameter.IsHidden |= option.Hidden;
                parameter.IsPassThrough = option.PassThrough;
                if (option.FileRole != FileRole.None)
                    parameter.FileRole = option.FileRole;
                break;
            case PathAttribute path:
                parameter.FileRole = path.Role;
                parameter.Suffixes = path.Suffixes;
                parameter.SecondaryFiles = (path as InputFileAttribute)?.Secondary ?? (path as OutputFileAttribute)?.Secondary ?? [];
                parameter.FileLists = (path as OutputDirectoryAttribute)?.Files ?? [];
                break;
            case ByteSizeAttribute:
                parameter.IsByteSize = true;
                break;
            case PSDefaultValueAttribute shown:
                parameter.DefaultText = shown.Help ?? (shown.Value is null ? null : Show(shown.Value));
                break;
            case SupportsWildcardsAttribute:
                parameter.TakesWildcards = true;
                break;
            case ValidateSetAttribute set:
                parameter.AllowedValues = [.. set.ValidValues];
                parameter.IsCaseSensitive = !set.IgnoreCase;
                break;
            case ValidateRangeAttribute range:
                string? kind = KindOf(range);
                parameter.Minimum = kind == "NonNegative" ? 0 : kind == "Positive" && parameter.IsInteger ? 1 : kind is null ? range.MinRange : null;
                parameter.Maximum = kind == "NonPositive" ? 0 : kind == "Negative" && parameter.IsInteger ? -1 : kind is null ? range.MaxRange : null;
                break;
        }
    }

    private static string? Constraint(Attribute attribute) => attribute switch
    {
        ValidateRangeAttribute range => KindOf(range) switch
        {
            "Positive" => "More than 0.",
            "NonNegative" => "At least 0.",
            "Negative" => "Less than 0.",
            "NonPositive" => "At most 0.",
            _ => DescribeRange(range.MinRange, range.MaxRange),
        },
        ValidatePatternAttribute pattern => $"Must match {pattern.RegexPattern}",
        ValidateScriptAttribute script => $"Must pass {{ {Markup.OneLine(script.ScriptBlock.ToString())} }}.",
        ValidateLengthAttribute length => $"From {length.MinLength} to {length.MaxLength} characters.",
        ValidateCountAttribute count => $"From {count.MinLength} to {count.MaxLength} values.",
        ByteSizeAttribute => "A size such as 8k, 4m, 2g or 1t.",
        PathAttribute path => DescribePath(path),
        _ => null,
    };

    public static string DescribeRange(object? minimum, object? maximum) =>
        maximum is null or int.MaxValue or long.MaxValue or double.MaxValue ? $"At least {Show(minimum)}."
        : minimum is null or int.MinValue or long.MinValue or double.MinValue ? $"At most {Show(maximum)}."
        : $"From {Show(minimum)} to {Show(maximum)}.";

    private static string? DescribePath(PathAttribute path)
    {
        string? suffixes = path.Suffixes.Count > 0 ? $"Suffixes: .{string.Join(", .", path.Suffixes)}." : null;
        return path.Role is FileRole.InputFile or FileRole.InputDirectory ? $"Must exist. {suffixes}".TrimEnd()
            : path is OutputFileAttribute { CreateNew: true } ? $"Must not exist yet. {suffixes}".TrimEnd()
            : suffixes;
    }

    // PowerShell does not publish which of Positive, NonNegative and so on a range was made from.
    private static string? KindOf(ValidateRangeAttribute range) =>
        typeof(ValidateRangeAttribute).GetProperty("RangeKind", BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)?.GetValue(range)?.ToString();
}
