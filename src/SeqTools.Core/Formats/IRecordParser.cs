using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Formats;

/// <summary>One format's part of a <see cref="SequenceReader"/>. If it is disposable, the reader disposes it.</summary>
internal interface IRecordParser
{
    /// <summary>Adds the next record, or the next few, marked with the given alphabet; false if there are none.</summary>
    bool Parse(List<SequenceRecord> records, SequenceAlphabet alphabet);
}
