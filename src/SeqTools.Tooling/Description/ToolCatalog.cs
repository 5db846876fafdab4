using System.Management.Automation;

namespace SeqTools.Tooling;

/// <summary>Finds the tool that a name or a path stands for. A folder is a tool whose subcommands are its scripts and folders.</summary>
/// <param name="caller">The cmdlet that asks; names and paths are resolved as in its session.</param>
/// <param name="builtInFolder">The folder of the subcommands of seqtools.</param>
internal sealed class ToolCatalog(PSCmdlet caller, string builtInFolder)
{
    public const string Program = "seqtools";

    private const string GroupScript = "_group.ps1";
    private const string PathVariable = "SEQTOOLS_PATH";

    /// <param name="command">A description, a command, a file or a folder, or the name or path of one.</param>
    public ToolDescription Find(object command) => (command is PSObject wrapped ? wrapped.BaseObject : command) switch
    {
        ToolDescription description => description,
        AliasInfo alias => Find((object?)alias.ResolvedCommand ?? alias.Definition),
        ExternalScriptInfo script => FindPath(script.Path),
        CommandInfo info and (CmdletInfo or FunctionInfo) => CommandReader.Read(info, info.Name, null),
        CommandInfo other => throw NotTool(other.Name),
        FileSystemInfo item => FindPath(item.FullName),
        var other => FindName(other.ToString() ?? ""),
    };

    private ToolDescription FindName(string name)
    {
        if (name.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [Program, .. var words])
            return FindBuiltIn(words) ?? throw NotFound(name);

        bool isPath = name.AsSpan().ContainsAny('/', '\\') || IsScript(name);
        const CommandTypes Kinds = CommandTypes.Alias | CommandTypes.Function | CommandTypes.Filter | CommandTypes.Cmdlet | CommandTypes.ExternalScript;
        CommandInfo? Lookup() => WildcardPattern.ContainsWildcardCharacters(name) ? null : caller.InvokeCommand.GetCommand(name, Kinds);
        if (!isPath && Lookup() is { } named)
            return Find(named);

        string? path = Resolve(name);
        return Path.Exists(path) ? FindPath(path) : Find((isPath ? Lookup() : null) ?? throw NotFound(name));
    }

    private string? Resolve(string path)
    {
        try
        {
            return caller.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path);
        }
        catch (SessionStateException)
        {
            return null;
        }
    }

    private ToolDescription FindPath(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        string[] words = Path.GetRelativePath(builtInFolder, IsScript(path) ? path[..^4] : path).Split(Path.DirectorySeparatorChar);
        if (words[0] != ".." && FindBuiltIn(words is ["."] ? [] : words) is { } builtIn)
            return builtIn;
        if (Directory.Exists(path))
            return ReadFolder([path], Path.GetFileName(path), null, [Program, "run", path]);

        // A workflow engine stages a script as a link; its $PSScriptRoot must still be where its neighbours are.
        if (File.Exists(path) && File.ResolveLinkTarget(path, returnFinalTarget: true) is { } target && IsScript(target.Name))
            path = target.FullName;
        return IsScript(path) ? ReadScript(path, Path.GetFileNameWithoutExtension(path), null) : throw NotTool(path);
    }

    private ToolDescription? FindBuiltIn(string[] words)
    {
        string[] added = (Environment.GetEnvironmentVariable(PathVariable) ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        ToolDescription? tool = ReadFolder([builtInFolder, .. Array.FindAll(added, Directory.Exists)], Program, null, [Program]);
        CommandReader.InheritFromModule(tool, caller.MyInvocation.MyCommand.Module);
        foreach (string word in words)
            tool = tool?.SubcommandReaders?.GetValueOrDefault(word)?.Invoke();
        return tool;
    }

    /// <summary>The first folder has the group script, and wins where two have a subcommand of one name.</summary>
    private ToolDescription ReadFolder(string[] folders, string name, ToolDescription? parent, string[] launch)
    {
        string script = Path.Combine(folders[0], GroupScript);
        ToolDescription group = File.Exists(script) ? ReadScript(script, name, parent) : CommandReader.Read(null, name, parent);
        group.Launch = launch;
        group.SubcommandReaders = new(StringComparer.Ordinal);
        foreach (string folder in folders)
        {
            foreach (string entry in Directory.GetFileSystemEntries(Path.GetFullPath(folder)))
            {
                bool isFolder = Directory.Exists(entry);
                string word = isFolder ? Path.GetFileName(entry) : Path.GetFileNameWithoutExtension(entry);
                if (word is "" or ['_' or '.', ..] || !(isFolder ? HasScripts(entry) : IsScript(entry)))
                    continue;
                if (isFolder && File.Exists(entry + ".ps1"))
                    throw new ToolDesignException(name, $"both a script and a folder are named '{word}'. A folder's own script is its {GroupScript}.");
                group.SubcommandReaders.TryAdd(word, () => ReadSubcommand(entry, word, group));
            }
        }

        return group;
    }

    private ToolDescription ReadSubcommand(string entry, string word, ToolDescription group)
    {
        string[] launch = [.. group.Launch!, word];
        string name = $"{group.Name} {word}";
        ToolDescription tool = Directory.Exists(entry) ? ReadFolder([entry], name, group, launch) : ReadScript(entry, name, group);
        tool.Launch = launch;
        return tool;
    }

    private ToolDescription ReadScript(string path, string name, ToolDescription? parent) =>
        CommandReader.Read(caller.InvokeCommand.GetCommand(path, CommandTypes.ExternalScript) ?? throw NotFound(path), name, parent);

    private static bool IsScript(string path) => path.EndsWith(".ps1", StringComparison.OrdinalIgnoreCase);

    private static bool HasScripts(string folder) =>
        Directory.EnumerateFiles(folder, "*.ps1", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 }).Any();

    private static ToolException NotFound(string name) =>
        new("ToolNotFound", ErrorCategory.ObjectNotFound, $"There is no command, script or folder '{name}'.", name);

    private static ToolException NotTool(string name) =>
        new("NotTool", ErrorCategory.InvalidArgument, $"'{name}' is not a cmdlet, a function, a .ps1 script or a folder of scripts.", name);
}
