using System.Text.RegularExpressions;
using Gleaner.Cli;
using Gleaner.Cli.Usage;

namespace Gleaner.Tests.Usage;

public class HelpTests
{
    public static TheoryData<string> Commands => [.. CommandLine.Definition.Subcommands.Select(known => known.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_full_help_describes_every_option_once(string command)
    {
        string[] expected = [.. OptionsOf(command), "--help", "--help-all", "--quiet", "--verbose", "--threads"];

        Assert.Equal(expected.Order(), Described(Tool.Run(command, "--help-all").Succeeded().Output).Order());
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_short_help_is_short_and_names_what_it_leaves_out(string command)
    {
        string help = Tool.Run(command, "--help").Succeeded().Output;
        string[] words = help.Split([' ', '\n']);

        Assert.InRange(Described(help).Length, 4, 24);
        Assert.All(OptionsOf(command).Except(Described(help)), option =>
        {
            Assert.Contains(OptionGroups.Of(option).Entry, words);
            Assert.Contains($"gleaner {command} --help-all", help, StringComparison.Ordinal);
        });
        Assert.All(help[..help.IndexOf("Examples:", StringComparison.Ordinal)].Split('\n'), line =>
            Assert.True(line.Length < 80 || !line.Trim().Contains(". ", StringComparison.Ordinal), line));
    }

    [Fact]
    public void The_help_of_run_begins_with_its_output_and_leaves_out_the_cost_model()
    {
        string[] described = Described(Tool.Run("run", "-h").Succeeded().Output);

        Assert.Equal("--out", described[0]);
        Assert.Contains("--treat", described);
        Assert.DoesNotContain("--cost-match", described);
    }

    [Theory]
    [InlineData]
    [InlineData("run")]
    [InlineData("bmge")]
    public void The_word_help_asks_for_the_help(params string[] command) =>
        Assert.Equal(Tool.Run([.. command, "--help"]).Output, Tool.Run(["help", .. command]).Succeeded().Output);

    [Theory]
    [InlineData("run x --treat s", "split")]
    [InlineData("trim x --method smart", "kpi-smart-gap kpic-smart-gap smart-gap")]
    [InlineData("convert x --recode a", "aa")]
    public void Completion_offers_only_the_words_that_an_option_takes(string line, string expected)
    {
        string[] offered = Tool.Run($"[suggest:{line.Length}]", line).Succeeded().Output.Split('\n');

        Assert.Superset(expected.Split(' ').ToHashSet(), offered.ToHashSet());
        Assert.DoesNotContain(offered, word => word.Any(char.IsUpper));
    }

    [Fact]
    public void Every_long_option_has_a_group_and_every_entry_an_option()
    {
        string[] options =
        [
            .. CommandLine.Definition.Subcommands.Append(CommandLine.Definition)
                .SelectMany(command => command.Options, (_, option) => option.Name)
                .Where(name => name.StartsWith("--", StringComparison.Ordinal))
                .Distinct(),
        ];
        string[] ungrouped = [.. options.Where(option => OptionGroups.Of(option).Title == OptionGroups.Ungrouped)];
        IEnumerable<string> entries = OptionGroups.All.SelectMany(group => group.Options.Split(' '));

        Assert.True(ungrouped is [], $"add to {nameof(OptionGroups)}: {string.Join(' ', ungrouped)}");
        Assert.Empty(entries.Except(options.Select(option => OptionGroups.Of(option).Entry)));
    }

    private static IEnumerable<string> OptionsOf(string command) => CommandLine.Definition.Subcommands
        .Single(known => known.Name == command).Options
        .Where(option => !option.Hidden)
        .Select(option => option.Name);

    private static string[] Described(string help) =>
        [.. Regex.Matches(help, @"^  (?:-\S+, )*(-[\w-]+)", RegexOptions.Multiline).Select(row => row.Groups[1].Value)];
}
