using Gleaner.Alignments;
using static System.FormattableString;

namespace Gleaner.Trimming;

/// <summary>What the methods of a paper say of one trimming rule, with each setting that changes the result.</summary>
internal sealed class TrimPhrases(TrimRule rule, Alignment alignment, TrimOptions options, References references)
{
    public static Citation TrimAl => new(
        "Capella-Gutiérrez et al. 2009",
        "Capella-Gutiérrez S, Silla-Martínez JM, Gabaldón T (2009) trimAl: a tool for automated alignment trimming in "
        + "large-scale phylogenetic analyses. Bioinformatics 25:1972-1973. doi:10.1093/bioinformatics/btp348");

    public static Citation ClipKit => new(
        "Steenwyk et al. 2020",
        "Steenwyk JL, Buida TJ, Li Y, Shen XX, Rokas A (2020) ClipKIT: a multiple sequence alignment trimming "
        + "software for accurate phylogenomic inference. PLoS Biology 18:e3001007. doi:10.1371/journal.pbio.3001007");

    private static Citation Gblocks => new(
        "Castresana 2000",
        "Castresana J (2000) Selection of conserved blocks from multiple alignments for their use in phylogenetic "
        + "analysis. Molecular Biology and Evolution 17:540-552. doi:10.1093/oxfordjournals.molbev.a026334");

    private static Citation RelaxedGblocks => new(
        "Talavera and Castresana 2007",
        "Talavera G, Castresana J (2007) Improvement of phylogenies after removing divergent and ambiguously aligned "
        + "blocks from protein sequence alignments. Systematic Biology 56:564-577. doi:10.1080/10635150701472164");

    public static string Percent(double share) => Invariant($"{(decimal)share * 100:0.############}%");

    public string Stationary() => "removed until no pair of sequences differed in composition "
        + Invariant($"(p > {options.MinPValue} in the test of ")
        + $"{references.Cite(Citation.Stuart)}; {references.Cite(Citation.Bmge)})";

    public string Entropy()
    {
        IEnumerable<string> matrices = alignment.Segments
            .Where(segment => segment.Type != SequenceType.Standard)
            .Select(segment => options.Codons is null ? segment.Type : SequenceType.Protein)
            .Select(type => $"matrix {SimilarityMatrix.For(type, options.Matrix).Name}")
            .Distinct();
        return $"trimmed by the entropy method of BMGE ({references.Cite(Citation.Bmge)}; "
            + Invariant($"{string.Join(" and ", matrices)}, threshold {options.MaxEntropy}, window {options.Window}")
            + (options.MergeRegions ? ")" : ", without merging conserved regions)");
    }

    public string Rules(Citation citation)
    {
        string[] words = TrimMethodWords.Of(options.Methods & rule.Methods).Split(',');
        return $"trimmed by the {Prose.List(words)} rule{(words.Length > 1 ? "s" : "")} of {rule.Program} "
            + $"({references.Cite(citation)})";
    }

    public string Blocks()
    {
        GblocksOptions blocks = options.Gblocks;
        string gaps = blocks.Gaps switch
        {
            GblocksGaps.None => "no gaps",
            GblocksGaps.Half => "gaps in up to half the sequences",
            _ => "any gaps",
        };
        return $"trimmed by the method of Gblocks ({references.Cite(Gblocks)}; {references.Cite(RelaxedGblocks)}; "
            + $"conserved positions in {Rows(blocks.ConservedRows ?? 0.5)}, "
            + $"flanks in {(blocks.FlankRows is { } flank ? Rows(flank) : "85% of the sequences")}, "
            + $"at most {blocks.MaxNonconserved} contiguous nonconserved positions, "
            + $"blocks of at least {blocks.MinBlock}, {gaps}{(blocks.UseSimilarity ? "" : ", no similarity matrix")})";

        static string Rows(double rows) => rows switch
        {
            < 1 => $"more than {Percent(rows)} of the sequences",
            1 => "all sequences",
            _ => Invariant($"{rows} sequences"),
        };
    }
}
