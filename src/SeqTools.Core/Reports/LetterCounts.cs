using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Reports;

/// <summary>
/// Counts kinds of letters and qualities, a vector at a time. A span's last vector overlaps the one before
/// it, and the bits of the lanes seen twice are shifted out.
/// </summary>
internal unsafe struct LetterCounts
{
    private const byte Phred20 = 33 + 20;
    private const byte Phred30 = 33 + 30;
    private const byte LowerCaseBit = 32;

    public long GC;
    public long N;
    public long Gaps;
    public long Qualities;
    public long Q20;
    public long Q30;

    /// <param name="letters">The letters.</param>
    /// <param name="qualities">Phred+33, one for each letter, or none.</param>
    [MethodImpl(Hot.Kernel)]
    public void Add(ReadOnlySpan<byte> letters, ReadOnlySpan<byte> qualities)
    {
        Qualities += qualities.Length;
        if (Lanes.Width >= 512 && letters.Length >= Lanes512<byte>.Count)
            Add<Lanes512<byte>>(letters, qualities);
        else if (Lanes.Width >= 256 && letters.Length >= Lanes256<byte>.Count)
            Add<Lanes256<byte>>(letters, qualities);
        else if (letters.Length >= Lanes128<byte>.Count)
            Add<Lanes128<byte>>(letters, qualities);
        else
            AddShort(letters, qualities);
    }

    // Zeros count as nothing, so padding with them fills a vector.
    private void AddShort(ReadOnlySpan<byte> letters, ReadOnlySpan<byte> qualities)
    {
        int size = Lanes128<byte>.Count;
        Span<byte> padded = stackalloc byte[2 * size];
        padded.Clear();
        letters.CopyTo(padded);
        qualities.CopyTo(padded[size..]);
        Add<Lanes128<byte>>(padded[..size], padded[size..]);
    }

    [MethodImpl(Hot.Kernel)]
    private void Add<V>(ReadOnlySpan<byte> letters, ReadOnlySpan<byte> qualities)
        where V : unmanaged, ILanes<V, byte>
    {
        fixed (byte* letter = letters, quality = qualities)
        {
            for (int done = 0; done < letters.Length; done += V.Count)
            {
                int place = Math.Min(done, letters.Length - V.Count);
                int seen = done - place;
                V given = V.Load(letter + place);
                V lower = given | V.Create(LowerCaseBit);
                GC += CountSet(V.Equal(lower, V.Create((byte)'g')) | V.Equal(lower, V.Create((byte)'c')), seen);
                N += CountSet(V.Equal(lower, V.Create((byte)'n')), seen);
                Gaps += CountSet(V.Equal(given, V.Create((byte)'-')) | V.Equal(given, V.Create((byte)'.')), seen);
                if (qualities.Length < letters.Length)
                    continue;
                V scores = V.Load(quality + place);
                Q20 += CountSet(V.GreaterThan(scores, V.Create(Phred20 - 1)), seen);
                Q30 += CountSet(V.GreaterThan(scores, V.Create(Phred30 - 1)), seen);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int CountSet<V>(V mask, int skipped)
        where V : unmanaged, ILanes<V, byte> => BitOperations.PopCount(V.SignBits(mask) >> skipped);
}
