using System.ComponentModel;

namespace Gleaner.Files;

/// <summary>Writes a folder that appears whole or not at all, and never at the cost of a file of the user's.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SafeFolder
{
    /// <summary>Refuses two files of one name. Case is ignored, as some file systems ignore it.</summary>
    internal static void RequireDistinctNames(IEnumerable<string?> names)
    {
        var taken = new HashSet<string?>(StringComparer.OrdinalIgnoreCase);
        if (names.FirstOrDefault(name => !taken.Add(name)) is { } twice)
        {
            throw new OptionException($"two outputs would both be named {twice}");
        }
    }

    /// <summary>Refuses a path that <see cref="Write"/> would refuse, so that no work is wasted.</summary>
    /// <exception cref="OptionException">The path cannot be written.</exception>
    public static void Check(string path, bool force, IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(inputs);
        string target = OutputPaths.Resolve(path);
        if (File.Exists(target))
        {
            throw new OptionException($"{path} is a file; name a folder");
        }

        if (!Directory.Exists(target))
        {
            OutputPaths.RequireFolderAbove(target, path);
            return;
        }

        if (OutputPaths.FindInputAt(target, inputs) is { } input)
        {
            throw new OptionException($"{path} holds the input {input}, which is never replaced; name another folder");
        }

        HashSet<string>? ours = FolderManifest.Read(target);
        if (FolderManifest.Files(target).FirstOrDefault(file => ours?.Contains(file) != true) is { } foreign)
        {
            throw new OptionException(ours is null
                ? $"{path} is not a result of Gleaner's and holds {foreign}; name a new or empty folder"
                : $"{path} holds {foreign}, which Gleaner did not write with this result and will not delete, "
                    + "even with `force`; move your files away or name another folder");
        }

        if (!force && FolderManifest.Files(target).Any())
        {
            throw new OptionException($"{path} holds an earlier result; add `force` to replace it");
        }
    }

    /// <summary>Has a hidden temporary folder filled, then puts it in place.</summary>
    /// <param name="path">The folder, which must be new or empty, or else an earlier result.</param>
    /// <param name="fillTemporaryFolder">Writes the files into the folder that it is given.</param>
    /// <param name="force">Whether an earlier result may be replaced.</param>
    /// <param name="inputs">Files that are never replaced.</param>
    /// <param name="work">Cancels the writing.</param>
    /// <exception cref="OptionException">The path cannot be written.</exception>
    /// <exception cref="IOException">The writing failed, and any earlier result is as it was.</exception>
    public static void Write(
        string path,
        Action<string> fillTemporaryFolder,
        bool force,
        IEnumerable<string> inputs,
        WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(fillTemporaryFolder);
        string[] inputPaths = [.. inputs];
        Check(path, force, inputPaths);
        string target = OutputPaths.Resolve(path);
        string partial = OutputPaths.NewPartial(WorkplaceOf(target));
        try
        {
            OutputGroup.Deliver(new FinishedOutput(path, target, partial, MayReplace: true), Fill, work);
        }
        catch (Exception error) when (OutputPaths.IsFileFault(error))
        {
            throw OutputPaths.CannotWrite(path, error);
        }

        void Fill()
        {
            UnfinishedOutput.Begin(partial, () => Directory.CreateDirectory(partial));
            fillTemporaryFolder(partial);
            FolderManifest.Write(partial);

            // Files may have arrived during the work.
            Check(path, force, inputPaths);
        }
    }

    /// <summary>The folder that holds the hidden work on a resolved path.</summary>
    internal static string WorkplaceOf(string target) =>
        MustStayInPlace(target) ? target : Path.GetDirectoryName(target) ?? target;

    // An empty folder has the owner and rights that the user gave it, a shell would be stranded in a renamed working
    // folder, and a mount point, as in a container, cannot be renamed.
    private static bool MustStayInPlace(string target) => Directory.Exists(target)
        && (!FolderManifest.Files(target).Any()
            || OutputPaths.Comparer.Equals(target, OutputPaths.Resolve("."))
            || DriveInfo.GetDrives().Any(drive => OutputPaths.Comparer.Equals(drive.Name, target)));
}
