using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace SeqTools.Primitives;

/// <summary>A growing run of bytes that formatters append to.</summary>
internal sealed class ByteBuffer(int capacity = 256)
{
    private byte[] _bytes = GC.AllocateUninitializedArray<byte>(capacity);

    public int Length { get; set; }

    public Span<byte> Written => _bytes.AsSpan(0, Length);

    /// <summary>What is written, valid until the next write.</summary>
    public ArraySegment<byte> Segment => new(_bytes, 0, Length);

    /// <summary>Room for at least <paramref name="size"/> more bytes; add what you fill to <see cref="Length"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public Span<byte> Reserve(int size)
    {
        if (_bytes.Length - Length < size)
            Grow(size);
        return _bytes.AsSpan(Length);
    }

    [MethodImpl(Hot.Inline)]
    public void Append(byte value)
    {
        Reserve(1)[0] = value;
        Length++;
    }

    [MethodImpl(Hot.Inline)]
    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Reserve(bytes.Length));
        Length += bytes.Length;
    }

    public void Append(string text) => Length += Encoding.UTF8.GetBytes(text, Reserve(Encoding.UTF8.GetMaxByteCount(text.Length)));

    [MethodImpl(Hot.Inline)]
    public void AppendNumber(long value)
    {
        if ((ulong)value >= 100)
        {
            AppendLongNumber(value);
            return;
        }

        // Without a branch on the number of digits, which is hard to predict.
        Span<byte> digits = Reserve(2);
        uint tens = (uint)value / 10;
        int last = tens > 0 ? 1 : 0;
        digits[0] = (byte)('0' + tens);
        digits[last] = (byte)('0' + (uint)value - 10 * tens);
        Length += last + 1;
    }

    public override string ToString() => Encoding.UTF8.GetString(Written);

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private void AppendLongNumber(long value)
    {
        Utf8Formatter.TryFormat(value, Reserve(20), out int written);
        Length += written;
    }

    private void Grow(int size)
    {
        long needed = (long)Length + size;
        if (needed > Array.MaxLength)
            throw SeqToolsException.Limit("RecordTooLong", "A single record may take at most 2 GB.");
        byte[] larger = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(2L * _bytes.Length, needed, Array.MaxLength));
        Written.CopyTo(larger);
        _bytes = larger;
    }
}
