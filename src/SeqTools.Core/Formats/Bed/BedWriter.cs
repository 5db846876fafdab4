using System.Globalization;
using SeqTools.Primitives;
using SeqTools.Regions;
using SeqTools.Sequences;

namespace SeqTools.Formats.Bed;

/// <summary>Writes regions as BED. The format demands the same number of columns in every line.</summary>
/// <param name="output">Where the text goes.</param>
/// <param name="columnCount">Cuts or pads every line to this many; null for as many as the first region has.</param>
internal sealed class BedWriter(Stream output, int? columnCount = null)
{
    private const int BlockSize = 1 << 16;
    private const int ScoreColumn = 5;

    private readonly ByteBuffer _text = new(2 * BlockSize);
    private int? _firstCount;

    public void Write(Region region)
    {
        if (region.ReferenceId[0] == '#' || region.ReferenceId.AsSpan().ContainsAny("\t\r\n") || region.Name.AsSpan().ContainsAny("\t\r\n"))
        {
            throw SeqToolsException.Argument(
                "InvalidBedName", $"BED cannot hold the region {region}: a name has a tab or a line break, or the reference's starts with '#'.", region);
        }

        string[] cells = CellsOf(region);
        int count = columnCount ?? (_firstCount ??= 3 + cells.Length);
        if (columnCount is null && 3 + cells.Length > count)
        {
            throw SeqToolsException.Argument(
                "UnequalColumns", $"The region {region} has {3 + cells.Length} columns and the first had {count}, but BED needs one number. Choose it with -ColumnCount.", region);
        }

        _text.Append(region.ReferenceId);
        _text.Append((byte)'\t');
        _text.AppendNumber(region.Start);
        _text.Append((byte)'\t');
        _text.AppendNumber(region.End);
        for (int column = 4; column <= count; column++)
        {
            _text.Append((byte)'\t');
            _text.Append(column - 4 < cells.Length && cells[column - 4] != "" ? cells[column - 4] : column == ScoreColumn ? "0" : ".");
        }

        _text.Append((byte)'\n');
        if (_text.Length >= BlockSize)
            Flush();
    }

    public void Flush()
    {
        output.Write(_text.Written);
        _text.Length = 0;
    }

    private static string[] CellsOf(Region region) => region.Columns switch
    {
        "" => [],
        { } columns => columns.Split('\t'),
        null => [region.Name ?? "", region.Score?.ToString(CultureInfo.InvariantCulture) ?? "", region.Strand switch { Strand.Forward => "+", Strand.Reverse => "-", _ => "" }],
    };
}
