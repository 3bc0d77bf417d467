using System.CommandLine;
using Gleaner.Trimming.Bmge;

namespace Gleaner.Cli.Options;

/// <summary>BMGE's flags as help and completion show them. <see cref="BmgeFlags"/> reads them.</summary>
internal static class BmgeHelp
{
    public static Option[] Flags(BmgeVersion version)
    {
        const string Entropy = "Keep columns whose smoothed entropy is under MAX (0.5) and above MIN.";
        Option input = Flag("-i", "FILE", "The alignment.");
        Option window = Flag("-w", "N", "Smooth entropy over this odd number of columns (3).");
        Option page = Flag("-oh", "FILE", "Write a page with the kept columns and the entropy and gap curves.");
        return version == BmgeVersion.One
            ?
            [
                input,
                Flag("-t", "AA|DNA|CODON", "Its type."),
                Flag("-m", "MATRIX", "BLOSUMn (62), DNAPAMn[:RATIO] (100:2), or ID."),
                Flag("-h", "[MIN:]MAX", Entropy),
                Flag("-g", "[ROW:]COLUMN", "Remove columns whose gap share is above COLUMN (0.2), and sequences whose "
                    + "share of gaps and removed columns is ROW (1) or more."),
                Flag("-b", "N", "Remove blocks shorter than this (5)."),
                window,
                Flag("-s", "NO|YES|FAST", "Then remove columns until every pair of sequences passes Stuart's test at "
                    + "5%."),
                Flag("-o", "FILE", "Write the kept columns. Letters may follow, as in -opco12: p PHYLIP, f FASTA or "
                    + "n NEXUS; then aa, dna, co or ry; then positions. pp and nn keep the [taxon] of an NCBI title; "
                    + "ppp, nnn and no letter add the accession."),
                Flag("-c", "FILE", "Write the removed columns, with the same letters."),
                page,
            ]
            :
            [
                input,
                Flag("-t", "AA|NT|CO", "Its type."),
                Flag("-m", "MATRIX", "BLOSUMn (30), DNAPAMn[:RATIO] (180:2), or ID."),
                Flag("-e", "[MIN:]MAX", Entropy),
                Flag("-g", "SHARE", "Remove columns whose gap share is above this (0.5)."),
                Flag("-b", "N", "Remove blocks shorter than this (3)."),
                window,
                new Option<bool>("-v") { Description = "Print each column's scores." },
                Flag("-o", "FILE", "Write the kept columns. Letters may follow, as in -opco12: f FASTA (the default), "
                    + "p PHYLIP or x NEXUS; then aa, nt, co or ry; then positions."),
                page,
            ];
    }

    private static Option<string> Flag(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };
}
