using System.CommandLine;
using Gleaner.Alignments.Recoding;
using Gleaner.Trimming;

namespace Gleaner.Cli.Options;

/// <summary>The options that choose columns, shared by <c>trim</c> and <c>run</c>.</summary>
internal sealed class TrimmingOptions(string methodOptionName)
{
    private readonly TrimMethodOption _method = new(methodOptionName);
    private readonly RuleOptions _rules = new();

    private readonly Option<string> _matrix = new("--matrix")
    {
        Description = "Similarity of residues: BLOSUM30 to BLOSUM100, auto (a BLOSUM level from the data), "
            + "PAMn or PAMn:RATIO for DNA, identity, or a file. Default: BLOSUM62, or PAM100:2.",
        HelpName = "NAME|FILE",
    };

    private readonly Option<double?> _maxEntropy = new("--max-entropy")
    {
        Description = "A column is conserved under this smoothed entropy, and variable at it. 0 to 1; default 0.5.",
        HelpName = "H",
    };

    private readonly Option<int?> _window = new("--window")
    {
        Description = "Smooth entropy over this odd number of columns. Default 3.",
        HelpName = "N",
    };

    private readonly Option<bool> _noMerge = new("--no-merge")
    {
        Description = "Remove every variable stretch, even one whose neighbourhood is conserved as a whole.",
    };

    private readonly Option<double?> _maxGaps = new("--max-gaps")
    {
        Description = "Remove columns whose share of gaps is above this; a column at it stays. 0 to 1.",
        HelpName = "SHARE",
    };

    private readonly Option<string> _reference = new("--reference")
    {
        Description = "Remove columns where this sequence has a gap.",
        HelpName = "ROW",
    };

    private readonly Option<bool> _informative = new("--informative")
    {
        Description = "Keep only parsimony-informative columns: two residues, each at least twice.",
    };

    private readonly Option<int?> _minBlock = new("--min-block")
    {
        Description = "Remove runs of kept columns shorter than this; a run of this length stays.",
        HelpName = "N",
    };

    private readonly Option<bool> _endsOnly = new("--ends-only")
    {
        Description = "Trim only the two ends: keep all from the first kept column to the last.",
    };

    private readonly Option<double?> _minP = new("--min-p")
    {
        Description = "Stationary trimming ends when every pair of sequences has a p-value above this. Default 0.1.",
        HelpName = "P",
    };

    private readonly Option<double?> _residueOverlap = new("--residue-overlap")
    {
        Description = "For --row-overlap: a position of a sequence overlaps where this share of the other sequences "
            + "has, like it, a residue, a gap or an unknown there. 0 to 1.",
        HelpName = "SHARE",
    };

    private readonly Option<double?> _rowOverlap = new("--row-overlap")
    {
        Description = "Drop sequences whose share of overlapping positions is under this, as trimAl does; a sequence "
            + "at it stays. 0 to 1.",
        HelpName = "SHARE",
    };

    private readonly Option<string> _keepColumns = new("--keep-columns")
    {
        Description = @"Remove all columns but these, counted from 1: 7,10-20,90-. or 3-.\3 or a charset's name.",
        HelpName = "LIST",
    };

    private readonly Option<string> _dropColumns = new("--drop-columns")
    {
        Description = "Remove these columns, written as for --keep-columns.",
        HelpName = "LIST",
    };

    private readonly Option<bool> _dropInserts = new("--drop-inserts")
    {
        Description = "Remove the columns that A2M, A3M or Stockholm marks as insertions to a profile.",
    };

    private readonly Option<bool> _variable = new("--variable")
    {
        Description = "Keep only variable columns: two different residues, ambiguity symbols aside.",
    };

    private readonly Option<bool> _unknownAsGaps = new("--unknown-as-gaps")
    {
        Description = "Count ?, X and N in DNA as gaps when columns are judged. They are written as they came.",
    };

    private readonly Option<bool> _maskStops = new("--mask-stops")
    {
        Description = "Turn stop codons into NNN, and * in protein into X. The frame begins at the first column.",
    };

    private readonly Option<bool> _updateCoordinates = new("--update-coordinates")
    {
        Description = "Move the coordinates in names such as Aus/11-25 to the first and last residue that stay.",
    };

    public IEnumerable<Option> All =>
    [
        _method, _matrix, _maxEntropy, _window, _noMerge, .. _rules.All, _maxGaps, _unknownAsGaps, _reference,
        _informative, _variable, _minBlock, _endsOnly, _keepColumns, _dropColumns, _dropInserts, _residueOverlap,
        _rowOverlap, _minP, _maskStops, _updateCoordinates,
    ];

    /// <summary>The options that only entropy uses.</summary>
    private IEnumerable<Option> OfEntropy => [_matrix, _window, _maxEntropy, _noMerge];

    /// <summary>The user's matrix file, if there is one: an input that no output may replace.</summary>
    public IEnumerable<string> InputFiles(Invocation call) =>
        call.Get(_matrix) is { } text && SimilarityMatrix.FromName(text) is null ? [text] : [];

    /// <summary>The code that the user named, if any.</summary>
    public GeneticCode? Code(Invocation call) => _rules.Code(call);

    /// <param name="call">The call.</param>
    /// <param name="defaults">What holds for the options that are not typed.</param>
    /// <param name="codeIsUsed">Whether the command has a use of its own for <see cref="Code"/>.</param>
    public TrimOptions Read(Invocation call, TrimOptions defaults, bool codeIsUsed = false)
    {
        GeneticCode code = Code(call) ?? GeneticCode.Standard;
        TrimOptions options = _rules.Read(call, defaults) with
        {
            Methods = call.Get(_method) ?? defaults.Methods,
            MaxEntropy = call.Get(_maxEntropy) ?? defaults.MaxEntropy,
            Window = call.Get(_window) ?? defaults.Window,
            MergeRegions = defaults.MergeRegions && !call.Get(_noMerge),
            MaxGaps = call.Get(_maxGaps) ?? defaults.MaxGaps,
            ReferenceRow = call.Get(_reference) ?? defaults.ReferenceRow,
            InformativeOnly = defaults.InformativeOnly || call.Get(_informative),
            MinBlock = call.Get(_minBlock) ?? defaults.MinBlock,
            EndsOnly = defaults.EndsOnly || call.Get(_endsOnly),
            MinPValue = call.Get(_minP) ?? defaults.MinPValue,
            MinOverlap = ReadOverlap(call) ?? defaults.MinOverlap,
            KeepColumns = call.Get(_keepColumns) is { } kept ? new ColumnChoice(kept) : defaults.KeepColumns,
            DropColumns = call.Get(_dropColumns) is { } dropped ? new ColumnChoice(dropped) : defaults.DropColumns,
            DropInserts = defaults.DropInserts || call.Get(_dropInserts),
            VariableOnly = defaults.VariableOnly || call.Get(_variable),
            UnknownAsGaps = defaults.UnknownAsGaps || call.Get(_unknownAsGaps),
            MaskStops = call.Get(_maskStops) ? code : defaults.MaskStops,
            UpdateCoordinates = defaults.UpdateCoordinates || call.Get(_updateCoordinates),
        };
        if (!codeIsUsed && options is { Codons: null, MaskStops: null })
        {
            call.RefuseUnused("without --codons or --mask-stops", _rules.CodeNumber);
        }

        RefuseUnused(call, options);
        return call.Get(_matrix) is { } matrix ? options with { Matrix = ReadMatrix(matrix) } : options;
    }

    private static SimilarityMatrix ReadMatrix(string text)
    {
        if (SimilarityMatrix.FromName(text) is { } named)
        {
            return named;
        }

        using StreamReader file = File.Exists(text)
            ? File.OpenText(text)
            : throw new OptionException(
                $"--matrix takes BLOSUMn, PAMn[:RATIO], identity, auto or a file; found '{text}'");
        return SimilarityMatrix.Read(file, text);
    }

    private RowOverlap? ReadOverlap(Invocation call) => (call.Get(_residueOverlap), call.Get(_rowOverlap)) switch
    {
        (null, null) => null,
        ({ } residue, { } row) => new RowOverlap(residue, row),
        _ => throw new OptionException("--residue-overlap and --row-overlap need each other"),
    };

    private void RefuseUnused(Invocation call, TrimOptions options)
    {
        bool byEntropy = options.Methods.HasFlag(TrimMethods.Entropy);
        bool stationary = options.Methods.HasFlag(TrimMethods.Stationary);
        if (!byEntropy)
        {
            call.RefuseUnused($"without {methodOptionName} entropy", OfEntropy);
        }

        if (!stationary)
        {
            call.RefuseUnused($"without {methodOptionName} stationary", _minP);
        }

        if (!options.Methods.HasFlag(TrimMethods.Gblocks))
        {
            call.RefuseUnused($"without {methodOptionName} gblocks", _rules.Gblocks);
        }

        if (options.InformativeOnly)
        {
            call.RefuseUnused("with --informative", _variable);
        }

        TrimMethods choosing = options.Methods & ~TrimMethods.Stationary;
        bool countsGaps = options is not { MaxGaps: null, ReferenceRow: null, MinOverlap: null }
            || TrimRuleTable.Chosen(options.Methods).Any(rule => rule.TellsGapsFromUnknown);
        if (!countsGaps)
        {
            call.RefuseUnused("where no step tells gaps from unknown symbols", _unknownAsGaps);
        }

        const string Idle = "where no earlier step removes a column";
        if (choosing == TrimMethods.None
            && options is { MaxGaps: null, ReferenceRow: null, InformativeOnly: false, VariableOnly: false })
        {
            call.RefuseUnused(Idle, _endsOnly);
            if (options is { KeepColumns: null, DropColumns: null, DropInserts: false })
            {
                bool removesLater = stationary || options.MinOverlap is not null;
                call.RefuseUnused(Idle, removesLater ? [_minBlock] : [_minBlock, _rules.Codons, _updateCoordinates]);
            }
        }
    }
}
