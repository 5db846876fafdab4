using SeqTools.Formats.Sam;

namespace SeqCmdlets.Sam;

/// <summary>
/// A header travels with its records, so it is lost where a file or a filter yields none. A source therefore also
/// offers its header to the exports that are open on the pipeline's thread, which use it if no record comes.
/// </summary>
internal sealed class HeaderRelay : IDisposable
{
    [ThreadStatic]
    private static List<HeaderRelay>? s_open;

    private readonly List<HeaderRelay> _open = s_open ??= [];

    public HeaderRelay()
    {
        lock (_open)
            _open.Add(this);
    }

    /// <summary>The first header that was offered.</summary>
    public SamHeader? Header { get; private set; }

    public static void Offer(SamHeader header)
    {
        if (s_open is not { } open)
            return;
        lock (open)
            open.ForEach(relay => relay.Header ??= header);
    }

    public void Dispose()
    {
        lock (_open)
            _open.Remove(this);
    }
}
