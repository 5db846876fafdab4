using System.Text;
using SeqTools.Primitives;

namespace SeqTools.Formats.Streams;

/// <summary>Turns text in any Unicode encoding into UTF-8.</summary>
internal static class TextDecoding
{
    /// <summary>The input as UTF-8. A byte-order mark stays, as UTF-8's. The result needs no disposing.</summary>
    public static Stream AsUtf8(InputFile input) => WideEncodingOf(input.Peek(4)) is { } wide ? new Transcoder(input, wide) : input;

    /// <summary>UTF-16 or UTF-32, known by its mark or, since our formats all start in ASCII, by where its zeros are.</summary>
    public static Encoding? WideEncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0] or [>= 9 and < 127, 0, 0, 0] => new UTF32Encoding(false, false, true),
        [0, 0, 0xFE, 0xFF] or [0, 0, 0, >= 9 and < 127] => new UTF32Encoding(true, false, true),
        [0xFF, 0xFE, ..] or [>= 9 and < 127, 0, not 0, _] => new UnicodeEncoding(false, false, true),
        [0xFE, 0xFF, ..] or [0, >= 9 and < 127, _, not 0] => new UnicodeEncoding(true, false, true),
        _ => null,
    };

    /// <summary>Text that is not UTF-8 is taken for Windows-1252, which covers Latin-1.</summary>
    public static byte[] FromLegacy(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetBytes(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(text));

    private sealed class Transcoder(InputFile input, Encoding encoding) : ReadStream
    {
        private readonly Stream _utf8 = Encoding.CreateTranscodingStream(input, encoding, Encoding.UTF8, leaveOpen: true);

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return _utf8.Read(buffer);
            }
            catch (DecoderFallbackException)
            {
                throw SeqToolsException.Malformed("InvalidEncoding", input.Path, null, $"it starts as {encoding.WebName} text, but is cut short or goes on as something else.");
            }
        }
    }
}
