using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>Tells the suspects that are errors from those that are a clade's own history or a variable loop.</summary>
internal static class SuspectChoice
{
    // For a shared stretch to be the wrong one, the other rows there must be this many times as many.
    private const int Majority = 2;

    // A loop is suspect on more than this many other branches, and fewer than this share of the rows end before it.
    private const int OthersInLoop = 2;
    private const float EndedAtLoop = 0.25f;

    /// <summary>The suspects to mask, the strongest first.</summary>
    public static Suspect[] Errors(
        Suspect[] suspects, byte[][] rows, GuideTree tree, Coverage coverage, MaskSettings settings)
    {
        var below = new byte[tree.Root][];
        (Suspect Suspect, byte[] Residues)[] all = Array.ConvertAll(suspects, suspect => (suspect,
            below[suspect.Node] ??= EncodedRows.Residues([.. tree.Leaves(suspect.Node).Select(row => rows[row])])));
        var crowd = new int[coverage.Residues.Length];
        foreach ((Suspect suspect, byte[] own) in all)
        {
            for (int column = suspect.Start; column < suspect.End; column++)
            {
                crowd[column] += Math.Min(own[column], (byte)1);
            }
        }

        return [.. from one in all
                   where tree.Sizes[one.Suspect.Node] <= settings.MostSharing && IsError(one.Suspect, one.Residues)
                   orderby one.Suspect.Score descending
                   select one.Suspect];

        bool IsError(Suspect suspect, byte[] own)
        {
            float columns = 0, inside = 0, outside = 0, others = 0, ended = 0;
            for (int column = suspect.Start; column < suspect.End; column++)
            {
                if (own[column] > 0 && coverage.Residues[column] > own[column])
                {
                    columns++;
                    inside += own[column];
                    outside += coverage.Residues[column] - own[column];
                    others += crowd[column] - 1;
                    ended += coverage.Ended[column];
                }
            }

            bool isFlanked = ended < EndedAtLoop * columns
                && own.AsSpan(..suspect.Start).ContainsAnyExcept((byte)0)
                && own.AsSpan(suspect.End..).ContainsAnyExcept((byte)0);
            bool isLoop = isFlanked
                && others > Math.Max(settings.LoopShare * (inside + outside), OthersInLoop * columns);
            return !isLoop && (suspect.Node < rows.Length || outside >= Majority * inside);
        }
    }
}
