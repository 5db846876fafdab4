using SeqCmdlets.Common;
using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqCmdlets.Summaries;

/// <summary>Summaries take any letters, so nothing later would notice a file's name in place of a sequence.</summary>
internal static class SummaryInput
{
    public static SequenceRecord ToCheckedRecord(this SequenceInput input, object? value)
    {
        SequenceRecord record = input.ToRecord(value);

        // Among nucleotides a dot is a gap.
        if (value is string letters && !record.Alphabet.IsNucleotide() && letters.AsSpan().ContainsAny("./\\"))
            record.Require(record.Alphabet);
        return record;
    }
}
