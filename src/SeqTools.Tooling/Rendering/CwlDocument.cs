using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Text.Json.Nodes;

namespace SeqTools.Tooling;

/// <summary>
/// A CommandLineTool of CWL 1.2 that needs no JavaScript. Its command line is: the script, options as
/// --name=value, "--", positionals. So no value is ever taken for an option.
/// </summary>
internal static class CwlDocument
{
    private const int ScriptPlace = -1;
    private const int SeparatorPlace = 1;
    private const long Mebibyte = 1 << 20;

    public static string Render(ToolDescription tool)
    {
        ToolParameter[] shown = [.. tool.Parameters.Where(parameter => !parameter.IsHidden)];
        var inputs = new JsonObject();
        foreach (ToolParameter parameter in shown)
            inputs[IdOf(parameter)] = Input(tool, parameter);
        if (tool.Launch is null)
            inputs[Unused("tool_script", inputs)] = ScriptInput(tool);

        return "#!/usr/bin/env cwl-runner\n" + YamlText.Write(new JsonObject
        {
            ["cwlVersion"] = "v1.2",
            ["class"] = "CommandLineTool",
            ["label"] = tool.Name,
            ["doc"] = $"{tool.Synopsis}\n\n{tool.Description}".Trim() is { Length: > 0 } doc ? doc : null,
            ["requirements"] = NamedTypes([.. shown.Where(HasNamedType)]),
            ["hints"] = Resources(tool, shown),
            ["baseCommand"] = ListOf(tool.Launch ?? [ToolCatalog.Program, "run"]),
            ["arguments"] = tool.TakesSeparator ? new JsonArray(new JsonObject { ["position"] = SeparatorPlace, ["valueFrom"] = "--" }) : null,
            ["inputs"] = inputs,
            ["outputs"] = Outputs(tool, shown, inputs),
            ["stdout"] = StandardOutputName(tool, shown),
        });
    }

    private static string IdOf(ToolParameter parameter) => parameter.LongName.Replace('-', '_');

    /// <summary>Inputs and outputs share one space of names.</summary>
    private static string Unused(string id, params JsonObject[] taken) => taken.Any(map => map.ContainsKey(id)) ? Unused(id + "_", taken) : id;

    private static JsonArray ListOf(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    /// <summary>The script is an input, so that an engine carries it to the node. A function has no file, so its text goes along.</summary>
    private static JsonObject ScriptInput(ToolDescription tool) => new()
    {
        ["type"] = "File",
        ["doc"] = "The script that runs.",
        ["default"] = tool.Command is ExternalScriptInfo script
            ? new JsonObject { ["class"] = "File", ["location"] = FileUri(script.Path) }
            : new JsonObject { ["class"] = "File", ["basename"] = tool.FileName + ".ps1", ["contents"] = tool.Command!.Definition },
        ["inputBinding"] = new JsonObject { ["position"] = ScriptPlace },
    };

    private static string FileUri(string path) =>
        "file:///" + string.Join('/', path.Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries).Select(part => part is [_, ':'] ? part : Uri.EscapeDataString(part)));

    private static JsonObject Input(ToolDescription tool, ToolParameter parameter)
    {
        bool byPlace = tool.HasFixedPlace(parameter);
        JsonObject binding = byPlace ? new() { ["position"] = SeparatorPlace + 1 + parameter.Position }
            : parameter.IsFlag ? new() { ["prefix"] = "--" + parameter.LongName }
            : new() { ["prefix"] = $"--{parameter.LongName}=", ["separate"] = false };

        // CWL would make a boolean a flag. Text around the reference turns it into the word true or false.
        if (!parameter.IsList && (parameter.ItemType == typeof(bool) || parameter is { IsFlag: true, Default: true }))
            binding = new() { ["valueFrom"] = $"--{parameter.LongName}=$(self)" };

        JsonNode type = HasNamedType(parameter) ? TypeNameOf(parameter) : ItemType(parameter);
        if (parameter.IsList)
            (type, binding) = byPlace ? (ArrayOf(type, null), binding) : (ArrayOf(type, binding), new JsonObject { ["position"] = 0 });

        JsonNode? preset = DefaultOf(tool, parameter);
        return new JsonObject
        {
            ["type"] = parameter.IsRequired || preset is not null ? type : Optional(type),
            ["doc"] = HelpPage.Explain(parameter, new PosixSyntax(), withUsage: false) is { Length: > 0 } doc ? doc : null,
            ["default"] = preset,
            ["secondaryFiles"] = parameter is { FileRole: FileRole.InputFile, SecondaryFiles.Count: > 0 } ? ListOf(parameter.SecondaryFiles) : null,
            ["inputBinding"] = binding,
        };
    }

    private static JsonNode ItemType(ToolParameter parameter) => parameter switch
    {
        { FileRole: FileRole.InputFile } => "File",
        { FileRole: FileRole.InputDirectory } => "Directory",
        { IsByteSize: true } => "string",
        { IsInteger: true } => Type.GetTypeCode(parameter.ItemType) <= TypeCode.Int32 ? "int" : "long",
        { IsReal: true } => "double",
        _ when (parameter.IsFlag || parameter.ItemType == typeof(bool)) && !parameter.IsList => "boolean",
        _ when IsEnum(parameter) => new JsonObject { ["type"] = "enum", ["symbols"] = ListOf(parameter.AllowedValues) },
        _ => "string",
    };

    // A symbol is read as a relative address, so one with a colon, a slash or a hash would not survive.
    private static bool IsEnum(ToolParameter parameter) =>
        parameter.AllowedValues.Count > 0 && !parameter.ItemType.IsDefined(typeof(FlagsAttribute), inherit: false)
        && parameter.AllowedValues.All(name => name.Length > 0 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-'));

    // cwltool fails on an optional array of an enum that has no name.
    private static bool HasNamedType(ToolParameter parameter) => parameter.IsList && ItemType(parameter) is JsonObject;

    private static string TypeNameOf(ToolParameter parameter) => IdOf(parameter) + "-choice";

    private static JsonObject? NamedTypes(ToolParameter[] lists) => lists.Length == 0 ? null : new JsonObject
    {
        ["SchemaDefRequirement"] = new JsonObject
        {
            ["types"] = new JsonArray([.. lists.Select(list => new JsonObject { ["name"] = TypeNameOf(list), ["type"] = "enum", ["symbols"] = ListOf(list.AllowedValues) })]),
        },
    };

    private static JsonNode ArrayOf(JsonNode item, JsonObject? binding) =>
        binding is null ? $"{item}[]" : new JsonObject { ["type"] = "array", ["items"] = item, ["inputBinding"] = binding };

    private static JsonNode Optional(JsonNode type) => type is JsonValue ? $"{type}?" : new JsonArray("null", type);

    /// <summary>An engine always passes a default on, so a parameter that excludes another has none here.</summary>
    private static JsonNode? DefaultOf(ToolDescription tool, ToolParameter parameter)
    {
        if (parameter.IsThreadCount && tool.Cores is { } cores)
            return cores;
        if (parameter.Default is null || parameter.Excluded.Count > 0 || parameter.FileRole is FileRole.InputFile or FileRole.InputDirectory)
            return null;
        if (parameter.FileRole != FileRole.None && parameter.Default is string path && (path is "-" or "" || Path.IsPathRooted(path)))
            return null;

        JsonNode? Item(object value)
        {
            string text = ParameterReader.Show(value);
            return (ItemType(parameter) as JsonValue)?.ToString() switch
            {
                "int" or "long" => long.TryParse(text, CultureInfo.InvariantCulture, out long whole) ? whole : null,
                "double" => double.TryParse(text, CultureInfo.InvariantCulture, out double real) && double.IsFinite(real) ? real : null,
                "boolean" => LanguagePrimitives.IsTrue(value),
                null => parameter.AllowedValues.FirstOrDefault(name => name.Equals(text, StringComparison.OrdinalIgnoreCase)),
                _ => text,
            };
        }

        if (!parameter.IsList)
            return Item(parameter.Default);
        JsonNode?[] items = [.. (parameter.Default as ICollection ?? new[] { parameter.Default }).Cast<object>().Select(Item)];
        return items.Contains(null) ? null : new JsonArray(items);
    }

    private static JsonObject Outputs(ToolDescription tool, ToolParameter[] shown, JsonObject inputs)
    {
        var outputs = new JsonObject();
        void Add(string id, string type, string glob, IReadOnlyList<string> secondary) => outputs[Unused(id, inputs, outputs)] = new JsonObject
        {
            ["type"] = type,
            ["secondaryFiles"] = secondary.Count > 0 ? ListOf(secondary) : null,
            ["outputBinding"] = new JsonObject { ["glob"] = glob },
        };

        foreach (ToolParameter parameter in shown.Where(parameter => parameter.FileRole is FileRole.OutputFile or FileRole.OutputDirectory))
        {
            string kind = parameter.FileRole == FileRole.OutputFile ? "File" : "Directory";
            string path = $"$(inputs.{IdOf(parameter)})";
            string shape = parameter.IsList ? "[]" : IsAlwaysWritten(tool, parameter) ? "" : "?";
            Add($"{IdOf(parameter)}_{kind.ToLowerInvariant()}", kind + shape, path, parameter.SecondaryFiles);
            foreach (string[] list in parameter.FileLists.Select(list => list.Split('=', 2)))
                Add(list[0], "File[]", $"{path}/{list[1]}", []);
        }

        if (StandardOutputName(tool, shown) is not null)
            outputs[Unused("standard_output", inputs, outputs)] = new JsonObject { ["type"] = "stdout" };
        return outputs;
    }

    private static bool IsAlwaysWritten(ToolDescription tool, ToolParameter parameter) =>
        parameter.FileRole is FileRole.OutputFile or FileRole.OutputDirectory && (parameter.IsRequired || DefaultOf(tool, parameter) is not null);

    /// <summary>The standard output is a result unless the tool always writes a file and declares no output type.</summary>
    private static string? StandardOutputName(ToolDescription tool, ToolParameter[] shown)
    {
        ToolParameter? streamed = Array.Find(shown, parameter => parameter is { FileRole: FileRole.OutputFile, Default: "-" });
        if (streamed is null && shown.Any(parameter => IsAlwaysWritten(tool, parameter)) && tool.OutputTypes.All(type => type == "System.Void"))
            return null;
        return $"{tool.FileName}.stdout.{(streamed?.Suffixes is [var suffix, ..] ? suffix : "txt")}";
    }

    /// <summary>As hints, so that a workflow's own requirement wins.</summary>
    private static JsonObject? Resources(ToolDescription tool, ToolParameter[] shown) => tool is { Cores: null, Memory: null } ? null : new JsonObject
    {
        ["ResourceRequirement"] = new JsonObject
        {
            ["coresMin"] = tool.Cores is not null && Array.Find(shown, parameter => parameter.IsThreadCount) is { } threads
                ? $"$(inputs.{IdOf(threads)})"
                : (JsonNode?)tool.Cores,
            ["ramMin"] = (tool.Memory + Mebibyte - 1) / Mebibyte,
        },
    };
}
