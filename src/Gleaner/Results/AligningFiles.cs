using Gleaner.Aligning;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Trimming;
using static Gleaner.Prose;

namespace Gleaner.Results;

/// <summary>What a result holds and says of aligning and of codons, beside the treated loci.</summary>
internal static class AligningFiles
{
    private static readonly Citation Mafft = new(
        "Katoh and Standley 2013",
        "Katoh K, Standley DM (2013) MAFFT multiple sequence alignment software version 7: improvements in "
        + "performance and usability. Molecular Biology and Evolution 30:772-780.");

    /// <summary>Writes a locus into <c>aligned/</c> if it was aligned here, and <c>codons/</c> on request.</summary>
    public static void Write(LocusResult locus, string folder)
    {
        void Put(Alignment alignment, string subfolder)
        {
            string place = Directory.CreateDirectory(Path.Join(folder, subfolder)).FullName;
            using FileStream file = NewFile.Create(Path.Join(place, locus.Name + ".fasta"));
            TreatedFasta.Write(alignment, file);
        }

        if (locus.Aligning is not null)
        {
            Put(locus.Alignment.WithRows(locus.Headers, locus.Alignment.Rows), "aligned");
        }

        if (locus.Options.CleanCodons
            && CleanCodons.Of(locus.Alignment, locus.Columns, locus.Frames) is { RowCount: > 0 } codons)
        {
            Put(codons.WithRows(SafeNames.Assign(codons.Names, IsPlain, int.MaxValue), codons.Rows), "codons");
        }
    }

    public static bool HasEdits(GleaningResult result) => result.Loci.Any(locus => locus.Aligning?.Edits is [_, ..]);

    public static void WriteEdits(GleaningResult result, TextWriter text) =>
        AligningRecord.WriteTable(result.Loci.Select(locus => (locus.Name, locus.Aligning)), text);

    /// <summary>The sentences for <c>methods.txt</c>.</summary>
    public static IEnumerable<string> Sentences(IReadOnlyList<LocusResult> loci, References references)
    {
        string Of(int count) => loci.Count == 1 ? "" : $" of {Count(count, "locus", "loci")}";

        AligningRecord[] records = [.. loci.Select(locus => locus.Aligning).OfType<AligningRecord>()];
        if (records.Sum(record => record.Turned().Count()) is > 0 and int turned)
        {
            yield return $"Of the sequences, {Were(turned)} given on the other strand, and reverse-complemented.";
        }

        foreach (((string? version, string flags, int? code, bool wasAligned), int count) in records
            .Where(record => record.Version is not null)
            .CountBy(record => (record.Version, record.Flags, record.Code, record.WasAligned)))
        {
            string what = wasAligned ? $"The reversed sequences{Of(count)} were aligned to the others"
                : code is null ? $"The sequences{Of(count)} were aligned"
                : $"The coding DNA{Of(count)} was aligned by its translation under genetic code {code}";
            yield return $"{what} with MAFFT {version} ({references.Cite(Mafft)}; {flags}).";
        }

        if (records.Sum(record => record.Shifted().Count()) is > 0 and int shifted)
        {
            yield return $"In {Count(shifted, "sequence")} with a frameshift, gaps completed the broken codon.";
        }

        if (loci.Count(locus => locus.IsDnaOfProtein) is > 0 and int proteins)
        {
            yield return $"The amino acids{Of(proteins)} were treated as follows, and then replaced by their codons.";
        }
    }

    // Both programs match these names with those in a Newick tree.
    private static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || letter == '_';
}
