using System.Buffers;
using Microsoft.Win32.SafeHandles;

namespace Gleaner.Files;

/// <summary>
/// A hidden temporary file for the cells that a job has no room for in memory. It is made only when it is needed, and
/// any thread may use it. It lies with the output, which needs far more room anyway, while /tmp is often small or is
/// memory itself.
/// </summary>
/// <param name="folder">Where the file is made.</param>
/// <param name="output">The output that an error names.</param>
/// <param name="memory">The bytes that may stay in memory.</param>
internal sealed class SpillFile(string folder, string output, long memory) : IDisposable
{
    private readonly string _path = OutputPaths.NewPartial(folder);
    private readonly Lock _gate = new();
    private SafeFileHandle? _file;
    private long _room = memory;
    private long _length;

    /// <summary>Whether anything has been refused room in memory.</summary>
    public bool IsMemoryFull => Interlocked.Read(ref _room) < 0;

    /// <summary>One for the work on a folder that is yet to be written.</summary>
    public static SpillFile For(string outputFolder, WorkContext work)
    {
        string folder = SafeFolder.WorkplaceOf(OutputPaths.Resolve(outputFolder));
        while (!Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } above)
        {
            folder = above;
        }

        return new SpillFile(folder, outputFolder, work.CellMemory);
    }

    /// <summary>Takes room in memory, and tells whether there was any. What is refused belongs in the file.</summary>
    public bool TakeRoom(long bytes) => Interlocked.Add(ref _room, -bytes) >= 0;

    /// <summary>Writes some bytes, and gives their position.</summary>
    /// <exception cref="IOException">The disk is full, or the folder cannot be written.</exception>
    public long Append(ReadOnlySpan<byte> bytes)
    {
        long position = Interlocked.Add(ref _length, bytes.Length) - bytes.Length;
        try
        {
            RandomAccess.Write(Open(), bytes, position);
            return position;
        }
        catch (Exception error) when (OutputPaths.IsFileFault(error))
        {
            throw OutputPaths.CannotWrite(output, error);
        }
    }

    public void Read(long position, Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int count = RandomAccess.Read(_file!, bytes, position);
            if (count == 0)
            {
                throw new IOException($"the temporary file {_path} was cut short while it was in use");
            }

            position += count;
            bytes = bytes[count..];
        }
    }

    /// <summary>Moves a list into the file. The list that is returned reads it back when it is used.</summary>
    public IReadOnlyList<T> Put<T>(IReadOnlyList<T> items, Action<BinaryWriter, T> write, Func<BinaryReader, T> read)
    {
        if (items is ReloadedList<T> or [])
        {
            return items;
        }

        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        write(writer, items[0]);

        // Items are mostly of one size. A list that no array could hold as bytes stays as it is.
        long size = buffer.Length * items.Count;
        if (size > Array.MaxLength / 2)
        {
            return items;
        }

        buffer.Capacity = (int)Math.Max(buffer.Capacity, size);
        foreach (T item in items.Skip(1))
        {
            write(writer, item);
        }

        int length = (int)buffer.Length;
        return ListAt(Append(buffer.GetBuffer().AsSpan(0, length)), length, items.Count, read);
    }

    public void Dispose()
    {
        if (_file is not null)
        {
            _file.Dispose();
            UnfinishedOutput.End(_path);
        }
    }

    private ReloadedList<T> ListAt<T>(long position, int length, int count, Func<BinaryReader, T> read) =>
        new(count, () =>
        {
            byte[] bytes = ArrayPool<byte>.Shared.Rent(length);
            Read(position, bytes.AsSpan(0, length));
            using var reader = new BinaryReader(new MemoryStream(bytes, 0, length));
            var items = new T[count];
            for (int index = 0; index < count; index++)
            {
                items[index] = read(reader);
            }

            ArrayPool<byte>.Shared.Return(bytes);
            return items;
        });

    private SafeFileHandle Open()
    {
        lock (_gate)
        {
            return _file ??= UnfinishedOutput.Begin(_path, () =>
            {
                Directory.CreateDirectory(folder);
                return File.OpenHandle(
                    _path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete);
            });
        }
    }
}
