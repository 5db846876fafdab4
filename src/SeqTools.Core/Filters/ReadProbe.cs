using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Kmers;
using SeqTools.Primitives;

namespace SeqTools.Filters;

/// <summary>The rows that one read asks a filter for. Its arrays are used again for the next read.</summary>
internal sealed class ReadProbe(FilterLayout layout, KmerShape shape, int window)
{
    public const int LongestRead = 100_000_000;

    private ulong[] _minima = [];
    private ulong[] _values = [];

    /// <summary>The number of windows, with those that hold an ambiguity code.</summary>
    public int Windows { get; private set; }

    /// <summary>The number of k-mers or minimisers.</summary>
    public int Total { get; private set; }

    /// <summary>For each window, the number of its k-mer or minimiser, from 1; 0 if it holds an ambiguity code.</summary>
    public int[] NumberOfWindow { get; private set; } = [];

    /// <summary>For each number, the first bits of its rows, one for each hash function. Those of 0 are the empty row.</summary>
    public long[] Rows { get; private set; } = [];

    [MethodImpl(Hot.Kernel)]
    public void Load(ReadOnlySpan<byte> letters)
    {
        if (_minima.Length < letters.Length + Vector<ulong>.Count)
            Grow(letters.Length);
        Windows = Math.Max(0, letters.Length - window + 1);
        Span<int> numbers = NumberOfWindow.AsSpan(0, Windows);
        numbers.Clear();

        Span<ulong> values = _values;
        int total = 0, everyWindow = window == shape.Span ? 1 : 0;
        for (var runs = new BaseRuns(window, int.MaxValue); runs.MoveNext(letters);)
        {
            ReadOnlySpan<ulong> minima = _minima.AsSpan(0, WindowMinima.Compute(letters[runs.Start..runs.End], shape, window, _minima));
            Span<int> ofRun = numbers.Slice(runs.Start, minima.Length);
            ulong previous = ~minima[0];
            for (int i = 0; i < minima.Length; i++)
            {
                total += Unsafe.BitCast<bool, byte>(minima[i] != previous) | everyWindow;
                values[total - 1] = previous = minima[i];
                ofRun[i] = total;
            }
        }

        Total = total;
        layout.Locate(values[..total], Rows.AsSpan(layout.HashCount));
    }

    private void Grow(int letters)
    {
        int length = letters + letters / 4 + Vector<ulong>.Count;
        _minima = new ulong[length];
        _values = new ulong[length];
        NumberOfWindow = new int[length];
        Rows = new long[length * layout.HashCount];
        Rows.AsSpan(0, layout.HashCount).Fill(layout.EmptyRow);
    }
}
