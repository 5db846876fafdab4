using System.Management.Automation;

namespace SeqTools.Tooling;

/// <summary>Reads a command's parameters set by set, and works out what follows from the sets: what is required, and what excludes what.</summary>
internal static class ParameterSetReader
{
    public static void Read(ToolDescription tool, CommandInfo command, bool hasPositions)
    {
        var metadata = new CommandMetadata(command);
        List<ToolParameter> parameters = [];
        List<ToolParameterSet> sets = [];
        foreach (CommandParameterSetInfo declared in command.ParameterSets)
        {
            var set = new ToolParameterSet(declared.Name);
            var positions = new SortedList<(int Position, int Order), ToolParameter>();
            foreach (CommandParameterInfo info in declared.Parameters)
            {
                // The metadata lacks the common parameters, and keeps a simple script's own Verbose.
                if (!metadata.Parameters.ContainsKey(info.Name) && !(metadata.SupportsShouldProcess && info.Name is "WhatIf" or "Confirm"))
                    continue;
                ToolParameter? parameter = parameters.Find(known => known.Name == info.Name);
                if (parameter is null)
                    parameters.Add(parameter = ParameterReader.Read(info));
                set.Members.Add(parameter);
                if (info.IsMandatory)
                    set.Required.Add(parameter);
                if (hasPositions && info.Position >= 0 || parameter.TakesRemaining)
                    positions.Add((hasPositions && info.Position >= 0 ? info.Position : int.MaxValue, positions.Count), parameter);
            }

            set.Positionals.AddRange(positions.Values);
            foreach (ToolParameter late in set.Positionals.SkipWhile(parameter => !parameter.IsList).Skip(1))
                late.NeedsName = command is CmdletInfo;
            sets.Insert(declared.IsDefault ? 0 : sets.Count, set);
        }

        if (sets.Count > 0)
            tool.ParameterSets = sets;
        foreach (ToolParameter parameter in parameters)
            Relate(parameter, parameters, sets);

        // Positionals, then what is required, then the rest as it is declared.
        List<string> declaredOrder = [.. metadata.Parameters.Keys, "WhatIf", "Confirm"];
        int Rank(ToolParameter parameter) => parameter.Position ?? parameters.Count + (parameter.IsRequired ? 0 : 1 + declaredOrder.IndexOf(parameter.Name));
        tool.Parameters = [.. parameters.OrderBy(Rank)];
    }

    private static void Relate(ToolParameter parameter, List<ToolParameter> parameters, List<ToolParameterSet> sets)
    {
        List<ToolParameterSet> own = sets.FindAll(set => set.Members.Contains(parameter));
        parameter.ParameterSets = own.ConvertAll(set => set.Name);
        parameter.IsRequired = sets.TrueForAll(set => set.Required.Contains(parameter));
        parameter.Position = own.Find(set => set.Positionals.Contains(parameter))?.Positionals.IndexOf(parameter);
        parameter.Excluded.AddRange(parameters.FindAll(other => !own.Exists(set => set.Members.Contains(other))));
        if (parameter is { ShortName: null, LongName: [not 'h'] } && !parameters.Exists(other => other.ShortName == parameter.LongName))
            parameter.ShortName = parameter.LongName;
    }
}
