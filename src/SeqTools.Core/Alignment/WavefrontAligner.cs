using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>
/// The global edit distance by diagonal transition (Ukkonen 1985, Myers 1986): wave d holds, for each diagonal,
/// the furthest row that d errors reach, and matches are skipped eight at a time. For a distance d it takes
/// d² of memory and about length + d² of time, which suits long, similar pairs.
/// </summary>
internal sealed unsafe class WavefrontAligner(ScoringScheme scoring, Workspace workspace) : IScoreGrid
{
    /// <summary>The waves of this distance take 64 MB.</summary>
    public const int MostErrors = 4096;

    private const int Unreached = int.MinValue / 2;

    private int* _waves;

    /// <summary>The distance, or -1 if it is above <paramref name="mostErrors"/>.</summary>
    [MethodImpl(Hot.Kernel)]
    public int Measure(SequencePair pair, int mostErrors, CancellationToken cancellation)
    {
        int rows = pair.Reference.Letters.Count, columns = pair.Query.Letters.Count, goal = rows - columns;
        if (Math.Abs(goal) > mostErrors)
            return -1;
        int size = (mostErrors + 3) * (mostErrors + 3);
        _waves = workspace.Reserve<int>(size + (rows + columns) / sizeof(int) + 8);
        byte* reference = (byte*)(_waves + size), query = reference + rows + sizeof(ulong);
        ScoringScheme.Encode(pair.Reference.Letters, scoring.ReferenceCodes, reference);
        ScoringScheme.Encode(pair.Query.Letters, scoring.QueryCodes, query);

        for (int errors = 0; errors <= mostErrors; errors++)
        {
            cancellation.ThrowIfCancellationRequested();
            int* wave = Wave(errors);
            int lowest = Math.Max(-errors, -columns), highest = Math.Min(errors, rows);
            if (errors == 0)
                wave[0] = Slide(reference, query, 0, Math.Min(rows, columns));
            else
                Advance(Wave(errors - 1), wave, lowest, highest, reference, rows, query, columns);
            wave[lowest - 2] = wave[lowest - 1] = wave[highest + 1] = wave[highest + 2] = Unreached;
            if (Math.Abs(goal) <= errors && wave[goal] == rows)
                return errors;
        }

        return -1;
    }

    /// <summary>Distances never fall along a diagonal, so a wave reaches every cell before its furthest.</summary>
    [MethodImpl(Hot.Kernel)]
    public bool Reaches(int row, int column, long score) => Math.Abs(row - column) <= -score && Wave((int)-score)[row - column] >= row;

    [MethodImpl(Hot.Kernel)]
    private static void Advance(int* before, int* wave, nint lowest, nint highest, byte* reference, int rows, byte* query, int columns)
    {
        for (nint diagonal = lowest; diagonal <= highest; diagonal += Lanes128<int>.Count)
        {
            // The last vector runs over the margin and into the next wave, which are written later.
            Lanes128<int> deleted = Lanes128<int>.Load(before + diagonal - 1), substituted = Lanes128<int>.Load(before + diagonal);
            Lanes128<int> furthest = Lanes128<int>.Max(deleted, substituted) + Lanes128<int>.Create(1);
            Lanes128<int>.Store(Lanes128<int>.Max(furthest, Lanes128<int>.Load(before + diagonal + 1)), wave + diagonal);
        }

        for (nint diagonal = lowest; diagonal <= highest; diagonal++)
            wave[diagonal] = Slide(reference, query - diagonal, wave[diagonal], (int)Math.Min(rows, columns + diagonal));
    }

    /// <summary>The row after the matches that follow; at most the diagonal's last.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Slide(byte* reference, byte* query, int row, int lastRow)
    {
        for (; row < lastRow; row += sizeof(ulong))
        {
            ulong differences = Unsafe.ReadUnaligned<ulong>(reference + row) ^ Unsafe.ReadUnaligned<ulong>(query + row);
            if (differences != 0)
            {
                row += BitOperations.TrailingZeroCount(differences) >> 3;
                break;
            }
        }

        return Math.Min(row, lastRow);
    }

    /// <summary>Wave d spans the diagonals -d to d and a margin of two on each side; this points at diagonal 0.</summary>
    [MethodImpl(Hot.Inline)]
    private int* Wave(int errors) => _waves + errors * (errors + 4) + errors + 2;
}
