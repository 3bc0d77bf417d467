using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;
using Gleaner.Cli;

namespace Gleaner.Tests.Packaging;

/// <summary>Uses the product from outside the checkout, as its users get it.</summary>
public sealed class PackageTests : IDisposable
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
    public void The_tool_package_installs_and_runs_the_main_job()
    {
        Pack("src/Gleaner.Cli");
        Manual.CopyExamples(_scratch);

        Dotnet(
            _scratch.Folder,
            "tool", "install", "Gleaner.Tool", "--version", GleanerVersion.Current,
            "--source", "packages", "--tool-path", "tools");
        string gleaner = _scratch[OperatingSystem.IsWindows() ? "tools/gleaner.exe" : "tools/gleaner"];
        OutsideProgram.Run(_scratch.Folder, gleaner, "run", "examples/rdna.fasta", "--out", "result").Succeeded();

        Assert.True(File.Exists(_scratch["result/iqtree/run.sh"]));
    }

    [Fact]
    public void The_manuals_examples_on_the_library_package_write_what_the_command_writes()
    {
        Pack("src/Gleaner");
        Manual.CopyExamples(_scratch);
        string program = string.Concat(Manual.Blocks("docs/library.md", "csharp"));
        _scratch.Write("Program.cs", program);
        // Its own package folder keeps this build of Gleaner out of the user's cache.
        _scratch.Write("User.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>packages</RestoreAdditionalProjectSources>
                <RestorePackagesPath>cache</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Gleaner" Version="{GleanerVersion.Current}" /></ItemGroup>
            </Project>
            """);

        Dotnet(_scratch.Folder, "run");

        Assert.Single(Directory.GetFiles(_scratch["cache/gleaner"], "Gleaner.xml", SearchOption.AllDirectories));
        string[][] commands =
            [.. Regex.Matches(program, "(?<=// gleaner ).*").Select(line => line.Value.Split(' '))];
        Assert.Equal(
            CommandLine.Definition.Subcommands.Select(known => known.Name)
                .Except(["bmge2", "completion"]).Order(),
            commands.Select(command => command[0]).Distinct().Order());
        Assert.All(commands, AssertWritesTheSame);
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

        Dotnet(_scratch["clone"], command.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..]);

        Assert.True(File.Exists(_scratch["clone/out/report.html"]));
    }

    /// <summary>Runs a command whose last word is its output, and compares that with what lay there.</summary>
    private void AssertWritesTheSame(string[] command)
    {
        (string output, string ofLibrary) = (_scratch[command[^1]], _scratch[$"library-{command[^1]}"]);
        Directory.Move(output, ofLibrary);

        OutsideProgram.Run(_scratch.Folder, Tool.Executable, command).Succeeded();

        if (Directory.Exists(output))
        {
            Folders.AssertSame(ofLibrary, output);
        }
        else
        {
            Assert.Equal(File.ReadAllText(ofLibrary), File.ReadAllText(output));
        }
    }

    private void Pack(string project) => Dotnet(
        Repository.Root,
        "pack", project, "--no-build", "--output", _scratch["packages"],
        "--configuration",
        typeof(PackageTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration);

    private static void Dotnet(string folder, params string[] arguments) => OutsideProgram.Run(
        new ProcessStartInfo(OutsideProgram.Require("dotnet", "dotnet.exe"), arguments)
        {
            WorkingDirectory = folder,
            Environment =
            {
                // A build server that outlives the command would hold its pipes open.
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["UseSharedCompilation"] = "false",

                // They ran when the tests were built, and would take most of the time here.
                ["RunAnalyzers"] = "false",
            },
        }).Succeeded();
}
