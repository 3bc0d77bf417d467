using System.Reflection;
using System.Text.RegularExpressions;
using Gleaner.Cli;
using Gleaner.Cli.Usage;

namespace Gleaner.Tests.Usage;

/// <summary>The library's messages name settings, and the command shows them as its flags.</summary>
public class SettingFlagsTests
{
    private readonly SettingFlags _flags = new(CommandLine.Definition);

    [Theory]
    [InlineData("`MaxGaps` and `MinPValue`", "--max-gaps and --min-p")]
    [InlineData("use `Treatment = PicsOrd` or `States = 8`", "use --treat pics-ord or --states 8")]
    [InlineData("add `force` to replace it", "add --force to replace it")]
    [InlineData("use `Interleaved = false`", "use --format phylip-sequential")]
    [InlineData("row `Aus` and it`s `Window`; `", "row `Aus` and it`s --window; `")]
    public void Settings_become_flags_and_other_text_stays(string message, string expected) =>
        Assert.Equal(expected, _flags.Translate(message));

    [Theory]
    [InlineData("run", "--trim none")]
    [InlineData("trim", "--method none")]
    public void A_setting_takes_the_spelling_of_the_command_that_runs(string command, string expected)
    {
        _flags.Chosen = CommandLine.Definition.Subcommands.Single(known => known.Name == command);

        Assert.Equal(expected, _flags.Translate("`Methods = None`"));
    }

    [Fact]
    public void The_command_shows_flags_in_what_it_says_and_in_every_file_that_it_stores()
    {
        using var scratch = new Scratch();
        scratch.Write("loci/good.fasta", File.ReadAllBytes(Repository.File("examples/rdna.fasta")));
        scratch.Write("loci/strangers.fasta", ">a\nACGTACGT\n>b\nACGTACGA\n>c\nACGAACGT\n>d\nACGAACGA\n");
        scratch.Write("loci/digits.fasta", ">a\nACGTACGT\n>b\nACGTAC01\n");

        var run = FinishedRun.Of(scratch, "run", scratch["loci"], "--skip-bad-loci");
        var joined = FinishedRun.Of(scratch, "concat", run.Folder);

        foreach (FinishedRun result in (FinishedRun[])[run, joined])
        {
            Assert.All([result.Said, result.Text("summary.json"), result.Text("report.html")], text =>
            {
                Assert.Contains("which part it is with --taxon", text, StringComparison.Ordinal);
                Assert.Contains("use --type standard", text, StringComparison.Ordinal);
            });
            Assert.DoesNotContain(
                Directory.GetFiles(result.Folder, "*", SearchOption.AllDirectories),
                file => Regex.IsMatch(File.ReadAllText(file), @"(`|\\u0060)(Taxon|Type = )"));
        }
    }

    [Fact]
    public void No_text_of_the_library_names_a_flag()
    {
        HashSet<string> ours =
        [
            .. CommandLine.Definition.Subcommands.Append(CommandLine.Definition)
                .SelectMany(command => command.Options, (_, option) => option.Name),
        ];

        AssertNoneInLibrary(@"(?<![\w-])--(cost-(?=\{)|[a-z]+(-[a-z]+)*)", (file, flag) =>
            (ours.Contains(flag) || flag == "--cost-") && !IsNoMessage(file, flag));
    }

    [Fact]
    public void Every_setting_that_the_library_names_has_a_flag() =>
        AssertNoneInLibrary(@"(?<=`)\w+( = [^`]+)?(?=`)", (_, setting) => _flags.FlagOf(setting) is null);

    // These messages are put together from the property's name, which the source does not show between backticks.
    [Fact]
    public void A_refused_number_is_named_by_a_setting_that_has_a_flag()
    {
        string[] refusals =
        [
            .. from type in typeof(WorkContext).Assembly.GetExportedTypes()
               where !type.IsAbstract && type.GetConstructor([]) is not null
               from property in type.GetProperties()
               select Refusal(type, property) into message
               where message is not null
               select message,
        ];

        Assert.True(refusals.Length > 30);
        Assert.All(refusals, message => Assert.Contains('`', message));
        Assert.All(refusals, message => Assert.DoesNotContain('`', _flags.Translate(message)));
    }

    private static string? Refusal(Type type, PropertyInfo property)
    {
        Type number = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        if (property.SetMethod is not { IsPublic: true } || (number != typeof(int) && number != typeof(double)))
        {
            return null;
        }

        object negative = number == typeof(int) ? -1 : (object)-1.0;
        return Record.Exception(() => property.SetValue(Activator.CreateInstance(type), negative))
            ?.InnerException?.Message;
    }

    /// <summary>Flags of the tree programs, and the heading by which stored folders are known.</summary>
    private static bool IsNoMessage(string file, string flag) =>
        (file.StartsWith("Export", StringComparison.Ordinal)
            && flag is "--model" or "--threads" or "--force" or "--help" or "--version" or "--support" or "--fast"
                or "--batch")
        || (file.Contains("Searching", StringComparison.Ordinal) && flag is "--help" or "--version" or "--quiet")
        || (Path.GetFileName(file) == "Mafft.cs" && flag == "--version")
        || (Path.GetFileName(file) == "FolderManifest.cs" && flag == "--force");

    private static void AssertNoneInLibrary(string pattern, Func<string, string, bool> isWrong)
    {
        string library = Repository.File("src/Gleaner");
        string[] found =
        [
            .. from path in Directory.EnumerateFiles(library, "*.cs", SearchOption.AllDirectories)
               let file = Path.GetRelativePath(library, path)
               where !file.StartsWith("obj", StringComparison.Ordinal)
               from line in File.ReadLines(path).Index()
               where !line.Item.TrimStart().StartsWith("//", StringComparison.Ordinal)
               from match in Regex.Matches(line.Item, pattern)
               where isWrong(file, match.Value)
               select $"{file}:{line.Index + 1}: {match.Value}",
        ];

        Assert.True(found is [], string.Join('\n', found));
    }
}
