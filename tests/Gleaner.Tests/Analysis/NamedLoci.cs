namespace Gleaner.Tests.Analysis;

/// <summary>Small loci for tests in which only the headers matter.</summary>
internal static class NamedLoci
{
    /// <summary>Writes g1, g2 and so on into a new folder. Each list of headers is divided by " / ".</summary>
    public static string Write(Scratch scratch, params string[] headers)
    {
        string folder = $"loci-{Directory.GetDirectories(scratch.Folder).Length}";
        foreach ((int locus, string[] names) in headers.Select(list => list.Split(" / ")).Index())
        {
            var random = new Random(locus);
            string[] rows = Evolved.Rows(random, Evolved.Dna(random, 40), names.Length, _ => 0.05);
            scratch.Write($"{folder}/g{locus + 1}.fasta", Evolved.Fasta(rows, row => names[row]));
        }

        return scratch[folder];
    }

    public static FinishedRun Run(Scratch scratch, params string[] arguments) =>
        FinishedRun.Of(scratch, ["run", .. arguments]);

    /// <summary>The taxa in the order of their first appearance.</summary>
    public static string TaxaOf(FinishedRun run) =>
        string.Join(" / ", run.Loci.SelectMany(locus => run.Treated(locus).Keys).Distinct());
}
