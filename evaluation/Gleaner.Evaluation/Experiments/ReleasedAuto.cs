using System.Security.Cryptography;
using Gleaner.Alignments;

namespace Gleaner.Evaluation.Experiments;

/// <summary>The default <c>run</c> of an earlier release, whose executable GLEANER_RELEASED names.</summary>
internal static class ReleasedAuto
{
    private const string Mark = "\n#file ";

    private static readonly string? Executable = Environment.GetEnvironmentVariable("GLEANER_RELEASED");

    // Part of the stored answers' key, so that those of one executable are not taken for another's.
    private static readonly Lazy<string> Digest =
        new(() => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Executable!))));

    public static bool IsThere => File.Exists(Executable);

    public static string Infer(Alignment aligned)
    {
        (string Name, string Text)[] files = [.. Files(aligned)
            .Select(file => (file.Name, file.Text.Replace("GTR+F+G", Inference.DnaModel, StringComparison.Ordinal)))];
        return files.Any(file => file.Name is "indels.phy" or "codes.phy")
            ? Inference.Partitioned(files)
            : Inference.IqTree(Fasta.ColumnsIn(files, aligned));
    }

    /// <summary>The files that it writes for IQ-TREE.</summary>
    public static (string Name, string Text)[] Files(Alignment aligned)
    {
        // The locus is named as in today's run, so that equal matrices share their tree.
        string input = $"{aligned.Source ?? "standard_input"}.fasta";
        string answer = new Job(
            $"\"$GLEANER_RELEASED\" run {input} --type {Fasta.TypeOf(aligned)} --for iqtree --threads 1 "
                + "--out result >&2; cd result/iqtree; rm -f run.* *.tsv; "
                + "for file in *; do printf '\\n#file %s\\n' $file; cat $file; done",
            (input, Fasta.Text(aligned)),
            ("executable", Digest.Value)).Answer();
        return [.. answer.Split(Mark, StringSplitOptions.RemoveEmptyEntries)
            .Select(file => file.Split('\n', 2))
            .Select(file => (file[0], file[1]))];
    }
}
