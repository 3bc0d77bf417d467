using System.Diagnostics;
using Gleaner.Cli;
using Gleaner.Cli.Commands;
using Gleaner.Cli.Terminals;

namespace Gleaner.Tests.Cli;

public class CommandLineTests
{
    public static TheoryData<string> Commands => [.. CommandTable.Create().Select(command => command.Define().Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_command_has_help_with_examples(string command) =>
        Assert.Contains(
            $"Examples:\n  gleaner {command} ",
            Tool.Run(command, "--help").Succeeded().Output,
            StringComparison.Ordinal);

    [Fact]
    public void The_version_names_the_vector_path() =>
        Assert.Matches(@"^gleaner \d+\.\d+\.\d+\S* \(.+\)\n$", Tool.Run("--version").Succeeded().Output);

    [Theory]
    [InlineData("", "name a command")]
    [InlineData("trimm x", "did you mean trim?")]
    [InlineData("trim x --max-gap 0.5", "did you mean --max-gaps?")]
    [InlineData("trim x --max-gaps 0,5", "--max-gaps takes a number such as 0.5; found '0,5'")]
    [InlineData("trim x --max-gaps NaN", "takes a number")]
    [InlineData("trim x --threads two", "--threads takes a whole number")]
    [InlineData("trim x --threads 0", "--threads must be 1 or more")]
    [InlineData("run x --treat burn --out y", "--treat takes auto, keep")]
    [InlineData("run x", "--out")]
    [InlineData("code", "code needs INPUT")]
    public void Bad_usage_gives_one_line_and_status_2(string line, string phrase) =>
        Tool.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Failed(2, phrase);

    [Fact]
    public void Control_characters_in_a_name_never_reach_the_terminal() =>
        Tool.Run("trim", "no\u001b[2J\nfile").Failed(1, "no [2J file");

    [Theory]
    [InlineData("gleaner tr", "trees trim")]
    [InlineData("gleaner run x --trea", "--treat")]
    [InlineData("gleaner run x --treat pi", "pics-ord")]
    public void Bash_completes_commands_options_and_values(string line, string expected)
    {
        string script = Tool.Run("completion", "bash").Succeeded().Output + """
            COMP_LINE=$1 COMP_POINT=${#1} COMP_WORDS=($1)
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _gleaner "$0" && echo "${COMPREPLY[@]}"
            """;

        string bash = OutsideProgram.Require("bash");
        Outcome completed = OutsideProgram.Run(".", bash, "-c", script, Tool.Executable, line).Succeeded();
        Assert.Equal($"{expected}\n", completed.Output);
    }

    [Fact]
    public void Progress_appears_on_long_work_and_gives_way_to_a_message()
    {
        using var screen = new StringWriter();
        TextWriter shared = TextWriter.Synchronized(screen);
        string Shown()
        {
            lock (shared)
            {
                return screen.ToString();
            }
        }

        using var display = new ProgressDisplay(
            new Terminal(() => Stream.Null, Stream.Null, shared, true, CancellationToken.None));
        for (var patience = Stopwatch.StartNew();
            !Shown().Contains('%') && patience.Elapsed.TotalMinutes < 1;
            Thread.Sleep(20))
        {
            display.Report(new WorkProgress("Aligning [pairs]", 1, 4));
        }

        display.Terminal.Error.WriteLine("done");

        Assert.Matches(@"Aligning \[pairs\].*25%", Shown());
        Assert.EndsWith("done\n", Shown(), StringComparison.Ordinal);
    }
}
