using System.Globalization;
using System.Text.RegularExpressions;
using Gleaner.Alignments;

namespace Gleaner.Evaluation.Across;

/// <summary>What a command printed, and the processor time that it took when it was run.</summary>
internal sealed record TimedJob(string Output, double Seconds)
{
    public static TimedJob Run(string command, params (string Name, string Text)[] files)
    {
        // The shell's last two lines are its own times and its children's, as in 0m1.5s 0m0.1s.
        string[] lines = new Job($"{command}; echo; times", files).Answer().TrimEnd().Split('\n');
        static double Number(Group text) => double.Parse(text.Value, CultureInfo.InvariantCulture);
        double seconds = Regex.Matches(lines[^1], "([0-9]+)m([0-9.]+)s")
            .Sum(time => (60 * Number(time.Groups[1])) + Number(time.Groups[2]));
        return new TimedJob(string.Join('\n', lines[..^2]), seconds);
    }

    /// <summary>IQ-TREE's fast search under one GTR+G or LG+G.</summary>
    public static TimedJob IqTree(Alignment locus)
    {
        string model = locus.Type == SequenceType.Dna ? "DNA -m GTR+F+G" : "AA -m LG+G";
        return Run(
            $"iqtree2 -s in.fasta -st {model} -fast -keep-ident -T 1 -seed 1 --prefix tree --quiet >&2; "
                + "cat tree.treefile",
            ("in.fasta", Fasta.Text(RealLoci.Matrix.WithoutEmptyRows(locus))));
    }
}
