using System.Management.Automation.Host;

namespace SeqTools.Cli;

/// <summary>The width that help and tables are laid out for. Of a screen, a tool has nothing else.</summary>
internal sealed class TerminalSize : PSHostRawUserInterface
{
    private const int Rows = 50;

    // A table that goes to a file or a pipe must not lose columns.
    private const int RedirectedColumns = 4096;

    public override Size WindowSize { get => new(!Console.IsOutputRedirected && Console.WindowWidth > 0 ? Console.WindowWidth : 80, Rows); set { } }

    public override Size BufferSize { get => Console.IsOutputRedirected ? new(RedirectedColumns, Rows) : WindowSize; set { } }

    public override Size MaxWindowSize => WindowSize;

    public override Size MaxPhysicalWindowSize => WindowSize;

    public override ConsoleColor ForegroundColor { get; set; } = ConsoleColor.Gray;

    public override ConsoleColor BackgroundColor { get; set; }

    public override Coordinates CursorPosition { get; set; }

    public override Coordinates WindowPosition { get; set; }

    public override int CursorSize { get; set; }

    public override string WindowTitle { get; set; } = "";

    public override bool KeyAvailable => false;

    public override KeyInfo ReadKey(ReadKeyOptions options) => throw Terminal.NotInteractive();

    public override void FlushInputBuffer()
    {
    }

    public override BufferCell[,] GetBufferContents(Rectangle rectangle) => throw new NotSupportedException();

    public override void SetBufferContents(Coordinates origin, BufferCell[,] contents) => throw new NotSupportedException();

    public override void SetBufferContents(Rectangle rectangle, BufferCell fill) => throw new NotSupportedException();

    public override void ScrollBufferContents(Rectangle source, Coordinates destination, Rectangle clip, BufferCell fill) => throw new NotSupportedException();
}
