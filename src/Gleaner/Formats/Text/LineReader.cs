using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Gleaner.Files;

namespace Gleaner.Formats;

/// <summary>The lines of a stream, through a small buffer. LF, CRLF and CR all end a line.</summary>
internal sealed class LineReader(Stream stream, string name, long? size, WorkContext work) : IDisposable
{
    /// <summary>How far <see cref="PeekLines"/> looks.</summary>
    public const int PeekBytes = 32 << 10;

    private const int FirstBufferSize = 64 << 10;

    private byte[] _buffer = ArrayPool<byte>.Shared.Rent(FirstBufferSize);
    private int _lineStart;
    private int _lineLength;
    private int _next;
    private int _filled;
    private bool _isDrained;
    private bool _hasGuessedEncoding;
    private (int Next, long Number)? _mark;

    /// <summary>The file that messages name.</summary>
    public string Name => name;

    /// <summary>The size of the text in bytes, where it is known in advance.</summary>
    public long? Size => size;

    /// <summary>The number of the current line, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The current line without its end. The next move invalidates it.</summary>
    public ReadOnlySpan<byte> Line => _buffer.AsSpan(_lineStart, _lineLength);

    /// <summary>The bytes passed since <see cref="Mark"/>.</summary>
    public int BytesSinceMark => _next - (_mark?.Next ?? _next);

    /// <summary>The current line's LF, CRLF or CR.</summary>
    public ReadOnlySpan<byte> Ending => _buffer.AsSpan((_lineStart + _lineLength).._next);

    /// <summary>The text after the current line that is in memory already.</summary>
    public ReadOnlySpan<byte> Ahead => _buffer.AsSpan(_next.._filled);

    /// <summary>Moves on by so many lines of <see cref="Ahead"/>, each as long as the current one.</summary>
    public void SkipAlike(int count)
    {
        int bytes = count * (_next - _lineStart);
        _lineStart += bytes;
        _next += bytes;
        Number += count;
    }

    public bool MoveNext()
    {
        int searched = 0;
        while (true)
        {
            ReadOnlySpan<byte> rest = _buffer.AsSpan(_next, _filled - _next);
            int found = rest[searched..].IndexOfAny((byte)'\n', (byte)'\r');
            int length = found < 0 ? rest.Length : searched + found;

            // A CR that ends the buffer may be half of a CRLF.
            if (_isDrained || length + 1 < rest.Length || (found >= 0 && rest[length] == '\n'))
            {
                return Take(rest, length);
            }

            searched = length;
            Refill();
        }
    }

    /// <summary>Moves to the next line that is not blank.</summary>
    public bool MoveToText()
    {
        while (MoveNext())
        {
            if (!ByteText.TrimStart(Line).IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The next lines without their outer blanks, for a guess at what comes. The last may be cut.</summary>
    public string[] PeekLines()
    {
        while (!_isDrained && Ahead.Length < PeekBytes && _filled < _buffer.Length)
        {
            Refill();
        }

        string text = Encoding.Latin1.GetString(Ahead[..Math.Min(Ahead.Length, PeekBytes)]);
        return text.Split(["\r\n", "\r", "\n"], StringSplitOptions.TrimEntries);
    }

    /// <summary>Keeps all that follows the current line in memory, for <see cref="Rewind"/>.</summary>
    public void Mark() => _mark = (_next, Number);

    public void Rewind() => (_next, Number) = _mark!.Value;

    public void Unmark() => _mark = null;

    /// <summary>A fault on the given line, or the current one.</summary>
    public InputException Error(string cause, long? line = null) => new(cause, name, line ?? Math.Max(1, Number));

    public void Warn(string message) => work.Warn(LocusMessage.Opening(name) + message);

    public void Note(string message) => work.Note(LocusMessage.Opening(name) + message);

    /// <summary>Decodes text that will reach the output. A guess at its encoding is announced, once.</summary>
    public string Decode(ReadOnlySpan<byte> bytes)
    {
        string text = InputText.Decode(bytes);
        if (!_hasGuessedEncoding && !Utf8.IsValid(bytes))
        {
            _hasGuessedEncoding = true;
            Warn($"line {Number} is not UTF-8, and is read as Windows-1252 (Latin-1): {InputText.Show(text)}");
        }

        return text;
    }

    /// <summary>Decodes a name, which must be neither empty nor absurdly long.</summary>
    public string DecodeName(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > Limits.NameBytes)
        {
            throw Error($"a name is longer than the limit of {Limits.NameBytes} bytes");
        }

        string text = Decode(bytes).Trim();
        if (text.Length == 0)
        {
            throw Error("a row has no name");
        }

        return text;
    }

    public void Dispose() => Replace([]);

    private bool Take(ReadOnlySpan<byte> rest, int length)
    {
        // Joining files leaves byte-order marks on later lines too.
        int mark = rest is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        _lineStart = _next + mark;
        _lineLength = length - mark;
        _next += rest[length..] switch
        {
            [] => length,
            [(byte)'\r', (byte)'\n', ..] => length + 2,
            _ => length + 1,
        };
        Number += rest.IsEmpty ? 0 : 1;
        return !rest.IsEmpty;
    }

    private void Refill()
    {
        work.Cancellation.ThrowIfCancellationRequested();
        if (_filled == _buffer.Length)
        {
            MakeRoom();
        }

        int count = stream.Read(_buffer.AsSpan(_filled));
        _filled += count;
        _isDrained = count == 0;
    }

    private void MakeRoom()
    {
        int from = _mark?.Next ?? _next;
        ReadOnlySpan<byte> kept = _buffer.AsSpan(from.._filled);
        if (kept.Length >= Limits.LineBytes)
        {
            throw Error($"the line is longer than the limit of {Limits.LineBytes >> 20} MiB", Number + 1);
        }

        if (kept.Length > _buffer.Length / 2 && _buffer.Length < Limits.LineBytes)
        {
            MemoryBudget.Require(4L * _buffer.Length, "so long a line", name);
            byte[] larger = GC.AllocateUninitializedArray<byte>(2 * _buffer.Length);
            kept.CopyTo(larger);
            Replace(larger);
        }
        else
        {
            kept.CopyTo(_buffer);
        }

        _next -= from;
        _filled -= from;
        _mark = _mark is { } mark ? (0, mark.Number) : null;
    }

    private void Replace(byte[] buffer)
    {
        if (_buffer.Length == FirstBufferSize)
        {
            ArrayPool<byte>.Shared.Return(_buffer);
        }

        _buffer = buffer;
    }
}
