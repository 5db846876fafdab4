using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>The reads in SAM or BAM, each once and as it was sequenced: secondary and supplementary records only repeat them.</summary>
internal sealed class SamReadParser(IRecordSource source, LetterRules rules, string path) : IRecordParser
{
    private readonly ByteBuffer _record = new();

    public bool Parse(List<SequenceRecord> records, SequenceAlphabet alphabet)
    {
        _record.Length = 0;
        if (!source.TryAppend(_record))
            return false;
        var record = new BamRecord(_record.Written);
        if ((record.Flags & (SamFlags.Secondary | SamFlags.Supplementary)) != 0)
            return true;

        SequenceRecord read = SamRecord.ReadOf(record, alphabet);
        if (rules.IndexOfInvalid(read.Letters) is >= 0 and int place)
            throw SeqToolsException.Malformed("InvalidLetter", path, $"read '{read.Id}'", $"{Letters.Describe(read.Letters[place])} is not in the {alphabet} alphabet.");
        records.Add(read);
        return true;
    }
}
