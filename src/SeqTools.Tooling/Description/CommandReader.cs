using System.Management.Automation;
using System.Reflection;

namespace SeqTools.Tooling;

/// <summary>Makes the description of one command from its attributes, its comments and its module. It runs none of a script's code.</summary>
internal static class CommandReader
{
    /// <param name="command">Null for a folder that has no script of its own.</param>
    /// <param name="name">The tool's full name.</param>
    /// <param name="parent">The folder that it is a subcommand of.</param>
    public static ToolDescription Read(CommandInfo? command, string name, ToolDescription? parent)
    {
        var tool = new ToolDescription(name) { Command = command, Parent = parent, PackageName = parent?.PackageName ?? name };
        try
        {
            if (command is CmdletInfo cmdlet)
                ReadCmdlet(tool, cmdlet);
            else if (command is not null)
                ReadScript(tool, command, (command as FunctionInfo)?.ScriptBlock ?? ((ExternalScriptInfo)command).ScriptBlock);
        }
        catch (ParseException cause) when (cause.Errors is [var first, ..])
        {
            throw new ToolDesignException(name, $"line {first.Extent.StartLineNumber}: {first.Message}", cause);
        }
        catch (Exception cause) when (cause is RuntimeException and not PipelineStoppedException or FormatException or OverflowException)
        {
            throw new ToolDesignException(name, cause.Message, cause);
        }

        if (command is CmdletInfo or FunctionInfo { Module: not null })
        {
            tool.Launch = [ToolCatalog.Program, "run", name];
            InheritFromModule(tool, command.Module);
        }

        if (parent is not null)
            Inherit(tool, parent.Version, parent.Author, parent.Email, parent.Url, parent.Copyright, parent.License, parent.Citation);
        return tool;
    }

    public static void InheritFromModule(ToolDescription tool, PSModuleInfo? module)
    {
        if (module is null)
            return;
        tool.PackageName = module.Name;
        Inherit(tool, module.Version?.ToString(), module.Author, null, module.ProjectUri?.ToString(), module.Copyright, module.LicenseUri?.ToString(), null);
    }

    private static void ReadCmdlet(ToolDescription tool, CmdletInfo cmdlet)
    {
        Type type = cmdlet.ImplementingType;
        ReadAttributes(tool, [.. type.GetCustomAttributes(), .. type.Assembly.GetCustomAttributes<ToolInfoAttribute>()]);
        tool.OutputTypes = [.. cmdlet.OutputType.Select(output => output.Name).Distinct()];
        ParameterSetReader.Read(tool, cmdlet, hasPositions: true);

        object fresh = Activator.CreateInstance(type)!;
        foreach (ToolParameter parameter in tool.Parameters)
            ParameterReader.ReadCmdletDefault(parameter, fresh);
        (fresh as IDisposable)?.Dispose();
    }

    private static void ReadScript(ToolDescription tool, CommandInfo command, ScriptBlock script)
    {
        var source = new ScriptSource(script.Ast);
        tool.Synopsis = Markup.OneLine(source.Help.Synopsis);
        tool.Description = Markup.Dedent(source.Help.Description);
        tool.Notes = Markup.Dedent(source.Help.Notes);
        tool.Examples = source.ReadExamples();
        ReadAttributes(tool, script.Attributes);
        Inherit(tool, source.Info("VERSION"), source.Info("AUTHOR"), null, source.Info("PROJECTURI") ?? source.Link, source.Info("COPYRIGHT"), source.Info("LICENSEURI"), null);
        tool.OutputTypes = [.. command.OutputType.Select(output => output.Name)];

        ParameterSetReader.Read(tool, command, source.HasPositions);
        foreach (ToolParameter parameter in tool.Parameters)
            source.Complete(parameter);
    }

    private static void ReadAttributes(ToolDescription tool, List<Attribute> attributes)
    {
        foreach (Attribute attribute in attributes)
        {
            switch (attribute)
            {
                case ToolHelpAttribute help:
                    tool.Synopsis = Markup.OneLine(help.Synopsis);
                    tool.Description = Markup.Dedent(help.Description);
                    break;
                case ToolExampleAttribute example:
                    tool.Examples = [.. tool.Examples, new ToolExample(Markup.Dedent(example.Command), example.Remark)];
                    break;
                case ToolInfoAttribute info:
                    Inherit(tool, info.Version, info.Author, info.Email, info.Url, info.Copyright, info.License, info.Citation);
                    break;
                case ToolResourcesAttribute resources:
                    tool.Cores = resources.Cores > 0 ? resources.Cores : null;
                    tool.Memory = resources.Memory is null ? null : ByteSizeAttribute.Parse(resources.Memory);
                    break;
            }
        }
    }

    /// <summary>Fills in the facts that the tool still lacks.</summary>
    private static void Inherit(ToolDescription tool, string? version, string? author, string? email, string? url, string? copyright, string? license, string? citation)
    {
        static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

        // PSScriptInfo and manifests have no field for an address, so people write "Name <address>".
        if (tool.Author is null && author?.Split('<', '>') is [var name, var address, ""] && address.Contains('@'))
            (author, email) = (name, email ?? address);
        tool.Version ??= Given(version);
        tool.Author ??= Given(author);
        tool.Email ??= Given(email);
        tool.Url ??= Given(url);
        tool.Copyright ??= Given(copyright);
        tool.License ??= Given(license);
        tool.Citation ??= Given(citation);
    }
}
