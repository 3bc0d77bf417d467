using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Export.Layout;
using Gleaner.Export.Models;
using Gleaner.Export.Scripts;
using Gleaner.Formats;
using Steps = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Gleaner.Export.Targets;

/// <summary>TNT. It counts characters from 0, and takes only whole numbers as costs and weights.</summary>
internal sealed class TntTarget : IExportTarget
{
    private const int MaxNameLength = 99;
    private const int MaxWeight = 1000;

    public string Name => "tnt";

    public TreeProgram Program { get; } = new("TNT", "TNT", "tnt tnt.command") { TakesStepMatrices = true };

    public string? Refusal(MatrixLayout layout, ExportOptions options) =>
        Program.Refusal(layout.Taxa.Count, layout.Blocks);

    public string[] Rename(IReadOnlyList<string> names)
    {
        // A name that begins with anything but a letter would be read as a taxon's number.
        static string Lettered(string name) => char.IsAsciiLetter(name[0]) ? name : $"t{name}";
        static bool IsAllowed(char symbol) => char.IsAsciiLetterOrDigit(symbol) || symbol is '_' or '.';
        return SafeNames.Assign(
            names, name => Lettered(SafeNames.Respell(name, IsAllowed)), MaxNameLength, NexusText.Key);
    }

    public string Write(MatrixLayout layout, TargetFolder folder, ExportOptions options)
    {
        var sheet = new Sheet(layout.Blocks);
        Dictionary<DataKind, Steps> columnSteps = ColumnSteps.Of(layout, options);
        using (TextFile file = folder.Create("matrix.tnt"))
        {
            const int BytesPerCell = 64;
            file.Line($"mxram {256 + ((long)sheet.Width * folder.Rows.Count * BytesPerCell >> 20)};");
            file.Line($"taxname +{MaxNameLength + 1};\nnstates 32;\nxread\n{sheet.Width} {folder.Rows.Count}");
            WriteData(file, sheet, folder, columnSteps);
            file.Line(";");
            file.Lines(Settings(sheet, folder, columnSteps).Select(command => command + ";"));
            file.Line("proc /;");
        }

        folder.Write("search.run", Commands());

        // The strict consensus becomes the only tree in memory, and gets the bootstrap's frequencies as its tags.
        folder.Write("support.run", Commands(
            "nelsen *", "tchoose /", "ttags =", "resample boot replications 1000 frequency from 0",
            "tsave *support.tre", "save *", "tsave /"));
        return "";
    }

    public Search SearchOf(MatrixLayout layout, ExportOptions options) => new(
        """
        Builds trees.tre by the search in search.run, and trees.nex, which programs other than TNT can read.
          --support  runs support.run instead, which also builds support.tre from 1,000 bootstrap replicates
        Other arguments are TNT commands to run first, each ended by a comma.
        Start TNT once by hand before, since at its first start it asks you to accept its licence.
        """,
        """
        if $support; then commands=support.run; else commands=search.run; fi
        [ -e "${HOME:-}/.passwordfile.tnt" ] ||
            echo 'note: if TNT asks about its licence, press Ctrl-C, and start it once by hand to answer' >&2
        start "$@" procedure $commands,
        """,
        $"""
        if defined support (set commands=support.run) else (set commands=search.run)
        {BatchScript.Start} %given% procedure %commands%;
        """,
        new RunFiles("trees.tre", "trees.tre trees.nex support.tre tree.log") { Readable = "trees.nex" });

    // No one is there to answer TNT: slack gives its sectors spare memory, and fillonly stops at a full buffer.
    private static string Commands(params string[] afterSearch) => $"""
        procedure matrix.tnt;
        log tree.log;
        rseed 12345;
        hold 10000;
        sectsch: slack 25;
        xmult = hits 5;
        bbreak = tbr fillonly;
        taxname =;
        tsave *trees.tre;
        save;
        tsave /;
        export - trees.nex;
        {string.Concat(afterSearch.Select(command => $"{command};\n"))}quit;
        """;

    /// <summary>
    /// A section for each run of one kind. Residues under a step matrix are numbered, as its costs are.
    /// </summary>
    private static void WriteData(
        TextFile file, Sheet sheet, TargetFolder folder, Dictionary<DataKind, Steps> columnSteps)
    {
        string? Respell(DataKind kind, char symbol)
        {
            string residues = kind.ResiduesOf(symbol);
            string states = columnSteps.ContainsKey(kind)
                ? string.Concat(residues.Select(residue => CodedCharacter.Symbols[kind.Symbols.IndexOf(residue)]))
                : residues;

            // A gap is missing data here, as in the other programs; to TNT it would be a state.
            return residues.Length == 0 || residues.Length == kind.Symbols.Length ? "?"
                : residues.Length > 1 ? $"[{states}]"
                : states == residues ? null : states;
        }

        string SectionOf(ColumnBlock block) => block.Kind.Alphabet is null || columnSteps.ContainsKey(block.Kind)
            ? "num"
            : block.Kind == DataKind.Dna ? "dna" : "prot";

        var spelling = new Spelling { Symbol = Respell, StateSet = set => $"[{set.Symbols}]" };
        for (int start = 0; start < sheet.Blocks.Count;)
        {
            string section = SectionOf(sheet.Blocks[start]);
            var run = new Sheet(sheet.Blocks.Skip(start).TakeWhile(block => SectionOf(block) == section));
            file.Line($"&[{section}]");
            folder.WriteRows(file, run, spelling);
            start += run.Blocks.Count;
        }
    }

    private static IEnumerable<string> Settings(
        Sheet sheet, TargetFolder folder, Dictionary<DataKind, Steps> columnSteps)
    {
        (IReadOnlyList<ColumnRange> Columns, Steps Steps)[] matrices =
        [
            .. columnSteps.Select(matrix => (sheet.ColumnsOf(block => block.Kind == matrix.Key), matrix.Value)),
            .. sheet.Characters.Where(placed => placed.Character.Steps is not null)
                .Select(placed => (ColumnList.Of([placed.Column]), placed.Character.Steps!)),
        ];
        int scale = StepMatrix.WholeScale(matrices.SelectMany(matrix => matrix.Steps).SelectMany(row => row)
            .Concat(sheet.Weighted.Select(weighted => weighted.Weight).Distinct()));
        yield return $"ccode - /{scale} .";
        if (scale > 1)
        {
            folder.Note("costs and weights, and so tree lengths,"
                + $" are multiplied by {scale} to make them whole numbers");
        }

        if (sheet.OrderedColumns is { Count: > 0 } ordered)
        {
            yield return $"ccode + {List(ordered)}";
        }

        // Costs set by character, unlike smatrix definitions, are not limited to 32.
        foreach ((IReadOnlyList<ColumnRange> columns, Steps steps) in matrices)
        {
            IEnumerable<string> costs =
                from pair in StepMatrix.Pairs(steps.Count)
                let cost = (long)Math.Round(steps[pair.Low][pair.High] * scale)
                select $"{CodedCharacter.Symbols[pair.Low]}/{CodedCharacter.Symbols[pair.High]} {cost}";
            yield return $"costs {List(columns)} = {string.Join(' ', costs)}";
            yield return $"ccode ( /1 {List(columns)}";
        }

        // The costs of a step matrix carry the scale already.
        ColumnMask hasCosts = ColumnMask.FromRanges(sheet.Width, matrices.SelectMany(matrix => matrix.Columns));
        foreach ((int column, double weight) in sheet.Weighted)
        {
            double wanted = weight * (hasCosts[column] ? 1 : scale);
            int written = (int)Math.Clamp(Math.Round(wanted), 1, MaxWeight);
            if (Math.Abs(written - wanted) > 1e-6)
            {
                folder.Note($"some weights are rounded, since TNT takes whole ones up to {MaxWeight}", isWarning: true);
            }

            yield return $"ccode /{written} {column}";
        }
    }

    private static string List(IEnumerable<ColumnRange> ranges) =>
        string.Join(
            ' ', ranges.Select(range => range.Length == 1 ? $"{range.Start}" : $"{range.Start}.{range.End - 1}"));
}
