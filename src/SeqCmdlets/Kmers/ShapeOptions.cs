using SeqTools.Kmers;
using SeqTools.Primitives;

namespace SeqCmdlets.Kmers;

/// <summary>What the parameters that choose a k-mer's shape share.</summary>
internal static class ShapeOptions
{
    public const string SizeHelp = "The number of letters in a k-mer, from 1 to 32.";

    public const string ShapeHelp = "A gapped shape instead of a size, such as 1101, in which 0 is a letter that does not count. "
        + "As in SeqAn3's 0b1101_shape, the last digit stands for the first letter. Quote a long shape.";

    public const string CanonicalHelp = "Takes each k-mer or its reverse complement, whichever has the smaller hash.";

    public static KmerShape Choose(int? size, string? shape, string sizeName = "Size") => (size, shape) switch
    {
        ({ } k, null) => KmerShape.Ungapped(k),
        (null, { } digits) => KmerShape.Parse(digits),
        _ => throw SeqToolsException.Argument("ConflictingOptions", $"Give either -{sizeName} or -Shape."),
    };
}
