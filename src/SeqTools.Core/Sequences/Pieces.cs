using System.Text;
using SeqTools.Alphabets;

namespace SeqTools.Sequences;

/// <summary>Where to cut a sequence. Each piece is a half-open range, and none is empty.</summary>
internal static class Pieces
{
    /// <summary>Windows that start every <paramref name="step"/> letters, up to the first that reaches the end, which may be short.</summary>
    public static IEnumerable<(int Start, int End)> BySize(int length, int size, int step)
    {
        for (long start = 0, end = 0; start < length && end < length; start += step)
        {
            end = Math.Min(start + size, length);
            yield return ((int)start, (int)end);
        }
    }

    /// <summary>What lies between the runs of a delimiter that has at least <paramref name="minimumRun"/> copies in a row.</summary>
    public static IEnumerable<(int Start, int End)> Between(Sequence sequence, string delimiter, int minimumRun)
    {
        byte[] pattern = Encoding.UTF8.GetBytes(delimiter);
        int length = sequence.Segment.Count;
        for (int start = 0; start < length;)
        {
            (int end, int next) = FindRun(sequence, pattern, minimumRun, start);
            if (end > start)
                yield return (start, end);
            start = next;
        }
    }

    private static (int Start, int End) FindRun(Sequence sequence, byte[] pattern, int minimumRun, int from)
    {
        ReadOnlySpan<byte> letters = sequence.Span;
        byte first = Letters.ToUpper(pattern[0]);
        ReadOnlySpan<byte> spellings = first is (byte)'T' or (byte)'U' ? "TUtu"u8 : [pattern[0], first, (byte)(first | 32)];
        while (letters[from..].IndexOfAny(spellings) is var skipped and >= 0)
        {
            int start = from + skipped, end = start;
            while (sequence.HasAt(end, pattern))
                end += pattern.Length;
            if ((end - start) / pattern.Length >= minimumRun)
                return (start, end);
            from = start + 1;
        }

        return (letters.Length, letters.Length);
    }
}
