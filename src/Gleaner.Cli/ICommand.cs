using System.CommandLine;

namespace Gleaner.Cli;

/// <summary>One command: it declares its options, then calls the library and prints. It fails by throwing.</summary>
internal interface ICommand
{
    /// <summary>Whole command lines that the help shows, each beginning with <c>gleaner</c>.</summary>
    IReadOnlyList<string> Examples { get; }

    /// <summary>Whether all its outputs wait for the end, to appear together or not at all.</summary>
    bool GroupsOutputs => true;

    /// <summary>What its messages call a file of a result folder, such as <c>taxa.tsv</c>.</summary>
    string NameOf(string resultFile) => resultFile;

    Command Define();

    void Run(Invocation call);
}
