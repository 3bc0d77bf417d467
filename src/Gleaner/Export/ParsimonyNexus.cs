using System.Globalization;
using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Export.Layout;
using Gleaner.Formats;
using Steps = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Gleaner.Export;

/// <summary>A sheet as NEXUS for parsimony: data, sets, and the types, weights and exclusions in force.</summary>
/// <param name="sheet">The columns. Those without a result column are excluded.</param>
/// <param name="columnSteps">Step matrices for all columns of a kind.</param>
internal sealed class ParsimonyNexus(Sheet sheet, Dictionary<DataKind, Steps> columnSteps)
{
    private const int MaxNameLength = 127;

    /// <summary>
    /// The symbols of a STANDARD matrix, the states' first and in order; null for pure DNA or protein.
    /// </summary>
    public string? Symbols { get; } = SymbolsOf(sheet);

    public static string[] Rename(IReadOnlyList<string> names) =>
        NexusParts.Names(names, symbol => !char.IsControl(symbol), MaxNameLength);

    /// <summary>Whether it can also be written as DNA with two more symbols, which keeps the models of DNA.</summary>
    public bool IsDnaWithIndels =>
        sheet.Blocks.Select(block => block.Kind).ToHashSet().SetEquals([DataKind.Dna, DataKind.Binary]);

    public void Write(
        TextFile file, IReadOnlyList<(int Taxon, string Name)> rows, CancellationToken cancellation, bool asDna = false)
    {
        var spelling = new Spelling { Label = NexusText.Quote, StateSet = NexusParts.StateSet };
        spelling = Symbols is null || asDna ? spelling : spelling with { Symbol = NexusParts.WithoutAmbiguitySymbols };
        string type = asDna ? "DNA SYMBOLS=\"01\""
            : Symbols is null ? sheet.Blocks[0].Kind == DataKind.Dna ? "DNA" : "PROTEIN"
            : $"STANDARD {(Symbols.Any(char.IsLower) ? "RESPECTCASE " : "")}SYMBOLS=\"{Symbols}\"";
        file.Line($"#NEXUS\n\n{NexusDataBlock.Head(rows.Count, sheet.Width, $"DATATYPE={type}")}");

        // Labels of states count from the first symbol, which in DNA is A.
        IEnumerable<PlacedCharacter> coded = sheet.Characters.Where(placed => placed.Block.Coding is not null);
        WriteList(file, "CHARSTATELABELS", coded.Select(placed => Labels(placed, withStates: !asDna)));
        file.Line(NexusDataBlock.Matrix);
        new SheetWriter(sheet.Blocks, spelling, file).Write(rows, cancellation);
        file.Line(NexusDataBlock.End);
        if (sheet.Partitions.Count > 0)
        {
            file.Line("\nBEGIN SETS;");
            file.Lines(NexusParts.Charsets(sheet));
            WriteList(file, "CHARPARTITION gleaner =", sheet.Partitions.Select(part => Assign(part.Name, part.Ranges)));
            file.Line("END;");
        }

        WriteAssumptions(file);
    }

    private static string? SymbolsOf(Sheet sheet)
    {
        DataKind[] kinds = [.. sheet.Blocks.Select(block => block.Kind).Distinct()];
        if (kinds is [DataKind.Dna or DataKind.Protein])
        {
            return null;
        }

        int states = sheet.Blocks.OfType<CharacterBlock>().Select(block => block.StateCount).DefaultIfEmpty().Max();
        return string.Concat(
            CodedCharacter.Symbols[..states].Union(kinds.SelectMany(kind => kind.Alphabet?.Residues ?? "").Order()));
    }

    private static string NameOf(PlacedCharacter placed) =>
        placed.Block.Sets is [var region, ..] ? region.Name : "region";

    private static string Labels(PlacedCharacter placed, bool withStates)
    {
        string label = $"{placed.Column + 1} {NexusText.Quote($"{NameOf(placed)} {placed.Character.Label}")}";
        IEnumerable<string>? states = placed.Character.StateLabels?.Select(state => state == "" ? "deleted" : state);
        return states is null || !withStates
            ? label
            : $"{label} / {string.Join(' ', states.Select(NexusText.Quote))}";
    }

    private static string Assign(string value, IReadOnlyList<ColumnRange> columns) =>
        $"{value}: {NexusText.Ranges(columns)}";

    private static void WriteList(TextFile file, string command, IEnumerable<string> items)
    {
        bool isFirst = true;
        foreach (string item in items)
        {
            file.Write(isFirst ? $"  {command}\n    " : ",\n    ");
            file.Write(item.ReplaceLineEndings("\n"));
            isFirst = false;
        }

        file.Write(isFirst ? "" : ";\n");
    }

    private static void WriteUserType(TextFile file, string name, string symbols, Steps steps)
    {
        string[][] cells = [.. steps.Select((row, from) => row
            .Select((step, to) => from == to ? "." : step.ToString("0.##", CultureInfo.InvariantCulture)).ToArray())];
        int width = cells.SelectMany(row => row).Max(cell => cell.Length) + 1;
        file.Line($"  USERTYPE {name} (STEPMATRIX) = {steps.Count}");
        string Padded(IEnumerable<string> row) => string.Concat(row.Select(cell => cell.PadLeft(width)));
        file.Line($"       {Padded(symbols[..steps.Count].Select(char.ToString))}");
        file.Lines(cells.Select((row, from) => $"    [{symbols[from]}]{Padded(row)}"));
        file.Line("  ;");
    }

    private void WriteAssumptions(TextFile file)
    {
        file.Line("\nBEGIN ASSUMPTIONS;\n  OPTIONS DEFTYPE=UNORD;");
        var types = new List<string>();
        IReadOnlyList<ColumnRange> ordered = sheet.OrderedColumns;
        if (ordered.Count > 0)
        {
            types.Add(Assign("ORD", ordered));
        }

        foreach ((DataKind kind, Steps steps) in columnSteps)
        {
            string name = $"{kind.ToString().ToLowerInvariant()}_changes";
            WriteUserType(file, name, kind.Symbols, steps);
            types.Add(Assign(name, sheet.ColumnsOf(block => block.Kind == kind)));
        }

        foreach (PlacedCharacter placed in sheet.Characters.Where(placed => placed.Character.Steps is not null))
        {
            string name = $"steps_{placed.Column + 1}";
            WriteUserType(file, name, CodedCharacter.Symbols, placed.Character.Steps!);
            types.Add(Assign(name, ColumnList.Of([placed.Column])));
        }

        if (types.Count > 0)
        {
            IEnumerable<ColumnRange> stepped =
                sheet.ColumnsOf(block => block.Kind == DataKind.Stepped || columnSteps.ContainsKey(block.Kind));
            ColumnMask unordered = ColumnMask.FromRanges(sheet.Width, ordered.Concat(stepped)).Invert();
            types.InsertRange(0, unordered.KeptCount > 0 ? [Assign("UNORD", unordered.KeptRanges())] : []);
        }

        WriteList(file, "TYPESET * gleaner =", types);
        WriteList(file, "WTSET * gleaner =", sheet.Weighted
            .GroupBy(weighted => weighted.Weight, weighted => weighted.Column)
            .Select(columns =>
                Assign(columns.Key.ToString("0.#########", CultureInfo.InvariantCulture), ColumnList.Of(columns))));
        ColumnMask excluded = ColumnMask.FromRanges(sheet.Width, sheet.ResultRuns().Select(run => run.Columns))
            .Invert();
        if (excluded.KeptCount > 0)
        {
            file.Line($"  EXSET * gleaner = {NexusText.Ranges(excluded.KeptRanges())};");
        }

        file.Line("END;");
    }
}
