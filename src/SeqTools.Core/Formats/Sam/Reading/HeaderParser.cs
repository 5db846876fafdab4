using System.Globalization;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>Collects the lines of a header. Unless strict, it asks only that they have a kind, and that references, groups and programs have names.</summary>
internal sealed class HeaderParser(bool strict)
{
    private readonly List<string> _lines = [];
    private readonly List<ReferenceInfo> _references = [];
    private readonly HashSet<string> _ids = [];
    private readonly HeaderRules? _rules = strict ? new() : null;

    public void Add(string line)
    {
        if (line is not ['@', _, _] and not ['@', _, _, '\t', ..] && !HeaderLine.Is(line, "@CO"))
            throw new RecordFaultException($"the header line {SamNames.Quote(line)} must start with '@', two letters and a tab.");
        if (line.Contains('\0'))
            throw new RecordFaultException("a header line holds the byte 0x00.");
        _rules?.Check(line, _lines.Count);
        if (line[..3] is "@RG" or "@PG" && HeaderLine.Field(line, "ID") is null)
            throw new RecordFaultException($"{line[..3]} needs the tag ID.");
        if (HeaderLine.Is(line, "@HD") || HeaderLine.Is(line, "@SQ"))
            line = line.TrimEnd(' ', '\t');
        if (HeaderLine.Is(line, "@SQ"))
            AddReference(line);
        _lines.Add(line);
    }

    /// <summary>Which line, counted from 0, names a program that no line of the whole header defines, and how; null if none does.</summary>
    public (int Line, string Cause)? FindLooseEnd() => _rules?.FindLooseEnd();

    public SamHeader Complete() => new(_lines, _references);

    /// <summary>BAM lists its references again after the text. The records go by that list, so the @SQ lines are made to agree with it.</summary>
    public SamHeader Complete(List<ReferenceInfo> listed)
    {
        if (listed.SequenceEqual(_references))
            return Complete();
        if (strict && _references.Count > 0)
            throw new RecordFaultException("the @SQ lines differ from the list of references that follows them.");
        foreach (ReferenceInfo reference in listed)
        {
            if (reference.Id.AsSpan().ContainsAny("\t\r\n\0"))
                throw new RecordFaultException(SamNames.FaultOfReference(reference.Id)!);
        }

        Dictionary<ReferenceInfo, string> lineOf = _references.Zip(_lines.Where(line => HeaderLine.Is(line, "@SQ"))).ToDictionary();
        _lines.RemoveAll(line => HeaderLine.Is(line, "@SQ"));
        _references.Clear();
        _ids.Clear();
        List<string> lines = listed.ConvertAll(reference => lineOf.GetValueOrDefault(reference) ?? SamHeader.LineOf(reference));
        lines.ForEach(AddReference);
        _lines.InsertRange(_lines.FindIndex(line => HeaderLine.Is(line, "@HD")) + 1, lines);
        return Complete();
    }

    private void AddReference(string line)
    {
        string id = HeaderLine.Field(line, "SN") ?? throw new RecordFaultException("an @SQ line needs a name, SN.");
        string length = HeaderLine.Field(line, "LN") ?? throw new RecordFaultException($"the @SQ line of '{id}' needs a length, LN.");
        if ((strict || id is "" or "*" or "=") && SamNames.FaultOfReference(id) is { } fault)
            throw new RecordFaultException(fault);
        int least = strict ? 1 : 0;
        if (!int.TryParse(length, NumberStyles.Integer, CultureInfo.InvariantCulture, out int bases) || bases < least)
            throw new RecordFaultException($"the length of '{id}', {SamNames.Quote(length)}, is not a whole number from {least} to {int.MaxValue}.");
        if (!_ids.Add(id))
            throw new RecordFaultException($"the reference '{id}' has a second @SQ line.");
        _references.Add(new ReferenceInfo(id, bases));
    }
}
