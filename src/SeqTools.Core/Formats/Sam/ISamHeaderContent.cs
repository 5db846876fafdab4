using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>
/// The bulk of a <see cref="SamHeader"/>. Scripts see these as the header's own properties. A serialiser that reaches
/// the header through a record does not, and so does not repeat a genome's thousands of lines with every record.
/// </summary>
public interface ISamHeaderContent
{
    /// <summary>The references of the @SQ lines, in their order.</summary>
    IReadOnlyList<ReferenceInfo> References { get; }

    /// <summary>All the lines, each with its line end.</summary>
    string Text { get; }
}
