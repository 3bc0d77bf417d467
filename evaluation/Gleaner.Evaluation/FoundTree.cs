using System.Globalization;

namespace Gleaner.Evaluation;

/// <summary>A tree in Newick, and the processor time that IQ-TREE took for it; 0 where it did not run.</summary>
internal sealed record FoundTree(string Newick, double Seconds = 0)
{
    /// <summary>Runs IQ-TREE on one core. The time is stored with the tree.</summary>
    public static FoundTree ByIqTree(string arguments, params (string Name, string Text)[] files)
    {
        string[] lines = new Job(
            $"ulimit -v 4000000; timeout 3600 iqtree2 {arguments} -keep-ident -T 1 -seed 1 --prefix tree --quiet >&2; "
                + @"cat tree.treefile; sed -n 's/^Total CPU time used: \([0-9.]*\).*/\1/p' tree.log",
            files).Answer().Split('\n');
        return new(lines[0], double.Parse(lines[1], CultureInfo.InvariantCulture));
    }
}
