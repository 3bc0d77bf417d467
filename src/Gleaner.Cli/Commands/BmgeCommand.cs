using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Cli.Options;
using Gleaner.Files;
using Gleaner.Reporting;
using Gleaner.Trimming;
using Gleaner.Trimming.Bmge;

namespace Gleaner.Cli.Commands;

/// <summary>Stands in for a released BMGE: its flags, its defaults and its files.</summary>
internal sealed class BmgeCommand(BmgeVersion version) : IRawCommand
{
    public IReadOnlyList<string> Examples => IsFirst
        ? ["gleaner bmge -i gene.fasta -t AA -of out.fasta", "gleaner bmge -i cds.fasta -t CODON -opco12 out.phy"]
        : ["gleaner bmge2 -i gene.fasta -t AA -o out.fasta", "gleaner bmge2 -i its.fasta -t NT -e 0.4 -oh out.html"];

    private bool IsFirst => version == BmgeVersion.One;

    public Command Define()
    {
        var command = new Command(
            IsFirst ? "bmge" : "bmge2", $"Trim with the flags and defaults of BMGE {(IsFirst ? "1.12" : "2.0")}.");
        Array.ForEach(BmgeHelp.Flags(version), command.Add);
        return command;
    }

    public void Run(Invocation call) => Run([], call);

    public void Run(string[] arguments, Invocation call)
    {
        if (arguments is ["-?" or "-h"])
        {
            CommandLine.Run([Define().Name, "--help"], call.Terminal);
            return;
        }

        var flags = new BmgeFlags(arguments, version);
        foreach (string path in flags.Outputs.Select(output => output.Path).Where(path => path != "-"))
        {
            SafeFile.Check(path, force: true, [flags.Input]);
        }

        Alignment input = InputOptions.Open(
            call, flags.Input, (stream, name) => BmgeTrim.Read(stream, name, flags.Settings.Coding, call.Work));
        var trim = BmgeTrim.Of(input, flags.Settings, call.Work);
        Write(trim, flags, call);
        call.Say($"   before : {input.RowCount} sequences / {trim.Kept.Length} characters");
        call.Say($"   after :  {trim.Alignment.RowCount} sequences / {trim.Kept.KeptCount} characters");
    }

    private static void Write(BmgeTrim trim, BmgeFlags flags, Invocation call)
    {
        foreach ((string path, BmgeOutput? alignment) in flags.Outputs)
        {
            Action<Stream> write = alignment is null
                ? stream => TrimPage.Write(stream, trim.Sites, trim.Kept, trim.Scores(), Path.GetFileName(flags.Input))
                : stream => alignment.Write(trim, stream, call.Work);
            if (path == "-")
            {
                write(call.Terminal.Output);
            }
            else
            {
                SafeFile.Write(path, write, force: true, [flags.Input], call.Work);
            }
        }

        if (flags.Verbose)
        {
            TrimTables.WriteScores(call.Terminal.Output, trim.Kept, trim.Scores());
        }
    }
}
