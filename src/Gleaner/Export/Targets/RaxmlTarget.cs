using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Export.Layout;
using Gleaner.Export.Models;
using Gleaner.Export.Scripts;
using Gleaner.Formats;

namespace Gleaner.Export.Targets;

/// <summary>RAxML 8.</summary>
internal sealed class RaxmlTarget : IGeneTarget
{
    private const int MaxNameLength = 255;
    private const string Reduced = "reduced.";
    private const string Support = "-f a -x 12345 -N 100";

    // The threaded builds take no fewer than 2 threads, and the others ignore the number.
    private const string Always = "-n tree -p 12345 -T 2";

    public string Name => "raxml";

    // The threaded builds come first, since the others would ignore the user's -T.
    public TreeProgram Program { get; } = new(
        "RAxML",
        "RAXML",
        "raxmlHPC-PTHREADS-AVX2 raxmlHPC-PTHREADS-AVX raxmlHPC-PTHREADS-SSE3 raxmlHPC-PTHREADS"
            + " raxmlHPC-AVX2 raxmlHPC-AVX raxmlHPC-SSE3 raxmlHPC raxml");

    public GeneSearch Genes { get; } = new() { Threads = 2 };

    public string? Refusal(MatrixLayout layout, ExportOptions options) =>
        Program.Refusal(layout.Taxa.Count, layout.Blocks.SelectMany(ByOrder).Where(block => !IsOrdered(block, options)))
        ?? new RaxmlModels(layout, options).Refusal();

    public string[] Rename(IReadOnlyList<string> names) => NewickNames(names);

    /// <summary>Names that can stand in a Newick tree without quotes.</summary>
    public static string[] NewickNames(IReadOnlyList<string> names)
    {
        // The limit counts bytes, of which a character beyond ASCII takes up to three.
        bool fit = names.All(name => Ascii.IsValid(name) || Encoding.UTF8.GetByteCount(name) <= MaxNameLength);
        return SafeNames.Assign(
            names,
            symbol => !char.IsWhiteSpace(symbol) && !char.IsControl(symbol) && !":,();[]'".Contains(symbol),
            fit ? MaxNameLength : MaxNameLength / 3);
    }

    public string Write(MatrixLayout layout, TargetFolder folder, ExportOptions options)
    {
        // RAxML's own -K ORDERED will not do: it makes a leap of n states n times as likely as a step.
        var sheet = new Sheet(WithoutUnusedCodes([.. layout.Blocks.SelectMany(ByOrder)
            .Select(block => IsOrdered(block, options) ? AdditiveBinary.Of((CharacterBlock)block) : block)]));
        var models = new RaxmlModels(layout, options);
        HashSet<DataKind> multistate =
            [.. sheet.Blocks.Where(block => block is CharacterBlock { StateCount: > 2 }).Select(block => block.Kind)];
        bool hasGtrCodes = multistate.Contains(DataKind.Ordered) && options.CodeModel == CodeModel.Gtr;
        if (hasGtrCodes && multistate.Contains(DataKind.Morphology))
        {
            folder.Note("the morphology gets GTR as the codes do, since RAxML takes one model for both");
        }

        if (options.ModelOf(DataKind.Dna) is { IsAuto: true } && sheet.Blocks.Any(block => block.Kind == DataKind.Dna))
        {
            folder.Note("RAxML cannot choose a model for DNA, so it gets GTR+G");
        }

        sheet = FillerColumns.Add(sheet, folder);
        HashSet<string> corrected = Ascertainment.Corrected(
            sheet, folder, partition => Ascertainment.IsWanted(partition, options));
        if (models.HasInvariantSites && corrected.Count > 0)
        {
            folder.Note("no correction for unseen constant columns, since RAxML cannot join it with +I");
            corrected.Clear();
        }

        string WriteFiles(string prefix, Sheet columns, bool isCorrected)
        {
            string TypeOf(Partition partition) => (isCorrected && corrected.Contains(partition.Name) ? "ASC_" : "")
                + (partition.Kind.Alphabet is not null ? models.TypeOf(partition.Kind)
                    : multistate.Contains(partition.Kind) ? "MULTI" : "BIN");

            folder.WritePhylip($"{prefix}matrix.phy", columns);
            folder.Write($"{prefix}partitions.txt", columns.Partitions.Select(
                partition => $"{TypeOf(partition)}, {partition.Name} = {ColumnList.ForRaxml(partition.Ranges)}"));
            bool hasWeights = ColumnWeights.WriteFile($"{prefix}weights.txt", columns, folder);
            return $"-s {prefix}matrix.phy -q {prefix}partitions.txt"
                + $" -m {models.Arguments(multistate.Count == 0 ? null : hasGtrCodes ? "GTR" : "MK")}"
                + (isCorrected ? " --asc-corr=lewis" : "") + (hasWeights ? $" -a {prefix}weights.txt" : "");
        }

        Sheet known = corrected.Count > 0 ? new Sheet(sheet.Blocks.Select(block => WithData(block, folder))) : sheet;
        if (known.Width == sheet.Width || folder.IsGene)
        {
            folder.WriteColumnMap(("matrix.phy", known));
            return WriteFiles("", known, isCorrected: corrected.Count > 0);
        }

        folder.Note(
            $"the script runs {Reduced}matrix.phy, which lacks {Prose.Count(sheet.Width - known.Width, "column")}"
            + " without data, since RAxML's correction for unseen constant columns refuses those");
        folder.WriteColumnMap(("matrix.phy", sheet), ($"{Reduced}matrix.phy", known));
        WriteFiles("", sheet, isCorrected: false);
        return WriteFiles(Reduced, known, isCorrected: true);
    }

    public Search SearchOf(MatrixLayout layout, ExportOptions options) => new(
        """
        Builds RAxML_bestTree.tree, replacing an earlier run.
          --support  also builds RAxML_bipartitions.tree, from 100 rapid bootstrap replicates
          -fast      fits the model roughly
        Other arguments go to RAxML and override those below: try -T 8 for threads.
        """,
        $$"""
        if $support; then set -- {{Support}} "$@"; fi
        if $fast; then set -- -e 10 "$@"; fi

        # -D ends a search once its tree barely changes. It goes with no other algorithm, and with no bootstrap.
        case " $*" in *" -f"* | *" -x"* | *" -b"*) ;; *) set -- -D "$@" ;; esac

        # RAxML aborts where the correction for unseen constant columns meets +I, or its very fast search.
        case $* in *GAMMAI* | *CATI* | *"-f E"* | *"-f F"*)
            partitions=${arguments#*-q }
            sed 's/^ASC_//' "${partitions%% *}" >tree.partitions
            set -- -q tree.partitions "$@"
        esac
        start $arguments {{Always}} "$@"
        """,
        $"""
        set stop=-D
        for %%a in (%given%) do for %%o in (-f -x -b) do if "%%~a"=="%%o" set stop=
        if defined support set stop={Support}
        if defined fast set given=-e 10 %given%
        {BatchScript.Start} %arguments% {Always} %stop% %given%
        """,
        new RunFiles(
            "RAxML_bipartitions.tree RAxML_bestTree.tree RAxML_result.tree RAxML_fastTree.tree",
            "RAxML_*.tree RAxML_*.tree.*"))
    {
        Options = [ScriptOption.Support, ScriptOption.Fast],
    };

    private static bool IsOrdered(ColumnBlock block, ExportOptions options) =>
        block.Parts[0].IsOrdered && (block.Kind != DataKind.Ordered || options.CodeModel == CodeModel.Ordered);

    /// <summary>The block's unordered and ordered characters apart, where it has both.</summary>
    private static IEnumerable<ColumnBlock> ByOrder(ColumnBlock block) =>
        block.Parts.GroupBy(part => part.IsOrdered).Select(parts => block.Only([.. parts]));

    /// <summary>The columns in which some cell says something.</summary>
    private static ColumnBlock WithData(ColumnBlock block, TargetFolder folder)
    {
        byte unknown = block.Kind.Alphabet?.Unknown ?? ColumnBlock.Missing;
        int vectors = (block.Width / Vector<byte>.Count) + 1;
        (Vector<byte>[] cells, Vector<byte>[] empty) = (new Vector<byte>[vectors], new Vector<byte>[vectors]);
        Span<byte> isEmpty = MemoryMarshal.AsBytes(empty.AsSpan())[..block.Width];
        isEmpty.Fill(byte.MaxValue);
        for (int row = 0; row < folder.Rows.Count && isEmpty.Contains(byte.MaxValue); row++)
        {
            block.Fill(folder.Rows[row].Taxon, MemoryMarshal.AsBytes(cells.AsSpan())[..block.Width]);
            for (int i = 0; i < vectors; i++)
            {
                empty[i] &= Vector.Equals(cells[i], new Vector<byte>(unknown))
                    | Vector.Equals(cells[i], new Vector<byte>(ColumnBlock.Missing))
                    | Vector.Equals(cells[i], new Vector<byte>((byte)'-'));
            }
        }

        bool[] isKnown = Array.ConvertAll(isEmpty.ToArray(), flag => flag == 0);
        return isEmpty.Contains(byte.MaxValue) ? block.Pick(ColumnMask.Adopt(isKnown).KeptColumns()) : block;
    }

    /// <summary>Numbers unordered codes without holes, since a filler would rule out the correction.</summary>
    private static IEnumerable<ColumnBlock> WithoutUnusedCodes(ColumnBlock[] blocks)
    {
        ulong used = blocks.OfType<CharacterBlock>().Where(block => block.Kind == DataKind.Ordered)
            .SelectMany(block => block.Characters)
            .Aggregate(0UL, (all, character) => all | CharacterBlock.PlainStates(character));
        CodedCharacter Renumbered(CodedCharacter character) => character with
        {
            States = Array.ConvertAll(character.States.ToArray(), state =>
                state == CodedCharacter.Missing ? state : (byte)BitOperations.PopCount(used & ((1UL << state) - 1))),
        };

        return blocks.Select(block => block is CharacterBlock { Kind: DataKind.Ordered } codes
            ? codes with { Characters = [.. codes.Characters.Select(Renumbered)] }
            : block);
    }
}
