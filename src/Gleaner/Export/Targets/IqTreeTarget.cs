using System.Diagnostics;
using System.Globalization;
using Gleaner.Export.Layout;
using Gleaner.Export.Models;
using Gleaner.Export.Scripts;
using Gleaner.Formats;

namespace Gleaner.Export.Targets;

/// <summary>IQ-TREE 2 and 3: a matrix for each kind of data, joined by a partition file.</summary>
internal sealed class IqTreeTarget : IGeneTarget
{
    private const string Correction = "+ASC";
    private const string Multistate = "MORPH";
    private const string Ordered = "ORDERED";
    private const string OrderedFile = "ORDERED.rates";

    // IQ-TREE reads a file anew for each charset that names it, but reads the one given by -s only once.
    private const int MostRereads = 100;

    public string Name => "iqtree";

    public TreeProgram Program { get; } = new("IQ-TREE", "IQTREE", "iqtree3 iqtree2 iqtree") { MinTaxa = 3 };

    public GeneSearch Genes { get; } = new() { Polytomies = "--polytomy" };

    public string? Refusal(MatrixLayout layout, ExportOptions options) =>
        Program.Refusal(layout.Taxa.Count, layout.Blocks);

    public string[] Rename(IReadOnlyList<string> names) =>
        SafeNames.Assign(names, symbol => char.IsAsciiLetterOrDigit(symbol) || "_-./|".Contains(symbol), int.MaxValue);

    public string Write(MatrixLayout layout, TargetFolder folder, ExportOptions options) =>
        ArgumentsOf(layout, WriteFiles(layout, folder, options), folder);

    /// <summary>Writes the files, and gives all the arguments by which <c>run.sh</c> would name the data.</summary>
    public static string WriteForCall(MatrixLayout layout, TargetFolder folder, ExportOptions options)
    {
        DataFile[] files = WriteFiles(layout, folder, options);
        string arguments = ArgumentsOf(layout, files, folder);
        if (arguments.Contains(IqTreeSearch.Constants, StringComparison.Ordinal))
        {
            return arguments;
        }

        return files is [{ Type: "DNA" or "AA", Sheet.Partitions: [var whole] } only]
            && whole.Ranges.Sum(range => range.Length) == only.Sheet.Width
            && only.Models[whole.Name] is { Length: > 0 } model
            ? $"-s {only.Name} -st {only.Type} -m {model}"
            : $"{arguments} -p partitions.nex";
    }

    public Search SearchOf(MatrixLayout layout, ExportOptions options) => IqTreeSearch.Of(
        [SequenceModelOf(DataKind.Dna, options), SequenceModelOf(DataKind.Protein, options)], layout.Taxa.Count > 3);

    /// <summary>What a kind of data is called, and its model; that is empty where IQ-TREE chooses.</summary>
    public static (string Data, string Model) ModelOf(DataKind kind, ExportOptions options) => kind switch
    {
        DataKind.Dna => ("DNA", SequenceModelOf(kind, options)),
        DataKind.Protein => ("protein", SequenceModelOf(kind, options)),
        DataKind.Morphology => ("morphology", options.IqTreeMorphologyModel),
        DataKind.Ordered => ("PICS-Ord characters", CodeModelOf(options)),
        DataKind.Additive => ("PICS-Ord characters", WithMatrix("JC2", CodeModelOf(options))),
        DataKind.Binary => ("indel characters", options.IqTreeIndelModel),
        DataKind.Stepped => throw new UnreachableException("Step matrices are refused."),
    };

    private static DataFile[] WriteFiles(MatrixLayout layout, TargetFolder folder, ExportOptions options)
    {
        DataFile[] files = [.. WithOneNumberOfStates(layout.Blocks, folder, options)
            .Select(block => ColumnWeights.AsRepeats(block, folder))
            .GroupBy(block => block.Kind)
            .Select(blocks => Prepare(blocks.Key, new Sheet(blocks), folder, options))];
        int states = files.Where(file => file.Type == Multistate).Select(file => StateCount(file.Sheet.Blocks))
            .DefaultIfEmpty().Max();
        if (files.Any(file => file.Models.Values.Any(model => model.StartsWith(OrderedFile, StringComparison.Ordinal))))
        {
            WriteOrderedModel(states, folder);
        }

        DataFile? main = MainOf(files);
        foreach (DataFile file in files)
        {
            folder.WritePhylip(file.Name, file.Type == Multistate ? Widened(file, states, folder) : file.Sheet);
        }

        IEnumerable<string> charsets =
            from file in files
            let source = file == main ? file.Type : $"{file.Name}:{file.Type}"
            from partition in file.Sheet.Partitions
            select $"  charset {partition.Name} = {source}, {NexusText.Ranges(partition.Ranges)};";
        IEnumerable<string> parts =
            from file in files
            from partition in file.Sheet.Partitions
            select $"    {file.Models[partition.Name]}: {partition.Name}";
        string scheme = $"  charpartition gleaner =\n{string.Join(",\n", parts)};";
        folder.Write("partitions.nex", ["#NEXUS", "begin sets;", .. charsets, scheme, "end;"]);
        folder.WriteColumnMap([.. files.Select(file => (file.Name, file.Sheet))]);
        return files;
    }

    private static DataFile? MainOf(DataFile[] files) =>
        files.Where(file => file.Models.Count > MostRereads).MaxBy(file => file.Models.Count);

    private static string ArgumentsOf(MatrixLayout layout, DataFile[] files, TargetFolder folder) =>
        WithConstants(layout, files, folder) ?? (MainOf(files) is { } main ? $"-s {main.Name} -st {main.Type}" : "");

    /// <summary>
    /// The arguments that give IQ-TREE the removed constant columns; null where there are none, or it cannot take them.
    /// It passes over them in silence beside a partition file, even of one partition, so these arguments replace that.
    /// </summary>
    private static string? WithConstants(MatrixLayout layout, DataFile[] files, TargetFolder folder)
    {
        int[][] loci = [.. layout.Blocks.Select(block => block.RemovedConstants?.Value).OfType<int[]>()];
        bool isCorrected = files.Where(file => file.Type == "DNA").SelectMany(file => file.Models.Values)
            .Any(model => model.Contains(Correction, StringComparison.OrdinalIgnoreCase));
        if (isCorrected || loci.All(counts => counts.Sum() == 0))
        {
            return null;
        }

        string total = string.Join(',', Enumerable.Range(0, 4).Select(state => loci.Sum(own => (long)own[state])));
        if (files is not [{ Models.Count: 1 } only])
        {
            folder.Note(
                $"the branches will be too long, since IQ-TREE takes the removed constant columns ({total} of A, C, G"
                    + " and T) only for a single partition; keep them, or give the model +ASC",
                isWarning: true);
            return null;
        }

        string model = only.Models.Values.Single();
        return $"-s {only.Name} -st DNA{(model.Length > 0 ? $" -m {model}" : "")} {IqTreeSearch.Constants} {total}";
    }

    /// <summary>
    /// IQ-TREE 3.1 crashes where two multistate files differ in their number of states. So beside morphology, ordered
    /// codes become binary, which leaves the morphology's model as it is.
    /// </summary>
    private static IEnumerable<ColumnBlock> WithOneNumberOfStates(
        IReadOnlyList<ColumnBlock> blocks, TargetFolder folder, ExportOptions options)
    {
        ILookup<DataKind, ColumnBlock> byKind = blocks.ToLookup(block => block.Kind);
        if (!byKind.Contains(DataKind.Morphology) || !byKind.Contains(DataKind.Ordered)
            || StateCount(byKind[DataKind.Morphology]) == StateCount(byKind[DataKind.Ordered])
            || !IsOrdered(CodeModelOf(options)))
        {
            return blocks;
        }

        folder.Note("the PICS-Ord characters are additive binary, since IQ-TREE 3.1 crashes where they have another"
            + " number of states than the morphology");
        return blocks.Select(block => block is CharacterBlock { Kind: DataKind.Ordered } codes
            ? AdditiveBinary.Of(codes)
            : block);
    }

    /// <summary>
    /// Unordered codes have no such way out, so the narrower file gets a column that is in no partition.
    /// </summary>
    private static Sheet Widened(DataFile file, int states, TargetFolder folder)
    {
        if (StateCount(file.Sheet.Blocks) == states)
        {
            return file.Sheet;
        }

        folder.Note($"the model of {file.Name} has {states} states, since IQ-TREE 3.1 crashes where two files differ");
        return new Sheet([.. file.Sheet.Blocks, FillerColumns.Block(file.Sheet.Blocks[0].Kind, [states - 1], folder)]);
    }

    private static int StateCount(IEnumerable<ColumnBlock> blocks) =>
        Math.Max(2, blocks.Cast<CharacterBlock>().Max(block => block.PlainStateCount));

    private static DataFile Prepare(DataKind kind, Sheet sheet, TargetFolder folder, ExportOptions options)
    {
        (string name, string type) = kind switch
        {
            DataKind.Dna => ("dna.phy", "DNA"),
            DataKind.Protein => ("protein.phy", "AA"),
            DataKind.Morphology => ("morphology.phy", Multistate),
            DataKind.Ordered => ("codes.phy", Multistate),
            DataKind.Additive => ("codes.phy", "BIN"),
            DataKind.Binary => ("indels.phy", "BIN"),
            DataKind.Stepped => throw new UnreachableException("Step matrices are refused."),
        };
        string model = ModelOf(kind, options).Model;
        HashSet<string> corrected = Ascertainment.Corrected(
            sheet, folder, _ => model.Contains(Correction, StringComparison.OrdinalIgnoreCase));
        string ModelOfPart(Partition partition)
        {
            bool isOrdered = IsOrdered(model) || (kind == DataKind.Morphology && partition.IsOrdered);
            string own = isOrdered ? WithMatrix(OrderedFile, model) : model;
            if (!corrected.Contains(partition.Name))
            {
                return own.Replace(Correction, "", StringComparison.OrdinalIgnoreCase);
            }

            if (isOrdered && FillerColumns.AbsentStates(partition, folder).Any())
            {
                folder.Note($"{partition.Name} skips a state, which {Correction} leaves no way to fill;"
                    + " IQ-TREE 3.0.1 needs the model without it");
            }

            return own;
        }

        // The correction for unseen constant columns refuses a filler, which is one.
        Sheet filled = FillerColumns.Add(sheet, folder, partition => !corrected.Contains(partition.Name));
        return new DataFile(name, type, filled, sheet.Partitions.ToDictionary(part => part.Name, ModelOfPart));
    }

    /// <summary>IQ-TREE chooses the model of a partition that has none.</summary>
    private static string SequenceModelOf(DataKind kind, ExportOptions options) => options.ModelOf(kind) switch
    {
        null => kind == DataKind.Dna ? options.IqTreeDnaModel : options.IqTreeProteinModel,
        { IsAuto: true } => "",
        { } named => named.ToString(),
    };

    private static string CodeModelOf(ExportOptions options) => options.CodeModel switch
    {
        CodeModel.Ordered => options.IqTreeCodeModel,
        CodeModel.Gtr => "GTRX+FQ+ASC+G",
        CodeModel.Mk => "MK+ASC+G",
    };

    private static string MatrixOf(string model) => model.Split('+', '*')[0];

    private static string WithMatrix(string matrix, string model) => matrix + model[MatrixOf(model).Length..];

    private static bool IsOrdered(string model) => MatrixOf(model).Equals(Ordered, StringComparison.OrdinalIgnoreCase);

    /// <summary>A model file in PAML's layout: the lower triangle of the rates, then equal frequencies.</summary>
    private static void WriteOrderedModel(int states, TargetFolder folder)
    {
        IEnumerable<string> rates = Enumerable.Range(1, states - 1)
            .Select(high => string.Join(' ', Enumerable.Range(0, high).Select(low => OrderedRates.Between(low, high))));
        string frequency = (1.0 / states).ToString("0.##########", CultureInfo.InvariantCulture);
        folder.Write(OrderedFile, rates.Append(string.Join(' ', Enumerable.Repeat(frequency, states))));
    }

    private sealed record DataFile(string Name, string Type, Sheet Sheet, Dictionary<string, string> Models);
}
