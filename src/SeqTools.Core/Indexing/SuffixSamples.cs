using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>
/// The suffix array at every text position that <see cref="Sampling"/> divides. A marked row's position is
/// <c>Positions[Marks.Rank(row)]</c>; any other row reaches a marked one in fewer than Sampling steps back.
/// </summary>
internal readonly unsafe struct SuffixSamples(RankedBits marks, uint* positions, int sampling)
{
    public readonly RankedBits Marks = marks;
    public readonly uint* Positions = positions;
    public readonly int Sampling = sampling;

    public static long CountFor(long rows, int sampling) => (rows - 1) / sampling + 1;

    /// <summary>The text position of one row of the forward table. It waits for memory at each step: searches batch instead.</summary>
    [MethodImpl(Hot.Kernel)]
    public uint Locate<TTable>(TTable forward, uint row)
        where TTable : struct, IRankTable
    {
        for (uint steps = 0; steps < Sampling; steps++, row = forward.StepBack(row))
        {
            if (!Marks[row])
                continue;
            uint position = Positions[Marks.Rank(row)] + steps;
            if (position < forward.FirstRows[forward.SymbolCount])
                return position;
            break;
        }

        throw new SeqToolsException(Fault.InvalidData, "InconsistentFile", "The index is damaged: its samples do not fit its transform.");
    }
}
