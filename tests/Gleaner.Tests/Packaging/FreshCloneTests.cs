namespace Gleaner.Tests.Packaging;

public sealed class FreshCloneTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose()
    {
        // Windows refuses to delete read-only files, which git's objects are.
        foreach (FileInfo file in new DirectoryInfo(_scratch.Folder).EnumerateFiles("*", SearchOption.AllDirectories))
        {
            file.IsReadOnly = false;
        }

        _scratch.Dispose();
    }

    [Fact]
    public void The_readmes_command_for_the_sdk_runs_in_a_fresh_clone()
    {
        string git = OutsideProgram.Require("git", "git.exe");
        Assert.SkipUnless(Path.Exists(Repository.File(".git")), "needs a git checkout");
        OutsideProgram.Run(_scratch.Folder, git, "clone", "--quiet", new Uri(Repository.Root).AbsoluteUri, "clone")
            .Succeeded();
        string command = Manual.Blocks("README.md", "sh").SelectMany(block => block.Split('\n', '#'))
            .First(line => line.StartsWith("dotnet run ", StringComparison.Ordinal));

        Sdk.Run(_scratch["clone"], command.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..]);

        Assert.True(File.Exists(_scratch["clone/out/report.html"]));
    }
}
