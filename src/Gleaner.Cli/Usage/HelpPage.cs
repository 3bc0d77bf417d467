using System.CommandLine;

namespace Gleaner.Cli.Usage;

/// <summary>Writes the help of one command, for a terminal of 80 columns.</summary>
internal sealed class HelpPage(TextWriter output)
{
    private const int Width = 80;
    private const int TextColumn = 24;

    /// <param name="command">The root, or one of its commands.</param>
    /// <param name="examples">Whole command lines.</param>
    /// <param name="isFull">Whether to describe every option, or the common ones and only name the rest.</param>
    public void Write(Command command, IReadOnlyList<string> examples, bool isFull)
    {
        Wrap("", command.Description, indent: 0);
        Heading("Usage");
        output.WriteLine($"  {UsageLine(command)}");
        Section("Commands", command.Subcommands.Select(known => (known.Name, known.Description)));
        Section("Arguments", command.Arguments.Select(argument => (Label(argument), argument.Description)));
        WriteOptions(command, isFull);
        Heading("Examples");
        foreach (string example in examples)
        {
            output.WriteLine($"  {example}");
        }
    }

    private static string UsageLine(Command command) => command is RootCommand
        ? "gleaner COMMAND [options]"
        : string.Join(
            ' ',
            [
                "gleaner",
                command.Name,
                .. command.Arguments.Select(Label),
                .. command.Options.Where(option => option.Required).Select(option => option.Name + Value(option)),
                "[options]",
            ]);

    private static string Label(Argument argument) =>
        argument.Name.ToUpperInvariant() + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");

    // BMGE's own -h hides ours.
    private static string Label(Option option, Command command) => string.Join(
        ", ",
        [.. option.Aliases.Where(alias => command.Options.All(own => own.Name != alias)), option.Name]) + Value(option);

    private static string Value(Option option) => option switch
    {
        { HelpName: { } name } => $" {(name.Contains('|') ? name : name.ToUpperInvariant())}",
        { Arity.MinimumNumberOfValues: > 0 } => " VALUE",
        _ => "",
    };

    private void WriteOptions(Command command, bool isFull)
    {
        string[]? common = OptionGroups.CommonIn(command.Name)?.Split(' ');
        bool IsCommon(Option option) => common is null || option.Recursive || common.Contains(option.Name);

        IEnumerable<Option> global = command.Parents.OfType<Command>()
            .SelectMany(root => root.Options)
            .Where(option => option.Recursive);
        ILookup<string, Option> groups = command.Options.Concat(global)
            .Where(option => !option.Hidden)
            .OrderBy(option => !IsCommon(option))
            .ThenBy(option => OptionGroups.Of(option.Name).Rank)
            .ToLookup(option => OptionGroups.TitleIn(command.Name, option.Name));
        List<string> titles = [.. OptionGroups.All.Select(group => group.Title)];
        titles.Insert(titles.Count - 1, OptionGroups.Ungrouped);

        foreach (string title in titles)
        {
            Section(
                title == OptionGroups.Ungrouped && groups.Count == 2 ? "Options" : title,
                groups[title].Where(option => isFull || IsCommon(option))
                    .Select(option => (Label(option, command), option.Description)));
        }

        if (!isFull)
        {
            var rest =
                from title in titles
                let entries = groups[title].Where(option => !IsCommon(option))
                    .Select(option => OptionGroups.Of(option.Name).Entry)
                where entries.Any()
                select (title, (string?)string.Join(' ', entries.Distinct()));
            Section($"More options, which gleaner {command.Name} --help-all describes", rest);
        }
    }

    private void Heading(string title) => output.WriteLine($"\n{title}:");

    private void Section(string title, IEnumerable<(string Label, string? Text)> rows)
    {
        foreach ((int index, (string label, string? text)) in rows.Index())
        {
            if (index == 0)
            {
                Heading(title);
            }

            string start = $"  {label}";
            if (start.Length > TextColumn - 2)
            {
                output.WriteLine(start);
                start = "";
            }

            Wrap(start, text, TextColumn);
        }
    }

    private void Wrap(string start, string? text, int indent)
    {
        string line = start.PadRight(indent);
        foreach (string word in (text ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > indent && line.Length + 1 + word.Length >= Width)
            {
                output.WriteLine(line);
                line = new string(' ', indent);
            }

            line += line.Length > indent ? $" {word}" : word;
        }

        output.WriteLine(line.TrimEnd());
    }
}
