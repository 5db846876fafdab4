using SeqTools.Primitives;

namespace SeqTools.Tests.Support;

/// <summary>Gives a few bytes at a time, as a slow pipe does, which finds the faults in a reader's refilling.</summary>
internal sealed class TrickleStream(byte[] bytes, int step = 3) : ReadStream
{
    private int _offset;

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(Math.Min(step, buffer.Length), bytes.Length - _offset);
        bytes.AsSpan(_offset, count).CopyTo(buffer);
        _offset += count;
        return count;
    }
}
