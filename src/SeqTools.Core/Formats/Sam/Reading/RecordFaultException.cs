namespace SeqTools.Formats.Sam;

/// <summary>What is wrong with one line or record. The reader, which knows the file and the place, catches it.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1064", Justification = "It never leaves the readers.")]
internal sealed class RecordFaultException(string cause) : Exception(cause)
{
    public static RecordFaultException Of(string what, ReadOnlySpan<byte> field, string cause) => new($"{what} {SamNames.Quote(field)} {cause}.");
}
