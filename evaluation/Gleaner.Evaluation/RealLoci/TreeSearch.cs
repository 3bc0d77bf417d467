using Gleaner.Alignments;
using Gleaner.Evaluation.RealLoci.Quick;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>How trees are built from a matrix.</summary>
internal enum TreeSearch
{
    /// <summary>IQ-TREE's <c>-fast</c>.</summary>
    IqTree,

    /// <summary>IQ-TREE with the ultrafast bootstrap.</summary>
    Bootstrap,

    /// <summary><see cref="QuickTree"/>, which leaves coded characters out.</summary>
    Quick,
}

internal static class TreeSearches
{
    /// <summary>Too few rows give a star.</summary>
    public static FoundTree Infer(this TreeSearch search, Matrix matrix)
    {
        if (matrix.Columns.RowCount < 4)
        {
            return new($"({string.Join(',', matrix.Columns.Names)});");
        }

        // Gaps and unknown residues are the same to a likelihood, so matrices that differ only so share their tree.
        bool isDna = matrix.Columns.Type == SequenceType.Dna;
        string fasta = Fasta.Text(matrix.Columns).Replace('?', '-').Replace(isDna ? 'N' : 'X', '-');
        if (search == TreeSearch.Quick)
        {
            return new(Job.Stored($"{QuickTree.Version}\0{fasta}", () => QuickTree.Infer(matrix.Columns)));
        }

        // The ultrafast bootstrap needs the full search, which is cut short to keep it affordable.
        string effort = search == TreeSearch.Bootstrap
            ? "-B 1000 -ninit 10 -ntop 5 -nstop 20 -nm 100 -nstep 50"
            : Inference.Fast(matrix.Partitioned);
        string data = matrix.Partitioned.Length > 0 ? "-p partitions.nex"
            : isDna ? "-s in.fasta -st DNA -m GTR+F+G" : "-s in.fasta -st AA -m LG+G";
        return FoundTree.ByIqTree(
            $"{data} {effort}", matrix.Partitioned.Length > 0 ? matrix.Partitioned : [("in.fasta", fasta)]);
    }
}
