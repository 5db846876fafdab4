using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>Checks that records come sorted by coordinate. Those without a reference come last, in any order.</summary>
internal sealed class OrderCheck(ReferenceNames names)
{
    private int _reference;
    private int _start = -1;

    /// <summary>The first record that was out of order, in words; null so far as there was none.</summary>
    public string? Fault { get; private set; }

    [MethodImpl(Hot.Kernel)]
    public bool Accepts(ReadOnlySpan<byte> records)
    {
        while (!records.IsEmpty && Fault is null)
        {
            var record = new BamRecord(records);
            records = records[record.Bytes.Length..];
            int reference = record.ReferenceIndex;
            if ((uint)reference < (uint)_reference || (reference == _reference && reference >= 0 && record.Start < _start))
                Fault = $"{SamNames.Quote(record.Name)} at {Place(reference, record.Start)} comes after a record at {Place(_reference, _start)}";
            (_reference, _start) = (reference, record.Start);
        }

        return Fault is null;
    }

    private string Place(int reference, int start) => reference < 0 ? "no place" : $"{names.IdOf(reference)}:{start + 1L}";
}
