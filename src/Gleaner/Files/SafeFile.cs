using System.IO.Compression;

namespace Gleaner.Files;

/// <summary>Writes a file that appears whole or not at all, and never in place of an input.</summary>
public static class SafeFile
{
    private static readonly string[] OtherArchives =
        [".xz", ".bz2", ".bz", ".zst", ".zstd", ".zip", ".7z", ".lz4", ".lzma", ".br", ".bgz", ".tgz", ".tar", ".rar"];

    /// <summary>Refuses a path that <see cref="Write"/> would refuse, so that no work is wasted.</summary>
    /// <exception cref="OptionException">The path cannot be written.</exception>
    public static void Check(string path, bool force, IEnumerable<string> inputs) => Approve(path, force, inputs);

    /// <summary>Checks several outputs of one job, and refuses two that are the same file.</summary>
    /// <exception cref="OptionException">A path cannot be written.</exception>
    public static void CheckAll(IEnumerable<string> paths, bool force, IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(paths);
        var seen = new HashSet<string>(OutputPaths.Comparer);
        foreach (string path in paths)
        {
            string target = Approve(path, force, inputs).FullName;
            if (!OutputPaths.IsNullDevice(target) && !seen.Add(target))
            {
                throw new OptionException($"{path} is named for two outputs");
            }
        }
    }

    /// <summary>
    /// Writes aside, flushes to the disk and renames; with gzip where the name ends in <c>.gz</c>. A symbolic link is
    /// followed. A device or a pipe is written as it is. Renaming leaves the other names of a hard link as they were.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes the contents.</param>
    /// <param name="force">Whether a file that is not empty may be replaced.</param>
    /// <param name="inputs">Files that are never replaced.</param>
    /// <param name="work">Cancels the writing.</param>
    /// <exception cref="OptionException">The path cannot be written.</exception>
    /// <exception cref="IOException">The writing failed, and any earlier file is as it was.</exception>
    public static void Write(
        string path, Action<Stream> write, bool force, IEnumerable<string> inputs, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(write);
        FileInfo target = Approve(path, force, inputs);
        FinishedOutput? folder = OutputGroup.FolderOf(target.FullName);
        if (folder is not null)
        {
            target = new FileInfo(Path.Join(folder.Partial, Path.GetRelativePath(folder.Target, target.FullName)));
            if (target.Exists)
            {
                throw new OptionException($"{path} is named for two outputs");
            }
        }

        try
        {
            using (FileStream? device = OpenIfDevice(path, target))
            {
                if (device is not null)
                {
                    Fill(device, path, write);
                    return;
                }
            }

            var output = new FinishedOutput(
                path, target.FullName, OutputPaths.NewPartial(target.DirectoryName!), force || target.Exists);
            OutputGroup.Deliver(output, () => WriteAside(output.Partial, target, path, write), work);
            if (folder is not null)
            {
                FolderManifest.Write(folder.Partial);
            }
        }
        catch (Exception error) when (OutputPaths.IsFileFault(error))
        {
            throw OutputPaths.CannotWrite(path, error);
        }
    }

    private static FileInfo Approve(string path, bool force, IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(inputs);
        if (path == "-")
        {
            throw new OptionException("this output needs a file's name, and cannot go to standard output as -");
        }

        var target = new FileInfo(OutputPaths.Resolve(path));
        if (Directory.Exists(target.FullName) || Path.EndsInDirectorySeparator(path))
        {
            throw new OptionException($"{path} is a folder; name a file");
        }

        if (OutputPaths.IsDevice(target.FullName))
        {
            return target;
        }

        if (Path.GetExtension(path) is var ending && OtherArchives.Contains(ending, StringComparer.OrdinalIgnoreCase))
        {
            throw new OptionException(
                $"{path}: Gleaner cannot write {ending} files; end the name in .gz, or compress the plain file");
        }

        if (!target.Exists)
        {
            OutputPaths.RequireFolderAbove(target.FullName, path);
        }
        else if (OutputPaths.FindInputAt(target.FullName, inputs) is { } input)
        {
            throw new OptionException($"{path} is the input {input}, which is never replaced; name another file");
        }
        else if (target.Length > 0 && !force && !OutputPaths.IsDevice(Path.GetFullPath(path)))
        {
            throw new OptionException($"{path} exists; add `force` to replace it");
        }

        return target;
    }

    // .NET does not tell a named pipe from an empty file until it is open.
    private static FileStream? OpenIfDevice(string path, FileInfo target)
    {
        bool isDevice = OutputPaths.IsDevice(target.FullName) || OutputPaths.IsDevice(Path.GetFullPath(path));
        if (!isDevice && target is not { Exists: true, Length: 0 })
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek)
        {
            return stream;
        }

        if (isDevice)
        {
            // /dev/stdout may stand for a file that the shell is appending to.
            stream.Seek(0, SeekOrigin.End);
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static void WriteAside(string partial, FileInfo target, string path, Action<Stream> write)
    {
        using FileStream stream = UnfinishedOutput.Begin(partial, () => Create(partial));
        if (target.Exists && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
        }

        Fill(stream, path, write);

        // Unflushed, a power cut could leave the new name on an empty file. Within a folder that is itself
        // unfinished, thousands of flushes would take longer than the work.
        stream.Flush(flushToDisk: !OutputPaths.LiesInPartial(target.FullName));
    }

    private static FileStream Create(string partial)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(partial)!);

        // Windows lets an open file be removed only if it was opened so.
        return new FileStream(partial, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete);
    }

    private static void Fill(Stream stream, string path, Action<Stream> write)
    {
        using GZipStream? gzip = Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".GZIP"
            ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true)
            : null;
        write(gzip ?? stream);
    }
}
