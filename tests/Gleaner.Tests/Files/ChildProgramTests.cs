using Gleaner.Files;

namespace Gleaner.Tests.Files;

public sealed class ChildProgramTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private static ChildProgram Shell => ChildProgram.Find("no-such-program", OutsideProgram.Require("sh"))!;

    [Fact]
    public void A_program_gets_its_arguments_folder_and_variables_and_all_that_it_prints_comes_back()
    {
        _scratch.Write("here", "in the folder\n");
        ChildProgram shell = Shell with { Variables = new Dictionary<string, string> { ["WORD"] = "set" } };

        ChildOutcome outcome = shell.Run(
            ["-c", "cat - here; echo \"$1 $WORD\"; yes é 2>&- | head -n 99999 >&2; exit 3", "sh", "a  'b' $c"],
            _scratch.Folder,
            TestContext.Current.CancellationToken);

        Assert.Equal((3, "in the folder\na  'b' $c set\n"), (outcome.Status, outcome.Output));
        Assert.Equal(99_999, outcome.Error.Count('é'));
    }

    [Fact]
    public void Only_a_file_that_can_be_run_is_found()
    {
        Assert.Equal(Shell.Executable, ChildProgram.Find("sh")?.Executable);
        Assert.Null(ChildProgram.Find("no-such-program", "", _scratch.Folder, _scratch.Write("text", "")));
    }

    [Fact]
    public async Task Cancellation_ends_the_program_and_its_children_though_they_ignore_signals()
    {
        using var stop = new CancellationTokenSource();
        ChildProgram shell = Shell;

        // The call returns only once no process holds its pipes, which the sleeper would for an hour.
        Task running = Task.Run(
            () => shell.Run(["-c", "trap '' INT TERM; sleep 3600 & : >started; wait"], _scratch.Folder, stop.Token),
            TestContext.Current.CancellationToken);
        Assert.True(SpinWait.SpinUntil(() => File.Exists(_scratch["started"]), TimeSpan.FromMinutes(1)));
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => running.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken));
    }

    public void Dispose() => _scratch.Dispose();
}
