using System.Collections;
using System.Management.Automation;
using System.Xml.Linq;

namespace SeqTools.Tooling;

/// <summary>A Common Tool Description 1.7: the parameters, and how they map to the command line.</summary>
internal static class CtdDocument
{
    public static string Render(ToolDescription tool)
    {
        IReadOnlyList<string> launch = tool.Launch ?? [ToolCatalog.Program, "run", (tool.Command as ExternalScriptInfo)?.Path ?? tool.Name];
        ToolParameter[] shown = [.. tool.Parameters.Where(parameter => !parameter.IsHidden)];
        XElement Mapped(ToolParameter parameter, string identifier) => Word(
            identifier,
            new XAttribute("isList", parameter.IsList),
            new XAttribute("required", parameter.IsRequired), // Only so is an option without a value left out.
            new XElement("mapping", new XAttribute("referenceName", $"{tool.FileName}.{parameter.LongName}")));

        return XmlText.Write(new XElement(
            "tool",
            new XAttribute("name", tool.FileName),
            new XAttribute("version", tool.Version ?? ""),
            new XAttribute("ctdVersion", "1.7"),
            Uri.TryCreate(tool.Url, UriKind.Absolute, out Uri? url) ? new XAttribute("docurl", url.AbsoluteUri) : null,
            new XElement("description", tool.Synopsis),
            new XElement("manual", tool.Citation is null ? tool.Description : $"{tool.Description}\n\nPlease cite: {tool.Citation}".TrimStart()),
            new XElement("executableName", launch[0]),
            new XElement(
                "cli",
                launch.Skip(1).Select(word => Word(word)),
                shown.Where(parameter => !tool.HasFixedPlace(parameter)).Select(option => Mapped(option, "--" + option.LongName)),
                tool.TakesSeparator ? Word("--") : null,
                shown.Where(tool.HasFixedPlace).Select(positional => Mapped(positional, ""))),
            new XElement(
                "PARAMETERS",
                new XAttribute("version", "1.7.0"),
                new XElement("NODE", new XAttribute("name", tool.FileName), new XAttribute("description", tool.Synopsis), shown.Select(parameter => Item(tool, parameter))))));
    }

    private static XElement Word(string identifier, params XObject[] content) => new("clielement", new XAttribute("optionIdentifier", identifier), content);

    private static XElement Item(ToolDescription tool, ToolParameter parameter)
    {
        object? given = parameter.Excluded.Count == 0 ? parameter.Default : null;
        IEnumerable<object> values = given is ICollection items ? items.Cast<object>() : given is null ? [] : [given];
        string restrictions = parameter.AllowedValues.Count > 0 && !parameter.IsInteger && !parameter.IsReal ? string.Join(',', parameter.AllowedValues)
            : (parameter.Minimum ?? parameter.Maximum) is not null && !parameter.IsByteSize ? $"{ParameterReader.Show(parameter.Minimum)}:{ParameterReader.Show(parameter.Maximum)}"
            : "";
        return new XElement(
            parameter.IsList ? "ITEMLIST" : "ITEM",
            new XAttribute("name", parameter.LongName),
            new XAttribute("type", TypeOf(parameter)),
            parameter.IsList ? null : new XAttribute("value", ParameterReader.Show(given ?? (parameter.IsFlag ? false : null))),
            new XAttribute("description", HelpPage.Explain(parameter, new PosixSyntax(), withUsage: false)),
            new XAttribute("required", parameter.IsRequired),
            new XAttribute("advanced", parameter.IsAdvanced),
            tool.HasFixedPlace(parameter) ? new XAttribute("position", parameter.Position!) : null,
            parameter.ItemType == typeof(bool) ? new XAttribute("restrictions", "true,false") : restrictions.Length > 0 ? new XAttribute("restrictions", restrictions) : null,
            parameter.Suffixes.Count > 0 ? new XAttribute("supported_formats", string.Join(',', parameter.Suffixes.Select(suffix => "*." + suffix))) : null,
            parameter.IsList ? values.Select(value => new XElement("LISTITEM", new XAttribute("value", ParameterReader.Show(value)))) : null);
    }

    // CTD's bool is a flag, so a parameter that takes true or false is a string.
    private static string TypeOf(ToolParameter parameter) => parameter switch
    {
        { FileRole: FileRole.InputFile } => "input-file",
        { FileRole: FileRole.OutputFile } => "output-file",
        { FileRole: FileRole.InputDirectory } => "input-prefix",
        { FileRole: FileRole.OutputDirectory } => "output-prefix",
        { IsFlag: true } => "bool",
        { IsInteger: true, IsByteSize: false } => "int",
        { IsReal: true, IsByteSize: false } => "double",
        _ => "string",
    };
}
