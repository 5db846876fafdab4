using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>The header of a file being written, and how each source's references are numbered in it.</summary>
internal sealed class OutputHeader
{
    private readonly SamWriterOptions _options;
    private readonly Dictionary<object, int[]?> _numbers = new(ReferenceEqualityComparer.Instance);

    public OutputHeader(SamWriterOptions options)
    {
        _options = options;
        foreach (SamHeader header in options.Headers)
            NumbersOf(header);
    }

    public HeaderUnion Union { get; } = new();

    /// <summary>The output's numbers for the header's references, or null if they are the same.</summary>
    public int[]? NumbersOf(SamHeader header) => _numbers.TryGetValue(header, out int[]? known) ? known : _numbers[header] = Union.Add(header);

    /// <summary>The output's numbers for an index's references, or null if they are the same.</summary>
    public int[]? NumbersOf(IReadOnlyList<ReferenceInfo> references) =>
        _numbers.TryGetValue(references, out int[]? known) ? known : _numbers[references] = Union.Add(SamHeader.Create(references));

    /// <summary>They come after the first source's, whose lines may say more about the same references.</summary>
    public void AddGivenReferences()
    {
        if (_options.References is not null)
            NumbersOf(_options.References);
    }

    /// <summary>The output's number for one reference of a record. SAM without @SQ lines names references that no header lists.</summary>
    public int NumberOf(SamHeader source, int[]? numbers, int reference)
    {
        if (reference < source.References.Count)
            return reference < 0 || numbers is null ? reference : numbers[reference];

        string id = source.Names.IdOf(reference)!;
        if (Union.Names.IndexOf(id) is >= 0 and int known)
            return known;
        return Union.ReferenceCount == 0 && !_options.IsBam && !_options.Sort
            ? Union.Names.Add(id)
            : throw new SeqToolsException(
                Fault.InvalidData, "UnknownReference", $"No @SQ line gives the length of the reference '{id}'. Give the references with -Index or -Header.", id);
    }
}
