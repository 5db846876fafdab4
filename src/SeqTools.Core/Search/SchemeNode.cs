using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>A string that a search has matched so far, with the step that comes next.</summary>
internal unsafe struct SchemeNode
{
    /// <summary>The parts of <see cref="State"/>.</summary>
    public const int ErrorBits = 7, AfterInsertion = 8, AfterDeletion = 16, HoldsBreak = 32;

    public SchemeStep* Step;

    /// <summary>The first row in the forward table, and in the reverse one.</summary>
    public fixed uint Rows[2];

    public uint Count;
    public ushort Probe;
    public byte State;

    /// <summary>The query's letter at the step, while the node is in a wave.</summary>
    public byte Code;

    public readonly int Errors
    {
        [MethodImpl(Hot.Inline)]
        get => State & ErrorBits;
    }

    /// <summary>The part of the state that children inherit.</summary>
    public readonly int Inherited
    {
        [MethodImpl(Hot.Inline)]
        get => State & (ErrorBits | HoldsBreak);
    }
}
