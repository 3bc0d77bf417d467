using System.CommandLine;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>Compares methods by how near they bring the trees of real loci to their species tree.</summary>
internal sealed class RealLociCommand
{
    private readonly LocusChoice _loci = new(Part.Report);

    private readonly Option<string[]> _methods = new("--method")
    {
        Description = "Repeatable: taper (the script in GLEANER_TAPER), trimal, clipkit, bmge, released (the default "
            + "run of the executable in GLEANER_RELEASED), or a command of Gleaner's with options, such as 'mask' or "
            + "'trim --method gappyout'. By default run, mask and the others that are installed.",
    };

    private readonly Option<TreeSearch> _search = new("--trees")
    {
        Description = "IQ-TREE -fast; IQ-TREE with the ultrafast bootstrap, for the supported splits; or a quick "
            + "search of our own for tuning, which leaves coded characters out.",
        DefaultValueFactory = _ => TreeSearch.IqTree,
    };

    private readonly Option<bool> _againstFirst = new("--against-first")
    {
        Description = "Also give each method's difference from the first one.",
    };

    private readonly Option<string?> _table = new("--table") { Description = "A file for the figures of each locus." };

    public static (Command, Action<ParseResult, WorkContext>) Define()
    {
        var real = new RealLociCommand();
        var command = new Command("real", "Trees of real loci against their species tree.");
        Option[] options = [.. real._loci.All, real._methods, real._search, real._againstFirst, real._table];
        Array.ForEach(options, command.Add);
        return (command, real.Run);
    }

    private void Run(ParseResult parsed, WorkContext work)
    {
        IEnumerable<string> names = parsed.GetValue(_methods) is [_, ..] named ? named : LocusMethod.Usual;
        LocusMethod[] methods = [.. names.Select(LocusMethod.Parse)];
        TreeSearch search = parsed.GetValue(_search);
        var comparison = new Comparison(_loci.Read(parsed), methods, search, work);
        foreach (bool fromFirst in parsed.GetValue(_againstFirst) ? [false, true] : (bool[])[false])
        {
            comparison.Print("Percent of the reference's splits missed", outcome => outcome.Score.Missed, fromFirst);
            comparison.Print("Misfit of the path lengths", outcome => outcome.Score.Misfit, fromFirst);
            if (search == TreeSearch.Bootstrap)
            {
                comparison.Print("Supported splits that agree", outcome => outcome.Score.Agreeing, fromFirst);
                comparison.Print("Supported splits in conflict", outcome => outcome.Score.Conflicting, fromFirst);
            }
        }

        comparison.PrintLosses();
        if (search != TreeSearch.Quick)
        {
            comparison.PrintTimes();
        }

        if (parsed.GetValue(_table) is { } path)
        {
            comparison.WriteLoci(path);
        }
    }
}
