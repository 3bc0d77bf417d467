using System.ComponentModel;

namespace Gleaner.Files;

/// <summary>Opens inputs as every reader of Gleaner does.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class InputFile
{
    /// <summary>Opens a file or pipe without locking it, for a reader that takes a stream.</summary>
    /// <exception cref="InputException">There is no such file, or it may not be read.</exception>
    public static FileStream Open(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException("no such file", path, inner: error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new InputException(
                Directory.Exists(path) ? "this is a folder, not a file" : "permission denied", path, inner: error);
        }
        catch (IOException error) when (OutputPaths.IsInUse(error))
        {
            throw new InputException("another program has locked the file; close it there", path, inner: error);
        }
    }
}
