using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using SeqTools.Kmers;
using SeqTools.Primitives;

namespace SeqTools.Filters;

/// <summary>
/// The filter file, which docs/filters.md describes: a container with the parameters, the bins' names and the table.
/// A search reads the table without bounds checks, so its size is checked whatever the checksums say.
/// </summary>
internal static unsafe class FilterFile
{
    private static readonly ContainerFormat Format = new("SEQTIBFX", 1, "Bloom filter");

    public static void Write(BloomFilter filter, SafeOutput output, WorkProgress progress)
    {
        if (OperatingSystem.IsWindows() && output.IsRegularFile)
            Format.RequireReplaceable(output.Path);
        using IndexMemory.Lease lease = filter.Lease();
        var parameters = new Parameters(filter.Shape.Mask, filter.Layout.Rows, filter.Fullest, filter.BinCount, filter.Window, filter.HashCount, 0);
        var names = new ByteBuffer();
        foreach (string name in filter.Bins)
        {
            BinaryPrimitives.WriteInt32LittleEndian(names.Reserve(4), Encoding.UTF8.GetByteCount(name));
            names.Length += 4;
            names.Append(name);
        }

        fixed (byte* namesStart = names.Written)
            Format.Write(output, [new(&parameters, sizeof(Parameters)), new(namesStart, names.Length), new(filter.Table, filter.Layout.Bytes)], progress);
    }

    public static BloomFilter Read(string path, WorkProgress progress)
    {
        var memory = new IndexMemory(nameof(BloomFilter));
        try
        {
            ContainerFile file = memory.Own(ContainerFile.Open(path, Format, progress));
            file.Require(file.Sections.Length == 3, "number of sections");
            file.Require(file.Sections[0].Length == sizeof(Parameters), "parameters");
            Parameters given = *(Parameters*)file.Sections[0].Start;
            file.Require(
                given is { Bins: >= 1 and <= FilterLayout.MostBins, HashCount: >= 1 and <= FilterLayout.MostHashes, Rows: >= 1, Fullest: >= 1, Reserved: 0 }
                    && given.Rows <= 8 * FilterLayout.MostBytes / FilterLayout.StrideOf(given.Bins),
                "parameters");
            KmerShape? shape = KmerShape.FromMask(given.Shape);
            file.Require(given.Window >= shape?.Span && given.Window <= KmerViews.LongestWindow, "shape and window");

            var layout = new FilterLayout(given.Bins, given.Rows, given.HashCount);
            file.Require(file.Sections[2].Length == layout.Bytes, "table");
            return new BloomFilter(layout, shape!, given.Window, given.Fullest, ReadNames(file, given.Bins), memory, file.Sections[2].Start);
        }
        catch
        {
            memory.Dispose();
            throw;
        }
    }

    private static string[] ReadNames(ContainerFile file, int count)
    {
        Section section = file.Sections[1];
        file.Require(section.Length >= 4L * count && section.Length <= Array.MaxLength, "names");
        var rest = new ReadOnlySpan<byte>(section.Start, (int)section.Length);
        string[] names = new string[count];
        for (int i = 0; i < count; i++)
        {
            file.Require(BinaryPrimitives.TryReadInt32LittleEndian(rest, out int length) && (uint)length <= rest.Length - 4, "names");
            names[i] = Encoding.UTF8.GetString(rest.Slice(4, length));
            rest = rest[(4 + length)..];
        }

        file.Require(rest.IsEmpty, "names");
        return names;
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Parameters(ulong Shape, long Rows, long Fullest, int Bins, int Window, int HashCount, int Reserved);
}
