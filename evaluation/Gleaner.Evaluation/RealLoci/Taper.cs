using Gleaner.Alignments;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>The original TAPER (Zhang et al. 2021), whose script GLEANER_TAPER names.</summary>
internal static class Taper
{
    private const string Mark = "#locus\n";

    public static bool IsThere =>
        File.Exists(Environment.GetEnvironmentVariable("GLEANER_TAPER")) && Job.IsOnPath("julia");

    /// <summary>Masks loci of one type in one call, since Julia takes longer to start than to mask a locus.</summary>
    public static IEnumerable<Alignment> Mask(Alignment[] loci)
    {
        SequenceType type = loci[0].Type;
        string unknown = type == SequenceType.Dna ? "N" : "X";
        string answer = new Job(
            $"julia \"$GLEANER_TAPER\" -l -m {unknown} -a {unknown} list >&2; "
                + $"for i in $(seq 0 {loci.Length - 1}); do echo '{Mark.TrimEnd()}'; cat $i.out; done",
            [
                ("list", string.Concat(loci.Select((_, i) => $"{i}.in\n{i}.out\n"))),
                .. loci.Select((locus, i) => ($"{i}.in", Fasta.Text(locus))),
            ]).Answer();
        return answer.Split(Mark, StringSplitOptions.RemoveEmptyEntries).Select(fasta => Fasta.Parse(fasta, type));
    }
}
