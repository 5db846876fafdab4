using System.Collections;
using System.Globalization;
using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools.Formats;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Regions;
using SeqTools.Search;
using SeqTools.Sequences;

namespace SeqCmdlets.Regions;

/// <summary>Turns what a user gives as places into regions. A hit's region has its query's name, and its MAPQ as the score.</summary>
/// <param name="accept">Gets each object with its region.</param>
/// <param name="cancellation">Ends a long list.</param>
internal sealed class RegionInput(Action<object, Region> accept, CancellationToken cancellation)
{
    public const string Help = "Hits, SAM records, regions, 1-based strings such as chr1:100-200, or objects with ReferenceId, Start and End. Unmapped reads are left out.";

    private long _unmapped;

    /// <summary>Takes one object, or each of a list.</summary>
    public void Take(object? value)
    {
        cancellation.ThrowIfCancellationRequested();
        value = SequenceInput.Unwrap(value) ?? throw NotRegion("Expected a hit or a region, but got $null.", null);
        if (value is IEnumerable items and not (string or IDictionary))
        {
            foreach (object? item in items)
                Take(item);
        }
        else if (ToRegion(value) is { } region)
        {
            accept(value, region);
        }
        else
        {
            _unmapped++;
        }
    }

    public void WarnOfUnmapped(Cmdlet cmdlet)
    {
        if (_unmapped > 0)
            cmdlet.WriteWarning($"Unmapped reads have no place, and were left out: {_unmapped:N0}.");
    }

    private static Region? ToRegion(object value) => value switch
    {
        Region region => region,
        RegionMatch match => match.Place,
        PatternHit { IsMapped: false } or SamRecord { IsMapped: false } => null,
        PatternHit hit => new Region(hit.ReferenceId!, hit.Start!.Value, hit.End!.Value, hit.QueryId, hit.MappingQuality, hit.Strand),
        SamRecord record => new Region(record.ReferenceId!, record.Start!.Value, record.End!.Value, record.QueryId, record.MappingQuality, record.Strand),
        FileSystemInfo file => throw NotRegion($"'{file.Name}' is a file, not a region. Read it first: Import-Bed '{file.FullName}' | ...", file),
        string text => FromText(text),
        _ => FromProperties(value),
    };

    // No lengths are known here, so both ends must be given.
    private static Region FromText(string text)
    {
        string whole = text.Trim();
        if (!whole.Contains(':') || !char.IsAsciiDigit(whole[^1]))
            throw NotRegion($"'{text}' is not a region such as chr1:100-200. To read a file, pipe it in: Import-Bed '{text}' | ...", text);
        RegionString place = RegionString.Parse(whole, isReference: name => name != whole, path: "");
        return place.End < long.MaxValue ? new Region(place.Name, place.Start, place.End) : throw NotRegion($"'{text}' needs both ends, as in {whole}-{place.Start + 1}.", text);
    }

    // Rows of Import-Csv hold strings only, and an empty one for null.
    private static Region? FromProperties(object value)
    {
        PSObject source = PSObject.AsPSObject(value);
        string? Text(string name) =>
            Convert.ToString(SequenceInput.Unwrap(value is IDictionary entries ? entries[name] : source.Properties[name]?.Value), CultureInfo.InvariantCulture) is { Length: > 0 } text
                ? text
                : null;
        SeqToolsException Invalid(string name, string expected) => NotRegion($"The {name} of a region must be {expected}, not '{Text(name)}'.", value);
        long Coordinate(string name) =>
            long.TryParse(Text(name), NumberStyles.Integer, CultureInfo.InvariantCulture, out long number) ? number : throw Invalid(name, "a whole number");

        if (Text("IsMapped") == bool.FalseString)
            return null;
        string reference = Text("ReferenceId")
            ?? throw NotRegion($"Expected a hit, a region or an object with ReferenceId, Start and End, but got a {value.GetType().Name} without ReferenceId.", value);
        double? score = (Text("Score") ?? Text("MappingQuality")) is not { } given ? null
            : double.TryParse(given, NumberStyles.Float, CultureInfo.InvariantCulture, out double parsed) ? parsed
            : throw Invalid("Score", "a number such as 0.5");
        Strand? strand = Text("Strand")?.ToUpperInvariant() switch
        {
            null or "." => null,
            "+" or "FORWARD" => Strand.Forward,
            "-" or "REVERSE" => Strand.Reverse,
            _ => throw Invalid("Strand", "Forward, Reverse, + or -"),
        };
        return new Region(reference, Coordinate("Start"), Coordinate("End"), Text("QueryId") ?? Text("Name"), score, strand);
    }

    private static SeqToolsException NotRegion(string message, object? target) => SeqToolsException.Argument("NotRegion", message, target);
}
