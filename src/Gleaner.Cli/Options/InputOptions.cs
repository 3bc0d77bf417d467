using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Cli.Options;

/// <summary>How every command reads an alignment. The path <c>-</c> is standard input.</summary>
internal sealed class InputOptions
{
    private const string StandardInput = "standard input";

    public ChoiceOption<(AlignmentFormat Id, bool? Interleaved)> Format { get; } = new(
        "--format",
        "The input's format, by default detected: "
        + string.Concat(AlignmentFormats.All.Select(format => AlignmentFormats.Word(format) + ", "))
        + "phylip-interleaved or phylip-sequential.",
        [
            .. AlignmentFormats.All.Select(format => (AlignmentFormats.Word(format), (format, (bool?)null))),
            ("phylip-interleaved", (AlignmentFormat.Phylip, true)),
            ("phylip-sequential", (AlignmentFormat.Phylip, false)),
        ])
    {
        HelpName = "format",
    };

    public ChoiceOption<SequenceType> Type { get; } = new(
        "--type",
        "The input's type; standard means discrete characters. By default it is detected.",
        ("dna", SequenceType.Dna),
        ("protein", SequenceType.Protein),
        ("standard", SequenceType.Standard));

    public IEnumerable<Option> All => [Format, Type];

    /// <summary>Opens any input file, and gives the name by which messages call it.</summary>
    public static T Open<T>(Invocation call, string path, Func<Stream, string, T> read)
    {
        using Stream stream = path == "-" ? call.Terminal.OpenInput() : InputFile.Open(path);
        return read(stream, path == "-" ? StandardInput : path);
    }

    public ReadOptions Read(Invocation call) => new()
    {
        Format = call.Get(Format)?.Id,
        Interleaved = call.Get(Format)?.Interleaved,
        Type = call.Get(Type),

        // These only copy or drop columns, which is quick however many there are.
        RefusesSparseInsertions = !Type.Parents.Any(command => command.Name is "convert" or "trim" or "concat"),
    };

    public AlignmentFile ReadAlignment(Invocation call, string path) =>
        Open(call, path, (stream, name) => AlignmentFile.Read(stream, name, Read(call), call.Work));

    public SequenceSet ReadSequences(Invocation call, string path) =>
        Open(call, path, (stream, name) => AlignmentFile.ReadSequences(stream, name, Read(call), call.Work));
}
