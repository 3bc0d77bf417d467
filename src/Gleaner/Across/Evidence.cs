namespace Gleaner.Across;

/// <summary>
/// The signs of a wrong row, each roughly in standard errors. A length of x, in a row where a distance of 1 is n
/// changes, has a variance of x / n from counting them; rates and gene trees that truly differ add to that.
/// </summary>
internal sealed class Evidence
{
    /// <summary>Taxa count as distant from this part of the mean distance on.</summary>
    public const float Distant = 0.5f;

    /// <summary>The error of a length beyond that of counting changes, as a part of the mean distance.</summary>
    public const float Tolerance = 0.1f;

    // Twins differ by less than this part of what is expected.
    private const float TwinShare = 0.06f;

    private const float MostForDuplicate = 3.5f;

    public Evidence(ScaledLocus locus, int row, Placement place, int[] rows, Discordance discordance)
    {
        (Row, Place, Nearest) = (row, place, locus.Nearest(row, rows));
        float changes = locus.Changes[row];

        // A misplaced row gains as much by its move as the other loci put in its way. Both must be long.
        float gain = Math.Max(0, place.AtHome - place.AtBest);
        float counted = gain + place.Path + (0.2f * place.AtBest);
        Moved = 2 * MathF.Sqrt(gain * place.Path / ((counted / changes) + Square(Tolerance))) / discordance.OfTrees;

        // A branch's rate varies among loci by a factor, so a long branch is given more room.
        float excess = place.AtBest - place.Usual;
        Far = excess / MathF.Sqrt((place.AtBest / changes) + Square(0.2f + (0.5f * place.Usual)));
        IsFarBeyondDoubt = excess >= 1;
        Misfit = Moved + (Math.Abs(place.AtHome - place.Usual)
            / MathF.Sqrt(((place.AtHome + place.Usual) / 2 / changes) + Square(0.1f + (0.3f * place.Usual)))
            / discordance.OfTrees);

        Twin = AsTwin(locus, rows) / discordance.OfTwins;
        Duplicate = AsDuplicate(locus, rows) / discordance.OfDuplicates;
        Nearest = Duplicate > Twin ? locus.Duplicates.OnlyOneOf(row) : Nearest;
    }

    public int Row { get; }

    public Placement Place { get; }

    /// <summary>The row that is nearest to it here.</summary>
    public int Nearest { get; }

    /// <summary>That it belongs in another place.</summary>
    public float Moved { get; }

    /// <summary>That its branch is too long wherever it is put.</summary>
    public float Far { get; }

    /// <summary>That it is all but the same as the row of a distant taxon.</summary>
    public float Twin { get; }

    /// <summary>That it is that row letter for letter.</summary>
    public float Duplicate { get; }

    public float Near => Math.Max(Twin, Duplicate);

    public float Score => Math.Max(Moved, Math.Max(Far, Near));

    /// <summary>How badly it fits its own taxon's place, with a branch that is too long or too short.</summary>
    public float Misfit { get; }

    /// <summary>Whether its branch is longer than usual by the mean distance between two taxa.</summary>
    public bool IsFarBeyondDoubt { get; }

    private static float Square(float value) => value * value;

    private float LeastOfOthers(float[] distances, int[] rows)
    {
        float least = float.MaxValue;
        foreach (int other in rows)
        {
            least = other != Row && other != Nearest ? float.MinNative(least, distances[other]) : least;
        }

        return least;
    }

    /// <summary>
    /// Where the loci vary little, distant taxa often agree in all the sites that they share. They seldom agree in
    /// their gaps and ends too. That alone is never enough to mask a row.
    /// </summary>
    private float AsDuplicate(ScaledLocus locus, int[] rows)
    {
        int other = locus.Duplicates.OnlyOneOf(Row);
        if (other < 0 || locus.Usual[Row][other] < Distant || !rows.Contains(other))
        {
            return 0;
        }

        float withoutChange = MathF.Exp(-locus.Usual[Row][other] * locus.Changes[Row]);
        float chance = Math.Max(locus.Duplicates.AmongDistant, withoutChange);

        // This is about the number of standard errors that has the same chance.
        return Math.Clamp(MathF.Sqrt(-2 * MathF.Log(chance)) - 0.65f, 0, MostForDuplicate);
    }

    private float AsTwin(ScaledLocus locus, int[] rows)
    {
        (float here, float usual) = (locus.Here[Row][Nearest], locus.Usual[Row][Nearest]);
        if (usual < Distant || here >= TwinShare * usual)
        {
            return 0;
        }

        // Where errors make most of a pair's usual distance, its clean rows are alike in many loci. But two rows that
        // differ from all others share their errors too, unless their taxa are each other's closest relatives.
        bool areRelatives = usual < 1.2f * LeastOfOthers(locus.Usual[Row], rows);
        float apart = areRelatives ? 0 : LeastOfOthers(locus.Here[Row], rows);
        float expected = Math.Min(usual, 3 * Math.Max(locus.Closest(Row, Nearest), apart));
        float shared = Math.Min(locus.Changes[Row], locus.Changes[Nearest]);
        return here < TwinShare * expected
            ? (expected - here) / MathF.Sqrt((expected / shared) + Square(0.15f * expected))
            : 0;
    }
}
