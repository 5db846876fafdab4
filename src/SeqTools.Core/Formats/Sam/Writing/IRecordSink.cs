namespace SeqTools.Formats.Sam;

/// <summary>Where records go, after the header. One thread calls it at a time.</summary>
internal interface IRecordSink : IDisposable
{
    /// <param name="records">Whole records in BAM's encoding, one after another.</param>
    void Write(ReadOnlySpan<byte> records);

    /// <summary>Writes what is left and publishes the file.</summary>
    void Commit();
}
