namespace Gleaner.Files;

/// <summary>Makes several files and folders appear together, or not at all.</summary>
internal static class OutputGroup
{
    [ThreadStatic]
    private static List<FinishedOutput>? _waiting;

    /// <summary>
    /// Holds back all that this thread writes through <see cref="SafeFile"/> and <see cref="SafeFolder"/> until the
    /// last is whole. What goes to a device or a pipe cannot be held back, so write that last.
    /// </summary>
    public static void Write(Action writeAll)
    {
        if (_waiting is not null)
        {
            writeAll();
            return;
        }

        List<FinishedOutput> outputs = [];
        _waiting = outputs;
        try
        {
            writeAll();
            FinishedOutput.PutInPlace(outputs);
        }
        finally
        {
            _waiting = null;
            outputs.ForEach(output => UnfinishedOutput.End(output.Partial));
        }
    }

    /// <summary>Has an output written aside, then puts it in place or leaves that to the group.</summary>
    public static void Deliver(FinishedOutput output, Action writeAside, WorkContext? work)
    {
        bool isHeldBack = false;
        try
        {
            writeAside();
            work?.Cancellation.ThrowIfCancellationRequested();

            // A part of an unfinished folder arrives with that folder.
            if (_waiting is null || OutputPaths.LiesInPartial(output.Target))
            {
                FinishedOutput.PutInPlace([output]);
                return;
            }

            _waiting.Add(output);
            isHeldBack = true;
        }
        finally
        {
            if (!isHeldBack)
            {
                UnfinishedOutput.End(output.Partial);
            }
        }
    }

    /// <summary>The folder that is held back and will hold a resolved path, if there is one.</summary>
    public static FinishedOutput? FolderOf(string resolved) => OutputPaths.LiesInPartial(resolved)
        ? null
        : _waiting?.Find(output => Directory.Exists(output.Partial) && OutputPaths.Holds(output.Target, resolved));
}
