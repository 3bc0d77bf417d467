using System.CommandLine;
using System.CommandLine.Parsing;
using Gleaner.Cli.Commands;
using Gleaner.Cli.Terminals;
using Gleaner.Cli.Usage;
using Gleaner.Files;

namespace Gleaner.Cli;

/// <summary>Parses a command line, runs its command, and turns every failure into one line and a status.</summary>
internal sealed class CommandLine
{
    private readonly Option<int?> _threads = new("--threads")
    {
        Description = "Threads to use; the output is the same for any number. Default: the cores available.",
        HelpName = "N",
        Recursive = true,
    };

    private readonly Option<bool> _quiet = new("--quiet", "-q")
    {
        Description = "Print only warnings and errors.",
        Recursive = true,
    };

    private readonly Option<bool> _verbose = new("--verbose")
    {
        Description = "Print the warnings and notes of every locus. By default, loci with the same cause share a line.",
        Recursive = true,
    };

    private readonly Dictionary<Command, ICommand> _commands;
    private readonly RootCommand _root;
    private readonly SettingFlags _flags;
    private string[] _inputs = [];

    private CommandLine()
    {
        _commands = CommandTable.Create().ToDictionary(command => command.Define());
        _root = new RootCommand(
            "Gleaner cleans multiple sequence alignments for tree building. It masks errors in single sequences, keeps "
                + "the signal of ambiguously aligned regions, and writes ready files for tree programs. Start with "
                + "run, which does all of that and writes a report. Use clean for the same cleaning as one step of a "
                + "pipeline, mask to keep every column, and trim to remove columns by another trimmer's rule.")
        {
            _threads,
            _quiet,
            _verbose,
        };
        foreach (Command definition in _commands.Keys)
        {
            _root.Add(definition);
        }

        Help.Install(_root, definition => _commands.GetValueOrDefault(definition)?.Examples);
        _flags = new SettingFlags(_root);
    }

    /// <summary>Every command and option, as the parser has them.</summary>
    public static RootCommand Definition => new CommandLine()._root;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var line = new CommandLine();
        try
        {
            line.Dispatch(arguments, terminal);
            terminal.Output.Flush();
            return ExitStatus.Done;
        }
        catch (Exception error)
        {
            return ExitStatus.Report(error, new Messages(terminal.Error, line._flags, quiet: false), line._inputs);
        }
    }

    private void Dispatch(string[] arguments, Terminal terminal)
    {
        if (arguments is ["help", .. var topic])
        {
            arguments = [.. topic, "--help"];
        }

        (string[] ours, string[] raw) =
            RawArguments.Separate(arguments, _root, command => _commands[command] is IRawCommand);
        ParseResult parsed = Parse(ours);
        if (Help.TryAnswer(parsed, terminal))
        {
            return;
        }

        if (OperatingSystem.IsWindows())
        {
            parsed = Parse(Wildcards.ExpandInputs(ours, parsed));
        }

        UsageCheck.Require(parsed);
        _inputs = [.. parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens, (_, token) => token.Value)];
        ICommand chosen = _commands[parsed.CommandResult.Command];
        _flags.Chosen = parsed.CommandResult.Command;
        _flags.NameOfFile = chosen.NameOf;
        bool quiet = parsed.GetValue(_quiet);
        using ProgressDisplay? progress = terminal.IsInteractive && !quiet ? new(terminal) : null;
        terminal = progress?.Terminal ?? terminal;
        var messages = new Messages(terminal.Error, _flags, quiet);
        var work = new WorkContext
        {
            Threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount,
            Cancellation = terminal.Cancellation,
            CellMemory = terminal.CellMemory,
            Progress = progress,
            OnWarning = messages.Warn,
            OnNote = messages.Note,
            IsVerbose = parsed.GetValue(_verbose),
            Wording = _flags.Translate,
            Command = chosen is RunCommand or ConcatCommand ? RepeatedCommand.Of(parsed) : null,
        };
        var call = new Invocation(parsed, terminal, work, messages);
        Action run = chosen is IRawCommand foreign ? () => foreign.Run(raw, call) : () => chosen.Run(call);
        if (chosen.GroupsOutputs)
        {
            OutputGroup.Write(run);
        }
        else
        {
            run();
        }
    }

    // Without a null replacer, a file named @x would be read as a list of arguments.
    private ParseResult Parse(string[] arguments) =>
        _root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
}
