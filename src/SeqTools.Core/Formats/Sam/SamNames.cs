using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>Which names SAM allows for queries and references.</summary>
internal static class SamNames
{
    public const int LongestQueryName = 254;

    private const string Shared = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&*+./:;=?^_|~-";

    private static readonly SearchValues<byte> QueryLetters = SearchValues.Create(Encoding.ASCII.GetBytes(Shared + "\"'(),<>[\\]`{}"));
    private static readonly SearchValues<char> ReferenceLetters = SearchValues.Create(Shared + "@");

    /// <summary>Why SAM forbids the name, or null.</summary>
    [MethodImpl(Hot.Kernel)]
    public static string? FaultOfQuery(ReadOnlySpan<byte> name)
    {
        int place = name.IndexOfAnyExcept(QueryLetters);
        return place < 0 && name.Length is > 0 and <= LongestQueryName ? null : DescribeQuery(name, place);
    }

    /// <summary>Why SAM forbids the name, or null.</summary>
    public static string? FaultOfReference(string name)
    {
        int place = name.AsSpan().IndexOfAnyExcept(ReferenceLetters);
        string? cause = name.Length == 0 ? "it is empty"
            : name[0] is '*' or '=' ? $"it starts with '{name[0]}'"
            : place >= 0 ? $"it holds '{name[place]}'"
            : null;
        return cause is null ? null : $"SAM forbids the reference name '{name}': {cause}.";
    }

    public static void RequireQuery(ReadOnlySpan<byte> name)
    {
        if (FaultOfQuery(name) is { } fault)
            throw new SeqToolsException(Fault.InvalidData, "InvalidSamName", fault, Encoding.UTF8.GetString(name));
    }

    public static void RequireReference(ReferenceInfo reference)
    {
        if (FaultOfReference(reference.Id) is { } fault)
            throw new SeqToolsException(Fault.InvalidData, "InvalidSamName", fault, reference.Id);
        if (reference.Length > int.MaxValue)
            throw SeqToolsException.Limit("ReferenceTooLong", $"'{reference.Id}' is longer than SAM's limit of {int.MaxValue} bases.", reference.Id);
    }

    /// <summary>A field as a message quotes it.</summary>
    public static string Quote(ReadOnlySpan<byte> field)
    {
        const int Longest = 260;
        string text = Encoding.UTF8.GetString(field[..Math.Min(field.Length, Longest)]);
        return $"'{string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter))}{(field.Length > Longest ? "…" : "")}'";
    }

    public static string Quote(string field) => Quote(Encoding.UTF8.GetBytes(field));

    private static string DescribeQuery(ReadOnlySpan<byte> name, int place)
    {
        string cause = name.IsEmpty ? "it is empty"
            : place >= 0 ? $"it holds {Letters.Describe(name[place])}"
            : $"it is longer than {LongestQueryName} characters";
        return $"SAM forbids the query name {Quote(name)}: {cause}.";
    }
}
