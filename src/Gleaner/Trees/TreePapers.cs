namespace Gleaner.Trees;

/// <summary>The papers of the programs and methods that build the trees.</summary>
internal static class TreePapers
{
    public static Citation IqTree2 => new(
        "Minh et al. 2020b",
        "Minh BQ, Schmidt HA, Chernomor O, Schrempf D, Woodhams MD, von Haeseler A, Lanfear R (2020b) IQ-TREE 2: new "
        + "models and efficient methods for phylogenetic inference in the genomic era. Molecular Biology and "
        + "Evolution 37:1530-1534.");

    public static Citation IqTree3 => new(
        "Wong et al. 2026",
        "Wong TKF, Ly-Trong N, Ren H, et al. (2026) IQ-TREE 3: phylogenomic inference software using complex "
        + "evolutionary models. Molecular Biology and Evolution, msag117. doi:10.1093/molbev/msag117");

    public static Citation Partitions => new(
        "Chernomor et al. 2016",
        "Chernomor O, von Haeseler A, Minh BQ (2016) Terrace aware data structure for phylogenomic inference from "
        + "supermatrices. Systematic Biology 65:997-1008.");

    public static Citation ModelFinder => new(
        "Kalyaanamoorthy et al. 2017",
        "Kalyaanamoorthy S, Minh BQ, Wong TKF, von Haeseler A, Jermiin LS (2017) ModelFinder: fast model selection "
        + "for accurate phylogenetic estimates. Nature Methods 14:587-589.");

    public static Citation UltrafastBootstrap => new(
        "Hoang et al. 2018",
        "Hoang DT, Chernomor O, von Haeseler A, Minh BQ, Vinh LS (2018) UFBoot2: improving the ultrafast bootstrap "
        + "approximation. Molecular Biology and Evolution 35:518-522.");

    public static Citation Alrt => new(
        "Guindon et al. 2010",
        "Guindon S, Dufayard JF, Lefort V, Anisimova M, Hordijk W, Gascuel O (2010) New algorithms and methods to "
        + "estimate maximum-likelihood phylogenies: assessing the performance of PhyML 3.0. Systematic Biology "
        + "59:307-321.");

    public static Citation Concordance => new(
        "Minh et al. 2020a",
        "Minh BQ, Hahn MW, Lanfear R (2020a) New methods to calculate concordance factors for phylogenomic datasets. "
        + "Molecular Biology and Evolution 37:2727-2733.");

    public static Citation Aster => new(
        "Zhang et al. 2025",
        "Zhang C, Nielsen R, Mirarab S (2025) ASTER: a package for large-scale phylogenomic reconstructions. "
        + "Molecular Biology and Evolution, msaf172. doi:10.1093/molbev/msaf172");

    public static Citation WeightedAstral => new(
        "Zhang and Mirarab 2022",
        "Zhang C, Mirarab S (2022) Weighting by gene tree uncertainty improves accuracy of quartet-based species "
        + "trees. Molecular Biology and Evolution, msac215. doi:10.1093/molbev/msac215");

    public static Citation AstralPro => new(
        "Zhang et al. 2020",
        "Zhang C, Scornavacca C, Molloy EK, Mirarab S (2020) ASTRAL-Pro: quartet-based species-tree inference despite "
        + "paralogy. Molecular Biology and Evolution 37:3292-3307. doi:10.1093/molbev/msaa139");

    public static Citation Astral3 => new(
        "Zhang et al. 2018",
        "Zhang C, Rabiee M, Sayyari E, Mirarab S (2018) ASTRAL-III: polynomial time species tree reconstruction from "
        + "partially resolved gene trees. BMC Bioinformatics 19(Suppl 6):153.");

    public static Citation LocalPosterior => new(
        "Sayyari and Mirarab 2016",
        "Sayyari E, Mirarab S (2016) Fast coalescent-based computation of local branch support from quartet "
        + "frequencies. Molecular Biology and Evolution 33:1654-1668.");
}
