using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Export.Layout;
using Gleaner.Export.Models;
using Gleaner.Export.Scripts;
using Gleaner.Formats;

namespace Gleaner.Export.Targets;

/// <summary>MrBayes 3.2. The matrix file sets the models; the script starts the chains.</summary>
internal sealed class MrBayesTarget : IExportTarget
{
    private const int MaxStates = 10;
    private const int MaxOrderedStates = 6;
    private const int MaxNameLength = 99;

    // MrBayes reads a row as words, and refuses one of more than 99,990 cells.
    private const int LongestWord = 10_000;

    // The stop rule is asked only at a diagnosis, so this is also the shortest run: 750 samples after the burn-in.
    private const string Chains = "ngen=1000000 samplefreq=250 diagnfreq=250000 stoprule=yes stopval=0.01";

    private const string Outputs = "tree.con.tre tree.ckp* tree.mcmc* tree.run* tree.p tree.t tree.?stat tree.parts"
        + " tree.trprobs";

    public string Name => "mrbayes";

    public TreeProgram Program { get; } = new("MrBayes", "MRBAYES", "mb mrbayes mb-mpi") { MaxStates = MaxStates };

    public string? Refusal(MatrixLayout layout, ExportOptions options)
    {
        string? lacking = options.NamedModels(layout).Where(model => !MrBayesModels.Has(model.Key, model.Value))
            .Select(model => $"the model {model.Value}").FirstOrDefault();
        if (options.CodeModel == CodeModel.Gtr && layout.Blocks.Any(block => block.Kind == DataKind.Ordered))
        {
            lacking = "GTR for the codes";
        }

        IEnumerable<ColumnBlock> fixedCodes =
            layout.Blocks.Where(block => block is CharacterBlock { Kind: DataKind.Ordered, Coding.Ordination: null });
        return Program.Refusal(layout.Taxa.Count, layout.Blocks.Where(block => block.Kind != DataKind.Ordered))
            ?? (Program with { MaxStates = MostCodeStates(options) }).Refusal(layout.Taxa.Count, fixedCodes)
            ?? (lacking is null ? null : $"MrBayes lacks {lacking}");
    }

    public string[] Rename(IReadOnlyList<string> names) =>
        NexusParts.Names(names, symbol => char.IsAsciiLetterOrDigit(symbol) || symbol is '_' or '.', MaxNameLength);

    public string Write(MatrixLayout layout, TargetFolder folder, ExportOptions options)
    {
        var sheet = new Sheet(layout.Blocks
            .Select(block => ColumnWeights.AsRepeats(Rebinned(block, MostCodeStates(options), folder), folder)));
        using (TextFile file = folder.Create("matrix.nex"))
        {
            file.Line("#NEXUS\n");
            file.Line(NexusDataBlock.Head(folder.Rows.Count, sheet.Width, $"DATATYPE={DataType(sheet)}"));
            file.Line(NexusDataBlock.Matrix);
            folder.WriteRows(file, sheet, new Spelling
            {
                StateSet = NexusParts.StateSet,
                Symbol = (kind, symbol) => kind == DataKind.Protein && symbol is 'B' or 'Z'
                    ? NexusParts.WithoutAmbiguitySymbols(kind, symbol)
                    : null,
                LongestWord = LongestWord,
            });
            file.Line($"{NexusDataBlock.End}\n\nBEGIN MRBAYES;");
            file.Lines(NexusParts.Charsets(sheet));
            file.Lines(Commands(sheet, folder, options).Select(command => $"  {command};"));
            file.Line("END;");
        }

        folder.WriteColumnMap(("matrix.nex", sheet));
        return "";
    }

    public Search SearchOf(MatrixLayout layout, ExportOptions options)
    {
        string[] before =
        [
            "#NEXUS", "BEGIN MRBAYES;", "  set autoclose=yes nowarnings=yes seed=12345 swapseed=12345;",
            "  execute matrix.nex;",
        ];
        string[] after = ["  sump;", "  sumt;", "  quit;", "END;"];
        string[] inBatch = [.. before, "  mcmc %given%;", .. after];
        return new Search(
            """
            Builds tree.con.tre, replacing an earlier run. It always has support values, so --support changes nothing.
            Other arguments are settings of mcmc, such as ngen=5000000 stoprule=no nruns=4; append=yes resumes a run.
            """,
            $$"""
            cat >search.nex <<EOF
            {{string.Join('\n', [.. before, "  mcmc $*;", .. after])}}
            EOF
            case $* in *[Aa][Pp][Pp]*=[Yy]*) kind=append ;; esac
            start search.nex

            # Runs that agree on the tree may still have sampled a parameter poorly.
            [ ! -e tree.pstat ] || awk -F '\t' '
                $1 == "Parameter" { for (i = 1; i <= NF; i++) if ($i ~ /^(avg)?ESS$/) ess = i; next }
                ess && $ess + 0 < 100 { poor++ }
                END { if (poor) print "run.sh: " poor " of the parameters in tree.pstat have an effective sample size" \
                    " under 100; run longer, with ngen=5000000 stoprule=no" }' tree.pstat >&2
            """,
            $"""
            type nul >search.nex
            {string.Join('\n', inBatch.Select(line => $">>search.nex echo {line}"))}
            if not "%given:append=%"=="%given%" set kind=append
            {BatchScript.Start} search.nex
            """,
            new RunFiles("tree.con.tre", Outputs, "tree.ckp", Report: "tree.con.tre") { IsExtended = true });
    }

    private static int MostCodeStates(ExportOptions options) =>
        options.CodeModel == CodeModel.Ordered ? MaxOrderedStates : MaxStates;

    private static ColumnBlock Rebinned(ColumnBlock block, int states, TargetFolder folder)
    {
        if (block is not CharacterBlock { Kind: DataKind.Ordered } codes || codes.StateCount <= states)
        {
            return block;
        }

        folder.Note($"the PICS-Ord scores are binned anew into {states} states, the most that MrBayes can "
            + (states == MaxOrderedStates ? "order" : "take"));
        CodedRegion coarse = PicsOrd.Rebin(codes.Coding!, states);
        int[] before = AxesOf(codes.Coding!);
        return codes.Recoded(AxesOf(coarse).Select(axis => Array.IndexOf(before, axis)).Zip(coarse.Characters)) with
        {
            Weights = CharacterBlock.WeightsOf(coarse),
        };
    }

    /// <summary>The axis behind each character. Binning leaves out the narrowest axes, and keeps the order.</summary>
    private static int[] AxesOf(CodedRegion region) =>
    [
        .. region.Ordination!.Axes.OrderByDescending(AxisBinning.Range).Take(region.Characters.Count)
            .Select(axis => axis.Number).Order(),
    ];

    private static string TypeOf(DataKind kind) => kind switch
    {
        DataKind.Dna => "DNA",
        DataKind.Protein => "Protein",
        DataKind.Binary or DataKind.Additive => "Restriction",
        DataKind.Morphology or DataKind.Ordered or DataKind.Stepped => "Standard",
    };

    private static string DataType(Sheet sheet)
    {
        string[] types = [.. sheet.Blocks.Select(block => TypeOf(block.Kind)).Distinct()];
        IEnumerable<string> stretches = types
            .SelectMany(type => sheet.ColumnsOf(block => TypeOf(block.Kind) == type), (type, range) => (type, range))
            .OrderBy(stretch => stretch.range.Start)
            .Select(stretch => $"{stretch.type}:{stretch.range}");
        return types switch
        {
            // MrBayes assumes these symbols, but other readers would assume only 0 and 1.
            ["Standard"] => "Standard SYMBOLS=\"0123456789\"",
            [var only] => only,
            _ => $"MIXED({string.Join(',', stretches)})",
        };
    }

    private static List<ColumnRange> OrderedColumns(Sheet sheet, TargetFolder folder, ExportOptions options)
    {
        ColumnMask isOrdered = ColumnMask.FromRanges(sheet.Width, sheet.OrderedColumns);
        ILookup<bool, int> byFit = sheet.Characters
            .Where(placed => isOrdered[placed.Column])
            .Where(placed => placed.Block.Kind != DataKind.Ordered || options.CodeModel == CodeModel.Ordered)
            .ToLookup(
                placed => CharacterBlock.StateCountOf(placed.Character) <= MaxOrderedStates, placed => placed.Column);
        if (byFit[false].Any())
        {
            folder.Note(
                $"the input's ordered characters of more than {MaxOrderedStates} states are unordered,"
                    + " since MrBayes can order no more",
                isWarning: true);
        }

        return ColumnList.Of(byFit[true]);
    }

    private static IEnumerable<string> Commands(Sheet sheet, TargetFolder folder, ExportOptions options)
    {
        IReadOnlyList<Partition> partitions = sheet.Partitions;
        IEnumerable<string> ForEachSetting(string command, Func<Partition, ExportOptions, string?> settingOf) =>
            from number in Enumerable.Range(1, partitions.Count)
            group number by settingOf(partitions[number - 1], options) into sharing
            where sharing.Key is not null
            select $"{command} applyto=({string.Join(',', sharing)}) {sharing.Key}";

        List<string> commands =
        [
            $"partition gleaner = {partitions.Count}: {string.Join(", ", partitions.Select(part => part.Name))}",
            "set partition=gleaner",
            .. ForEachSetting("lset", MrBayesModels.Likelihood),
            .. ForEachSetting("prset", MrBayesModels.Prior),
        ];
        if (OrderedColumns(sheet, folder, options) is { Count: > 0 } ordered)
        {
            commands.Add($"ctype ordered: {NexusText.Ranges(ordered)}");
        }

        if (partitions.Count > 1)
        {
            bool hasModels = options.DnaModel is not null || options.ProteinModel is not null;
            string others = hasModels ? " tratio=(all) pinvar=(all) aamodel=(all)" : "";
            commands.Add($"unlink statefreq=(all) revmat=(all) shape=(all){others}");
            commands.Add("prset applyto=(all) ratepr=variable");
        }

        return [.. commands, $"mcmcp filename=tree {Chains}"];
    }
}
