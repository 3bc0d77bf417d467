using System.Reflection;
using System.Text.RegularExpressions;
using Gleaner.Cli;

namespace Gleaner.Tests.Packaging;

/// <summary>Uses the product from outside the checkout, as its users get it.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_tool_package_installs_and_runs_the_main_job()
    {
        Pack("src/Gleaner.Cli");
        Manual.CopyExamples(_scratch);

        Sdk.Run(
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

        Sdk.Run(_scratch.Folder, "run");

        Assert.Single(Directory.GetFiles(_scratch["cache/gleaner"], "Gleaner.xml", SearchOption.AllDirectories));
        string[][] commands =
            [.. Regex.Matches(program, "(?<=// gleaner ).*").Select(line => line.Value.Split(' '))];
        // As the manual says, align and trees run outside programs and have no counterpart in the library.
        Assert.Equal(
            CommandLine.Definition.Subcommands.Select(known => known.Name)
                .Except(["bmge2", "completion", "align", "trees"]).Order(),
            commands.Select(command => command[0]).Distinct().Order());
        Assert.All(commands, AssertWritesTheSame);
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

    private void Pack(string project) => Sdk.Run(
        Repository.Root,
        "pack", project, "--no-build", "--output", _scratch["packages"],
        "--configuration",
        typeof(PackageTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration);
}
