using System.Xml.Linq;

namespace SeqTools.Tooling;

/// <summary>The help file that Get-Help reads, for any number of commands.</summary>
internal static class MamlDocument
{
    private static readonly XNamespace s_maml = "http://schemas.microsoft.com/maml/2004/10";
    private static readonly XNamespace s_command = "http://schemas.microsoft.com/maml/dev/command/2004/10";
    private static readonly XNamespace s_dev = "http://schemas.microsoft.com/maml/dev/2004/10";

    public static string Render(IEnumerable<ToolDescription> tools) => XmlText.Write(new XElement(
        XName.Get("helpItems", "http://msh"),
        new XAttribute("schema", "maml"),
        new XAttribute(XNamespace.Xmlns + "maml", s_maml),
        new XAttribute(XNamespace.Xmlns + "command", s_command),
        new XAttribute(XNamespace.Xmlns + "dev", s_dev),
        tools.Select(Command)));

    private static XElement Command(ToolDescription tool)
    {
        string[] words = tool.Name.Split('-', 2);
        ToolParameter[] shown = [.. tool.Parameters.Where(parameter => !parameter.IsHidden)];
        return new XElement(
            s_command + "command",
            new XElement(
                s_command + "details",
                new XElement(s_command + "name", tool.Name),
                new XElement(s_command + "verb", words[0]),
                new XElement(s_command + "noun", words.ElementAtOrDefault(1)),
                new XElement(s_maml + "description", Paragraphs(tool.Synopsis))),
            new XElement(s_maml + "description", Paragraphs(tool.Description)),
            new XElement(s_command + "syntax", tool.ParameterSets.Select(set => new XElement(
                s_command + "syntaxItem",
                new XElement(s_maml + "name", tool.Name),
                shown.Where(set.Members.Contains).Select(parameter => Parameter(parameter, set.Required.Contains(parameter), inSyntax: true))))),
            new XElement(s_command + "parameters", shown.Select(parameter => Parameter(parameter, IsNeeded(tool, parameter), inSyntax: false))),
            new XElement(s_command + "inputTypes", shown.Where(parameter => parameter.FromPipeline).Select(parameter => new XElement(
                s_command + "inputType", TypeOf(parameter.ItemType.FullName), new XElement(s_maml + "description", Paragraphs($"Binds to -{parameter.Name}."))))),
            new XElement(s_command + "returnValues", tool.OutputTypes.Select(type => new XElement(s_command + "returnValue", TypeOf(type == "System.Void" ? "None" : type)))),
            tool.Notes.Length == 0 ? null : new XElement(s_maml + "alertSet", new XElement(s_maml + "alert", Paragraphs(tool.Notes))),
            new XElement(s_command + "examples", tool.Examples.Select(Example)),
            new XElement(s_command + "relatedLinks", tool.Url is null ? null : new XElement(
                s_maml + "navigationLink", new XElement(s_maml + "linkText", "Online Version:"), new XElement(s_maml + "uri", tool.Url))));
    }

    /// <summary>PowerShell's help calls a parameter required if each set that has it needs it.</summary>
    private static bool IsNeeded(ToolDescription tool, ToolParameter parameter) =>
        tool.ParameterSets.All(set => set.Required.Contains(parameter) || !set.Members.Contains(parameter));

    private static XElement Parameter(ToolParameter parameter, bool isRequired, bool inSyntax)
    {
        string pipeline = (parameter.FromPipeline, parameter.FromPipelineByName) switch
        {
            (true, true) => "True (ByValue, ByPropertyName)",
            (true, false) => "True (ByValue)",
            (false, true) => "True (ByPropertyName)",
            _ => "False",
        };
        return new XElement(
            s_command + "parameter",
            new XAttribute("required", isRequired),
            new XAttribute("globbing", parameter.TakesWildcards),
            new XAttribute("pipelineInput", pipeline),
            new XAttribute("position", (object?)parameter.Position ?? "named"),
            new XAttribute("aliases", parameter.Aliases.Count > 0 ? string.Join(", ", parameter.Aliases) : "none"),
            new XElement(s_maml + "name", parameter.Name),
            new XElement(s_maml + "description", new XElement(s_maml + "para", HelpPage.Explain(parameter, new PowerShellSyntax(), withUsage: false))),
            inSyntax && parameter.AllowedValues.Count > 0 ? new XElement(s_command + "parameterValueGroup", parameter.AllowedValues.Select(value => Value(value, false))) : null,
            parameter.IsFlag ? null : Value(parameter.TypeName, true),
            TypeOf(parameter.TypeName),
            new XElement(s_dev + "defaultValue", HelpPage.DefaultOf(parameter) ?? (parameter.IsFlag ? "False" : "None")));
    }

    private static XElement Example(ToolExample example, int index) => new(
        s_command + "example",
        new XElement(s_maml + "title", $"---------- Example {index + 1} ----------"),
        new XElement(s_dev + "code", example.Command),
        new XElement(s_dev + "remarks", Paragraphs(example.Remark)));

    private static XElement Value(string text, bool isRequired) => new(s_command + "parameterValue", new XAttribute("required", isRequired), text);

    private static XElement TypeOf(string? name) => new(s_dev + "type", new XElement(s_maml + "name", name));

    private static IEnumerable<XElement> Paragraphs(string text) => Markup.Parse(text).Select(block => new XElement(s_maml + "para", block.Kind switch
    {
        BlockKind.Subheading => block.Text.ToUpperInvariant(),
        BlockKind.ListItem => "- " + block.Text,
        _ => block.Text,
    }));
}
