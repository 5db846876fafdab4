using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>A header, and then checked records in BAM's encoding.</summary>
internal interface IRecordSource
{
    SamHeader Header { get; }

    /// <summary>Appends the next record; false if there is none. After a fault the output may end in half a record.</summary>
    bool TryAppend(ByteBuffer output);
}
