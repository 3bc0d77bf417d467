using System.Runtime.ExceptionServices;

namespace Gleaner;

/// <summary>How long work runs and reports. Nothing here changes a result.</summary>
public sealed record WorkContext
{
    /// <summary>All cores, no cancellation, no reports.</summary>
    public static WorkContext Default { get; } = new();

    /// <summary>The most threads to use; by default, the cores that the process may use.</summary>
    public int Threads
    {
        get;
        init => field = value >= 1 ? value : throw new OptionException($"`Threads` must be 1 or more, not {value}");
    } = Environment.ProcessorCount;

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Receives progress, from any thread.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>Receives one-line warnings.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Receives one-line notes: what was recognised or taken for granted, where nothing is amiss.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>
    /// Rewrites a message before it goes into a page or a summary. Messages name settings in backticks, as in
    /// <c>`MaxGaps`</c>, and a program may put its own names in their place.
    /// </summary>
    public Func<string, string>? Wording { get; init; }

    /// <summary>The command that repeats this run, to which the report adds its reader's decisions.</summary>
    internal string? Command { get; init; }

    /// <summary>Whether each locus gets its own message, where one line would stand for all with that cause.</summary>
    internal bool IsVerbose { get; init; }

    /// <summary>A job whose loci hold more cells than this keeps them in a temporary file, where it has one.</summary>
    internal long CellMemory { get; init; } = 32 << 20;

    internal string Word(string message) => NamedFiles.Unquoted(Wording?.Invoke(message) ?? message);

    internal void Warn(string message) => OnWarning?.Invoke(message);

    internal void Note(string message) => OnNote?.Invoke(message);

    /// <summary>
    /// Works through files or loci. Among few, one large one would leave the other threads idle, so each then gets
    /// all of them in turn.
    /// </summary>
    internal void Batch(string stage, int count, Action<int, WorkContext> body) =>
        Batch(stage, count, count >= Math.Max(4, Threads), body);

    /// <summary>Runs tasks side by side with a thread each, or in turn with all threads.</summary>
    internal void Batch(string stage, int count, bool sideBySide, Action<int, WorkContext> body)
    {
        WorkContext inner = sideBySide ? this with { Threads = 1, Progress = null } : this;
        int done = 0;
        (sideBySide ? this : this with { Threads = 1 }).For(count, index =>
        {
            body(index, inner);
            if (sideBySide)
            {
                Report(stage, Interlocked.Increment(ref done), count);
            }
        });
    }

    internal void Report(string stage, long done, long total) => Progress?.Report(new(stage, done, total));

    /// <summary>Runs <paramref name="body"/> for every index below <paramref name="count"/>.</summary>
    internal void For(int count, Action<int> body) => For(count, static () => 0, (index, _) => body(index));

    /// <summary>
    /// Hands out indices in rising order to threads that each own one scratch value. Of several failures, that of
    /// the lowest index is thrown unwrapped, so errors do not depend on the thread count.
    /// </summary>
    internal void For<TScratch>(int count, Func<TScratch> createScratch, Action<int, TScratch> body)
    {
        int next = -1;
        int failedIndex = int.MaxValue;
        ExceptionDispatchInfo? failure = null;
        var gate = new Lock();

        void Work()
        {
            int index = -1;
            try
            {
                TScratch scratch = createScratch();
                while (Volatile.Read(ref failure) is null && (index = Interlocked.Increment(ref next)) < count)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    body(index, scratch);
                }
            }
            catch (Exception error)
            {
                lock (gate)
                {
                    if (index < failedIndex)
                    {
                        failedIndex = index;
                        Volatile.Write(ref failure, ExceptionDispatchInfo.Capture(error));
                    }
                }
            }
        }

        // Plain threads start faster than the pool, which a process of a few milliseconds notices.
        int wanted = Math.Max(0, Math.Min(Threads, count) - 1);
        var helpers = new List<Thread>(wanted);
        try
        {
            while (helpers.Count < wanted)
            {
                var helper = new Thread(Work) { IsBackground = true };
                helper.Start();
                helpers.Add(helper);
            }
        }
        catch (OutOfMemoryException)
        {
            // The system allows no more threads, so those that have started do the work.
        }

        Work();
        foreach (Thread helper in helpers)
        {
            helper.Join();
        }

        failure?.Throw();
    }
}
