namespace Gleaner.Files;

/// <summary>Opens the files of a folder that is being written.</summary>
internal static class NewFile
{
    /// <summary>
    /// Opens a file for large writes, without a buffer. Only one that exists is emptied, since ext4 takes emptying for
    /// the sign of a file that must be sent to the disk when it is closed.
    /// </summary>
    public static FileStream Create(string path) =>
        new(path, File.Exists(path) ? FileMode.Create : FileMode.CreateNew, FileAccess.Write, FileShare.Read, 0);
}
