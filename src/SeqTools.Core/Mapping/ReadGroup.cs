using SeqTools.Formats.Sam;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>An @RG line of the header, and the ID that each record's RG tag repeats.</summary>
internal sealed record ReadGroup(string Id, string Line)
{
    /// <summary>Null if neither is given.</summary>
    /// <param name="group">An ID, or fields such as "ID:a\tLB:b", with or without "@RG", and with tabs as they are or spelled \t.</param>
    /// <param name="sample">The SM field, which also stands in for a missing ID.</param>
    public static ReadGroup? From(string? group, string? sample)
    {
        if (group is null && sample is null)
            return null;

        List<string> fields = [.. group?.Replace(@"\t", "\t", StringComparison.Ordinal).Split('\t') ?? []];
        if (fields is ["@RG", ..])
            fields.RemoveAt(0);
        else if (fields is [var only] && !only.StartsWith("ID:", StringComparison.Ordinal))
            fields[0] = only.StartsWith("@RG", StringComparison.Ordinal) ? throw Invalid(@"its fields must have tabs, or \t, between them", only) : "ID:" + only;
        if (sample is not null)
            fields.Add("SM:" + sample);

        var tags = new HashSet<string>();
        foreach (string field in fields)
        {
            if (field is not [var letter, var second, ':', _, ..] || !char.IsAsciiLetter(letter) || !char.IsAsciiLetterOrDigit(second))
                throw Invalid($"'{field}' is not a tag, a colon and a value, as in LB:library1", field);
            if (field.AsSpan().ContainsAnyExceptInRange(' ', '~'))
                throw Invalid($"SAM allows only printable ASCII characters in {field[..2]}", field);
            if (!tags.Add(field[..2]))
                throw Invalid($"{field[..2]} is given twice", field);
        }

        string line = "@RG\t" + string.Join('\t', fields);
        string id = HeaderLine.Field(line, "ID") ?? HeaderLine.Field(line, "SM") ?? throw Invalid("it has no ID", group);
        if (!tags.Contains("ID"))
            line = line.Insert("@RG".Length, "\tID:" + id);

        // Picard and GATK refuse a read group without a sample or a platform.
        return new ReadGroup(id, line + (tags.Contains("SM") ? "" : "\tSM:" + id) + (tags.Contains("PL") ? "" : "\tPL:ILLUMINA"));
    }

    private static SeqToolsException Invalid(string cause, string? target) => SeqToolsException.Argument("InvalidReadGroup", $"The read group is not valid: {cause}.", target);
}
