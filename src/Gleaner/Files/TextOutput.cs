using System.Text;

namespace Gleaner.Files;

/// <summary>Text as Gleaner's tables have it: UTF-8 without a byte-order mark, and LF to end a line.</summary>
internal static class TextOutput
{
    /// <summary>Makes a writer of a stream out of a writer of text. The stream stays open.</summary>
    public static Action<Stream> AsText(Action<TextWriter> write) => stream =>
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true) { NewLine = "\n" };
        write(text);
    };
}
