using System.Buffers;
using System.Text;
using Gleaner.Files;

namespace Gleaner.Export;

/// <summary>Writes UTF-8 text with Unix line ends, and rows of cells without turning them into text first.</summary>
internal sealed class TextFile(Stream stream, bool leaveOpen = false) : IDisposable
{
    // Linux takes whole, aligned pieces of this size into its cache with far less work than small or ragged ones.
    private const int BufferSize = 1 << 18;

    private readonly byte[] _buffer = ArrayPool<byte>.Shared.Rent(BufferSize);
    private int _length;

    public TextFile(string path)
        : this(NewFile.Create(path))
    {
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (bytes.Length > BufferSize - _length)
        {
            int room = BufferSize - _length;
            bytes[..room].CopyTo(_buffer.AsSpan(_length));
            bytes = bytes[room..];
            _length = 0;
            stream.Write(_buffer, 0, BufferSize);
        }

        bytes.CopyTo(_buffer.AsSpan(_length));
        _length += bytes.Length;
    }

    public void Write(string text)
    {
        if (Encoding.UTF8.TryGetBytes(text, _buffer.AsSpan(_length..BufferSize), out int written))
        {
            _length += written;
        }
        else
        {
            Write(Encoding.UTF8.GetBytes(text));
        }
    }

    public void Line(string text = "")
    {
        Write(text.ReplaceLineEndings("\n"));
        Write("\n"u8);
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Line(line);
        }
    }

    public void Dispose()
    {
        using Stream? owned = leaveOpen ? null : stream;
        stream.Write(_buffer, 0, _length);
        ArrayPool<byte>.Shared.Return(_buffer);
    }
}
