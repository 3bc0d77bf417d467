using System.Text.RegularExpressions;
using Gleaner.Cli;

namespace Gleaner.Tests.Packaging;

public partial class ManualTests
{
    // The pages also show commands of dotnet, pip, Snakemake and ClipKIT, and the project's own scripts.
    private static readonly string[] OptionsOfOthers =
    [
        "--project", "--global", "--prerelease", "--source", "--no-index", "--find-links", "--snakefile", "--profile",
        "--config", "--set-threads", "--unlock", "--codon", "--ends_only", "--here",
    ];

    private static readonly string[] PagesOnScripts =
        ["docs/accuracy.md", "docs/performance.md", "docs/architecture.md"];

    private static string[] ManualPages =>
    [
        "README.md",
        .. Directory.GetFiles(Repository.File("docs"), "*.md").Select(page => $"docs/{Path.GetFileName(page)}"),
    ];

    private static string[] Options => [.. CommandLine.Definition.Subcommands.Append(CommandLine.Definition)
        .SelectMany(command => command.Options, (_, option) => option.Name).Distinct()];

    [Fact]
    public void The_readmes_examples_run()
    {
        using var scratch = new Scratch();
        Manual.CopyExamples(scratch);

        Manual.Run(
            scratch,
            Manual.Blocks("README.md", "sh").Where(block => block.StartsWith("gleaner ", StringComparison.Ordinal)));

        Assert.True(File.Exists(scratch["result/report.html"]));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_to_its_heading() => AssertNone(
        from page in ManualPages.Concat(["CONTRIBUTING.md", "CHANGELOG.md", "examples/README.md"])
        from link in RelativeLink().Matches(Read(page))
        let file = link.Groups[1].Value
        where !Leads(file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file), link.Groups[2].Value)
        select $"{page}: {link.Value}");

    [Fact]
    public void Every_page_that_the_code_names_exists() => AssertNone(
        from folder in (string[])["src", "evaluation", "benchmarks", "scripts", "workflow", "python"]
        from file in Directory.EnumerateFiles(Repository.File(folder), "*", SearchOption.AllDirectories)
        where Path.GetExtension(file) is "" or ".cs" or ".js" or ".py" && !BuildFolder().IsMatch(file)
        from page in NamedPage().Matches(File.ReadAllText(file))
        where !Leads(page.Groups[1].Value, page.Groups[2].Value)
        select $"{file}: {page.Value}");

    [Fact]
    public void Every_long_option_is_in_the_manual() => AssertNone(Options
        .Where(name => name.StartsWith("--", StringComparison.Ordinal))
        .Except(ManualPages.SelectMany(OptionsIn)));

    [Fact]
    public void Every_option_in_the_manual_exists() =>
        AssertNone(ManualPages.Except(PagesOnScripts).SelectMany(OptionsIn).Except(Options).Except(OptionsOfOthers));

    private static void AssertNone(IEnumerable<string> faults)
    {
        string found = string.Join('\n', faults);
        Assert.True(found == "", found);
    }

    private static string Read(string page) => File.ReadAllText(Repository.File(page));

    private static IEnumerable<string> OptionsIn(string page) =>
        LongOption().Matches(Read(page)).Select(option => option.Value);

    // GitHub makes a heading's anchor of its letters, digits, hyphens and underscores, with hyphens for spaces.
    private static bool Leads(string file, string anchor) => Path.Exists(Repository.File(file))
        && (anchor == "" || Heading().Matches(Read(file)).Any(heading =>
            Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-') == anchor));

    [GeneratedRegex(@"\]\(([^):#]*)(?:#([^)]*))?\)")]
    private static partial Regex RelativeLink();

    [GeneratedRegex(@"(docs/[\w-]+\.md)(?:#([\w-]+))?")]
    private static partial Regex NamedPage();

    [GeneratedRegex(@"[/\\](bin|obj)[/\\]")]
    private static partial Regex BuildFolder();

    [GeneratedRegex("^#+ (.*)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"(?<![\w-])--[a-z][\w-]*")]
    private static partial Regex LongOption();
}
