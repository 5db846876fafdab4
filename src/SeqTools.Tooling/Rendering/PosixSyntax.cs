namespace SeqTools.Tooling;

/// <summary>Calls and parameters as a POSIX shell spells them.</summary>
internal sealed class PosixSyntax : ISyntax
{
    public bool IsCommandLine => true;

    public string Label(ToolParameter parameter) => parameter.Label;

    public string Term(ToolParameter parameter) => parameter.IsArgument
        ? $"{parameter.Label}{(parameter.IsList ? "..." : "")}{(Placeholder(parameter) is not "TEXT" and var kind ? $" ({kind.ToLowerInvariant()})" : "")}"
        : $"{(parameter.ShortName is null ? "" : $"-{parameter.ShortName}, ")}{WithValue(parameter, parameter.Label)}";

    public IEnumerable<string> Remarks(ToolParameter parameter) => parameter is { IsList: true, IsArgument: false } ? ["May be repeated."] : [];

    public string Usage(ToolDescription tool, ToolParameterSet set)
    {
        List<string> words = [tool.Name];
        List<ToolParameter> options = set.Members.FindAll(parameter => !parameter.IsHidden && !set.Arguments.Contains(parameter));
        if (!options.TrueForAll(set.Required.Contains))
            words.Add("[OPTIONS]");
        words.AddRange(options.Where(set.Required.Contains).Select(option => WithValue(option, option.ShortName is null ? "--" + option.LongName : "-" + option.ShortName)));
        foreach (ToolParameter positional in set.Arguments.Where(parameter => !parameter.IsHidden))
        {
            string word = positional.Label + (positional.IsList ? "..." : "");
            words.Add(set.Required.Contains(positional) ? word : $"[{word}]");
        }

        if (tool.IsGroup)
            words.Add("SUBCOMMAND [ARGUMENTS...]");
        return string.Join(' ', words);
    }

    private static string WithValue(ToolParameter parameter, string name) => parameter.IsFlag ? name : $"{name} {Placeholder(parameter)}";

    private static string Placeholder(ToolParameter parameter) => parameter switch
    {
        { FileRole: FileRole.InputFile or FileRole.OutputFile } => "FILE",
        { FileRole: FileRole.InputDirectory or FileRole.OutputDirectory } => "DIRECTORY",
        { IsByteSize: true } => "SIZE",
        { IsInteger: true } => "INTEGER",
        { IsReal: true } => "NUMBER",
        { AllowedValues.Count: > 0 } => "NAME",
        _ => parameter.ItemType == typeof(bool) ? "true|false" : "TEXT",
    };
}
