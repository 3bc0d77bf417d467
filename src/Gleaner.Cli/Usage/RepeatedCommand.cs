using System.CommandLine;
using System.CommandLine.Parsing;
using Gleaner.Formats;

namespace Gleaner.Cli.Usage;

/// <summary>The typed command as the report shows it, before it adds the reader's tables and a new folder.</summary>
internal static class RepeatedCommand
{
    // These change no result, or give way to a table of masks.
    private static readonly string[] Dropped =
        ["--out", "--force", "--threads", "--quiet", "--verbose", "--mask", "--strictness"];

    /// <summary>One line for a POSIX shell.</summary>
    public static string Of(ParseResult parsed)
    {
        CommandResult command = parsed.CommandResult;
        IEnumerable<string> inputs = command.Children.OfType<ArgumentResult>()
            .SelectMany(input => input.Tokens, (_, token) => LooksLikeOption(token) ? $"./{token.Value}" : token.Value);
        IEnumerable<string> options = command.Children.OfType<OptionResult>().Where(Stays).SelectMany(WordsOf);
        return $"gleaner {command.Command.Name} {string.Join(' ', inputs.Concat(options).Select(ShellText.Quote))}";
    }

    // Beside a table, --across auto would mask again the sequences that the reader has kept.
    private static bool Stays(OptionResult given) => !given.Implicit
        && !Dropped.Contains(given.Option.Name)
        && !(given is { Option.Name: "--across", Tokens: [var choice] }
            && choice.Value.Equals("auto", StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> WordsOf(OptionResult given)
    {
        string name = given.Option.Name;
        return given.Tokens is []
            ? [name]
            : given.Tokens.SelectMany<Token, string>(token =>
                LooksLikeOption(token) ? [$"{name}={token.Value}"] : [name, token.Value]);
    }

    private static bool LooksLikeOption(Token token) => token.Value is ['-', _, ..];
}
