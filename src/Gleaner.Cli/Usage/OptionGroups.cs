namespace Gleaner.Cli.Usage;

/// <summary>Where each option stands in the help, and which ones a newcomer sees first.</summary>
internal static class OptionGroups
{
    /// <summary>The heading of the options that no group names.</summary>
    public const string Ungrouped = "Other options";

    /// <summary>The groups in the order of the help. A name that ends in * stands for all that begin so.</summary>
    public static readonly (string Title, string Options)[] All =
    [
        ("Output", "--out --to --for --gene-trees --split --per-locus --force --width --strict-names "
            + "--update-coordinates --taxon-names"),
        ("Method", "--mask --across --strictness --regions --treat --trim --method --recode --positions"),
        ("Aligning", "--align --mafft --mafft-strategy --keep-strands --edits"),
        ("Overruling", "--outgroup --protect"),
        ("Trees", "--fast --support --against --no-concatenated --batch --iqtree --astral"),
        ("Input", "--type --format --from-distances --partitions --include-excluded --drop-excluded"),
        ("Taxa and loci",
            "--taxon --taxon-table --copies --min-taxa --min-loci --min-columns --min-informative --best-loci "
            + "--drop-rows --skip-bad-loci --too-small"),
        ("Further files", "--html --removed --map --scores --tests --stretches --name-map --weights-file "
            + "--ledger --suspects --multiqc"),
        ("Tree programs", "--dna-model --protein-model --code-model --column-step-matrix"),
        ("Finding regions", "--flank-* --min-region --ignore-structure"),
        ("Trimming", "--max-entropy --matrix --window --no-merge --min-p --gblocks"),
        ("Column filters", "--max-gaps --unknown-as-gaps --reference --informative --variable --keep-columns "
            + "--drop-columns --drop-inserts --min-block --ends-only"),
        ("Sequence filters", "--min-row-length --residue-overlap --row-overlap"),
        ("Codons", "--frame --codon-partitions --codons --genetic-code --dna --allow-mismatches --mask-stops "
            + "--clean-codons"),
        ("PICS-Ord", "--states --axes --weights --landmarks"),
        ("Distances", "--model --free-end-gaps --branch-length --ratio --indel-* --avgaln --cost-*"),
        ("INAASE", "--max-states --step-*"),
        ("General", "--threads --quiet --verbose --help --help-all --version"),
    ];

    /// <summary>What the short help of a command describes. Null where it describes all.</summary>
    public static string? CommonIn(string command) => command switch
    {
        "run" => "--out --for --force --gene-trees --mask --outgroup --protect --regions --treat --trim --type "
            + "--taxon --partitions --min-taxa --skip-bad-loci --align",
        "clean" => "--out --to --force --mask --outgroup --protect --type --min-taxa --skip-bad-loci --too-small "
            + "--stretches --map --ledger --suspects --multiqc",
        "concat" => "--out --for --force --gene-trees --across --outgroup --taxon --min-taxa --drop-rows "
            + "--skip-bad-loci",
        "trim" => "--out --to --force --method --type --html --max-entropy --max-gaps --codons",
        "code" => "--out --force --method --type --states",
        "distances" => "--out --force --type --model --free-end-gaps",
        _ => null,
    };

    /// <summary>The group of an option, the entry that names it there, and that entry's place in the group.</summary>
    public static (string Title, string Entry, int Rank) Of(string option) => All
        .SelectMany(group => group.Options.Split(' ').Select((entry, rank) => (group.Title, Entry: entry, rank)))
        .FirstOrDefault(place => Names(place.Entry, option), (Title: Ungrouped, Entry: option, rank: 0));

    /// <summary>The heading of an option in one command, since <c>--reference</c> has two meanings.</summary>
    public static string TitleIn(string command, string option) =>
        Of((command, option) is ("trees", "--reference") ? "--against" : option).Title;

    private static bool Names(string entry, string option) =>
        entry is [.. var start, '*'] ? option.StartsWith(start, StringComparison.Ordinal) : entry == option;
}
