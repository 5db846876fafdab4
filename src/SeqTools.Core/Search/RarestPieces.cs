using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// Cuts a probe that lies in a repeat into the k + 1 pieces with the fewest rows in all (Xin and others 2016, "Optimal
/// seed solver"), with borders on a grid. Any k + 1 disjoint pieces are lossless, and the best ones each hold a
/// letter in which this copy of the repeat differs from most others.
/// </summary>
internal sealed unsafe class RarestPieces(FmIndex index, CandidateVerifier verifier)
{
    private const int CellsPerPiece = 4, LongestPiece = 10; // In cells of the grid.
    private const int MostPieces = 16, MostCells = MostPieces * CellsPerPiece;

    /// <summary>The search for the cut takes about as many steps as the probe has letters, for each cell of a piece.</summary>
    public static bool IsWorthwhile(Probe* probe, long rows) =>
        rows > 3L * probe->Length / 2 && probe->Budget.Total is > 0 and < MostPieces
        && probe->Length >= 2 * CellsPerPiece * (probe->Budget.Total + 1);

    [MethodImpl(Hot.Kernel)]
    public void Seed(int tag, Probe* probe)
    {
        int pieces = probe->Budget.Total + 1, cells = pieces * CellsPerPiece;
        int* borders = stackalloc int[MostCells + 1];
        for (int i = 0; i <= cells; i++)
            borders[i] = i * probe->Length / cells;
        Seeds* seeds = stackalloc Seeds[(cells + 1) * LongestPiece];
        Measure(probe->Codes, borders, cells, seeds);

        // fewest[p, end]: the rows of the best p pieces that fill the first cells, times 16, plus the cells of the last.
        long* fewest = stackalloc long[(pieces + 1) * (cells + 1)];
        new Span<long>(fewest, (pieces + 1) * (cells + 1)).Fill(long.MaxValue / 2);
        fewest[0] = 0;
        for (int piece = 1; piece <= pieces; piece++)
        {
            long* row = fewest + piece * (cells + 1), above = row - (cells + 1);
            for (int end = piece; end <= cells; end++)
            {
                for (int size = Math.Min(end, LongestPiece); size > 0; size--)
                    row[end] = Math.Min(row[end], (above[end - size] & ~15) + 16L * seeds[end * LongestPiece + size - 1].Rows + size);
            }
        }

        for (int piece = pieces, end = cells, size; piece > 0; piece--, end -= size)
        {
            size = (int)fewest[piece * (cells + 1) + end] & 15;
            Seeds chosen = seeds[end * LongestPiece + size - 1];
            verifier.Add(tag, chosen.FirstRow, chosen.Rows, chosen.Offset);
        }
    }

    /// <summary>Searches backwards from every border at once. seeds[end, size − 1] gets the longest match within those cells that was tried.</summary>
    [MethodImpl(Hot.Kernel)]
    private void Measure(byte* codes, int* borders, int cells, Seeds* seeds)
    {
        var table = new DnaRankTable(index.Forward);
        KmerTable kmers = index.Kmers;
        Seeds* matches = stackalloc Seeds[MostCells + 1];
        for (int end = 1; end <= cells; end++)
            kmers.Prefetch(LetterCodes.KmerBefore(codes + borders[end], kmers.Length));
        for (int end = 1; end <= cells; end++)
            matches[end] = new Seeds(0, index.Text.Length, borders[end]);

        for (int size = 1; size <= LongestPiece; size++)
        {
            for (int end = size; end <= cells; end++)
            {
                if (matches[end].Offset == borders[end] && borders[end] - borders[end - size] >= kmers.Length)
                {
                    RowRange range = kmers[LetterCodes.KmerBefore(codes + borders[end], kmers.Length)];
                    matches[end] = new Seeds(range.Forward, range.Count, borders[end] - kmers.Length);
                }
            }

            for (bool moved = true; moved;)
            {
                for (int end = size; end <= cells; end++)
                {
                    table.Prefetch(matches[end].FirstRow);
                    table.Prefetch(matches[end].FirstRow + matches[end].Rows);
                }

                moved = false;
                for (int end = size; end <= cells; end++)
                {
                    (uint first, uint rows, int offset) = matches[end];
                    if (rows <= 2 || offset == borders[end - size] || borders[end] - offset < kmers.Length)
                        continue;
                    int symbol = BitOperations.TrailingZeroCount(codes[offset - 1]) + 1;
                    uint above = table.RankBase(symbol, first);
                    matches[end] = new Seeds(table.FirstRows[symbol] + above, table.RankBase(symbol, first + rows) - above, offset - 1);
                    moved = true;
                }
            }

            for (int end = size; end <= cells; end++)
                seeds[end * LongestPiece + size - 1] = matches[end];
        }
    }

    private readonly record struct Seeds(uint FirstRow, uint Rows, int Offset);
}
