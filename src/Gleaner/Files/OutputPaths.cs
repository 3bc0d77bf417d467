namespace Gleaner.Files;

/// <summary>What writing a file and writing a folder both need to know about paths.</summary>
internal static class OutputPaths
{
    private const string PartialPrefix = ".gleaner-";
    private const string PartialSuffix = ".partial";
    private const string CannotWritePrefix = "cannot write ";

    // The limit of Linux, which ends a loop of links.
    private const int MostLinks = 40;

    /// <summary>Compares resolved paths. Windows and macOS take no account of case.</summary>
    public static StringComparer Comparer => StringComparer.FromComparison(Comparison);

    private static StringComparison Comparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    /// <summary>The full path with every symbolic link followed. The path need not exist.</summary>
    public static string Resolve(string path)
    {
        if (path.Length == 0)
        {
            throw new OptionException("a path is empty");
        }

        int links = 0;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            full = Path.TrimEndingDirectorySeparator(full);
            if (Path.GetDirectoryName(full) is not { } parent || (OperatingSystem.IsWindows() && IsDevice(full)))
            {
                return full;
            }

            parent = Follow(parent);
            full = Path.GetFullPath(Path.Join(parent, Path.GetFileName(full)));
            if (new FileInfo(full).LinkTarget is not { } target)
            {
                return full;
            }

            links++;
            if (links > MostLinks)
            {
                throw new IOException($"{path}: too many levels of symbolic links");
            }

            return Follow(Path.Combine(parent, target));
        }
    }

    /// <summary>The first input that is the resolved path or lies under it. <c>-</c> is no file.</summary>
    public static string? FindInputAt(string resolved, IEnumerable<string> inputs) =>
        inputs.FirstOrDefault(input => input is not ("-" or "") && Holds(resolved, Resolve(input)));

    /// <summary>Whether one resolved path is another or lies under it.</summary>
    public static bool Holds(string folder, string path) =>
        path.StartsWith(folder, Comparison)
        && (path.Length == folder.Length
            || path[folder.Length] == Path.DirectorySeparatorChar
            || Path.EndsInDirectorySeparator(folder));

    /// <summary>Whether a full path names a device or a pipe. Windows gives NUL as <c>\\.\NUL</c>.</summary>
    public static bool IsDevice(string full) => OperatingSystem.IsWindows()
        ? full.StartsWith(@"\\.\", StringComparison.Ordinal)
        : (Holds("/dev", full) && !Holds("/dev/shm", full)) || Holds("/proc", full);

    public static bool IsNullDevice(string full) =>
        full.Equals(OperatingSystem.IsWindows() ? @"\\.\NUL" : "/dev/null", Comparison);

    /// <summary>Refuses a path that leads through a file.</summary>
    public static void RequireFolderAbove(string resolved, string path)
    {
        string? above = Path.GetDirectoryName(resolved);
        for (; above is not null && !Directory.Exists(above); above = Path.GetDirectoryName(above))
        {
            if (File.Exists(above))
            {
                throw new OptionException($"cannot write {path}: {above} is a file, not a folder");
            }
        }
    }

    /// <summary>A new path in a folder, under a hidden name that nobody takes for a result.</summary>
    public static string NewPartial(string folder) =>
        Path.Join(folder, $"{PartialPrefix}{Random.Shared.NextInt64():x16}{PartialSuffix}");

    public static bool IsPartial(string name) =>
        name.StartsWith(PartialPrefix, StringComparison.Ordinal)
        && name.EndsWith(PartialSuffix, StringComparison.Ordinal);

    public static bool LiesInPartial(string full) => full.Split(Path.DirectorySeparatorChar).Any(IsPartial);

    /// <summary>
    /// Runs a renaming. Windows refuses one while a file is open, and virus scanners open every new file for a moment.
    /// </summary>
    public static void Rename(Action rename)
    {
        const int LongestPause = 640;
        for (int pause = 10; ; pause *= 2)
        {
            try
            {
                rename();
                return;
            }
            catch (Exception error) when (IsInUse(error))
            {
                if (pause > LongestPause)
                {
                    throw new IOException("it is read-only, or open in another program; close it there", error);
                }

                Thread.Sleep(pause);
            }
        }
    }

    /// <summary>Whether Windows has denied access, or reports a sharing or lock violation.</summary>
    public static bool IsInUse(Exception error) =>
        OperatingSystem.IsWindows() && (uint)error.HResult is 0x80070005 or 0x80070020 or 0x80070021;

    /// <summary>Removes unfinished work. A failure here must not hide the one that left the work unfinished.</summary>
    public static void Discard(string partial)
    {
        try
        {
            if (Directory.Exists(partial))
            {
                Directory.Delete(partial, recursive: true);
            }
            else
            {
                File.Delete(partial);
            }
        }
        catch (Exception error) when (IsFileFault(error))
        {
            // What stays is hidden and named as partial.
        }
    }

    /// <summary>
    /// Whether the file system raised the error. .NET reports a file over its size limit as an argument.
    /// </summary>
    public static bool IsFileFault(Exception error) =>
        error is IOException or UnauthorizedAccessException || IsTooLarge(error);

    /// <summary>Restates a fault of the file system with the path that the user gave, not the temporary one.</summary>
    public static IOException CannotWrite(string path, Exception error) =>
        new($"{CannotWritePrefix}{path}: {ReasonOf(error)}", error) { HResult = error.HResult };

    private static string ReasonOf(Exception error) => error switch
    {
        UnauthorizedAccessException => "permission denied",
        FileNotFoundException or DirectoryNotFoundException => "no such file or folder",
        _ when IsInUse(error) => "it is open in another program; close it there",
        _ when IsTooLarge(error) => "the file is larger than the system allows",

        // A fault that has been restated, as for a file of an unfinished folder, gives only its reason.
        { InnerException: { } inner } when error.Message.StartsWith(CannotWritePrefix, StringComparison.Ordinal) =>
            ReasonOf(inner),
        _ => error.Message.Split(" : '")[0],
    };

    private static bool IsTooLarge(Exception error) =>
        error is ArgumentOutOfRangeException && error.Message.Contains("file system", StringComparison.Ordinal);
}
