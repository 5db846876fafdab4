using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>
/// One header for records from several sources. References keep the order in which they first came, a line that
/// came before is not repeated, and a program whose id is taken gets another.
/// </summary>
internal sealed class HeaderUnion
{
    private const string Program = "SeqTools";

    private readonly List<string> _lines = [];
    private readonly List<ReferenceInfo> _references = [];
    private readonly HashSet<string> _seen = [];
    private readonly Dictionary<string, string> _groups = [];
    private readonly HashSet<string> _programs = [];
    private readonly Dictionary<string, string> _programOfLine = []; // From a line with its own ID and our PP, to our ID.
    private bool _isClosed;

    public ReferenceNames Names { get; } = new();

    /// <summary>Whether nothing has been added yet.</summary>
    public bool IsNew { get; private set; } = true;

    public int ReferenceCount => _references.Count;

    /// <summary>The ids of read groups that came after <see cref="Close"/>, and so have no line.</summary>
    public List<string> LateGroups { get; } = [];

    /// <summary>Returns the new numbers of the header's references, or null if they stay as they are. One without a line gets -1.</summary>
    public int[]? Add(SamHeader header)
    {
        bool isFirst = IsNew;
        IsNew = false;
        int[] numbers = new int[header.References.Count];
        Array.Fill(numbers, -1);
        Dictionary<string, string> renamed = [];
        foreach (string line in header.Lines)
        {
            if (HeaderLine.Is(line, "@SQ"))
            {
                int own = header.Names.IndexOf(HeaderLine.Field(line, "SN")!);
                numbers[own] = Add(header.References[own], line);
            }
            else if (HeaderLine.Is(line, "@PG") && HeaderLine.Field(line, "ID") is { } program)
            {
                renamed[program] = AddProgram(line, program, isFirst ? null : renamed);
            }
            else if (isFirst || !(HeaderLine.Is(line, "@HD") || _seen.Contains(line)))
            {
                AddOther(line, isFirst);
            }
        }

        for (int i = 0; i < numbers.Length; i++)
        {
            if (numbers[i] != i)
                return numbers;
        }

        return null;
    }

    /// <summary>Returns the reference's number.</summary>
    public int Add(ReferenceInfo reference, string line)
    {
        int number = Names.IndexOf(reference.Id);
        if (number >= 0 && number < _references.Count)
        {
            return _references[number].Length == reference.Length
                ? number
                : throw Conflict($"The reference '{reference.Id}' has {_references[number].Length} bases in one source and {reference.Length} in another.", reference.Id);
        }

        if (_isClosed)
        {
            throw Conflict(
                $"The reference '{reference.Id}' is not in the header, which is already written. Use -Sort, or give all the references first with -Header or -Index.", reference.Id);
        }

        int last = _lines.FindLastIndex(known => HeaderLine.Is(known, "@SQ"));
        _lines.Insert(last < 0 ? _lines.Count : last + 1, line);
        _references.Add(reference);
        return Names.Add(reference.Id);
    }

    /// <summary>Adds our own @PG line, which follows the last one.</summary>
    public void AddOurProgram()
    {
        string? last = _lines.FindLast(line => HeaderLine.Is(line, "@PG"));
        string ours = $"@PG\tID:{FreeProgramId(Program)}\tPN:{Program}\tVN:{typeof(HeaderUnion).Assembly.GetName().Version!.ToString(3)}";
        _lines.Add(HeaderLine.With(ours, "PP", last is null ? null : HeaderLine.Field(last, "ID")));
    }

    /// <summary>The header as it stands. No reference can be added after this.</summary>
    /// <param name="order">The order to declare, or null to keep what the first header says.</param>
    public SamHeader Close(string? order)
    {
        _isClosed = true;
        List<string> lines = [.. _lines];
        if (order is not null)
        {
            string first = lines.Find(line => HeaderLine.Is(line, "@HD")) ?? "@HD\tVN:1.6";
            lines.RemoveAll(line => HeaderLine.Is(line, "@HD"));
            lines.Insert(0, HeaderLine.With(HeaderLine.With(HeaderLine.With(first, "SO", order), "GO", null), "SS", null));
        }

        return new SamHeader(lines, _references);
    }

    private static SeqToolsException Conflict(string message, string name) => new(Fault.InvalidData, "SamHeadersDiffer", message, name);

    private void AddOther(string line, bool isFirst)
    {
        _seen.Add(line);
        if (HeaderLine.Is(line, "@RG") && HeaderLine.Field(line, "ID") is { } id)
        {
            if (!_groups.TryAdd(id, line) && !isFirst)
                throw Conflict($"The read group '{id}' is described in two ways: '{_groups[id]}' and '{line}'.", id);
            if (_isClosed)
                LateGroups.Add(id);
        }

        _lines.Add(line);
    }

    /// <summary>Returns the program's id here. Equal lines are one program only if they also follow the same one.</summary>
    private string AddProgram(string line, string id, Dictionary<string, string>? renamed)
    {
        if (renamed is not null)
        {
            if (HeaderLine.Field(line, "PP") is { } previous)
                line = HeaderLine.With(line, "PP", renamed.GetValueOrDefault(previous, previous));
            if (_programOfLine.TryGetValue(line, out string? known))
                return known;
            id = FreeProgramId(id);
        }

        _programOfLine[line] = id;
        _programs.Add(id);
        _lines.Add(HeaderLine.With(line, "ID", id));
        return id;
    }

    private string FreeProgramId(string wanted)
    {
        string id = wanted;
        for (int i = 1; _programs.Contains(id); i++)
            id = $"{wanted}.{i}";
        return id;
    }
}
