using System.Runtime.CompilerServices;

namespace Gleaner.Across;

/// <summary>
/// One locus beside the others: its distances divided by its rate, and the usual ones of the same rows.
/// </summary>
internal sealed class ScaledLocus
{
    private readonly UsualDistances _usual;
    private readonly int[] _nearestOfAll;

    /// <summary>Keeps the rows whose taxa are compared. The locus must have a rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ScaledLocus(LocusSurvey survey, int index, UsualDistances usual)
    {
        (int[] taxa, float rate) = (usual.TaxaOf(index), usual.Rates[index]);
        int[] rows = [.. Enumerable.Range(0, taxa.Length).Where(row => taxa[row] >= 0)];
        (_usual, SurveyRows, Taxa) = (usual, rows, Array.ConvertAll(rows, row => taxa[row]));
        Rate = rate;
        Changes = Array.ConvertAll(rows, row => survey.Sites[row] * rate);
        Here = Array.ConvertAll(rows, _ => new float[rows.Length]);
        Usual = Array.ConvertAll(rows, _ => new float[rows.Length]);
        for (int a = 0; a < rows.Length; a++)
        {
            (float[] from, float[] found, float[] wanted) = (usual.From(Taxa[a]), Here[a], Usual[a]);
            for (int b = 0; b < a; b++)
            {
                // Where one of the two is unknown the other stands in, so that the pair is no evidence of a fault.
                (float here, float expected) = (survey.Distance(rows[a], rows[b]) / rate, from[Taxa[b]]);
                expected = !float.IsNaN(expected) ? expected : !float.IsNaN(here) ? here : 1;
                here = float.IsNaN(here) ? expected : here;
                (found[b], Here[b][a], wanted[b], Usual[b][a]) = (here, here, expected, expected);
            }
        }

        Duplicates = new Duplicates(Array.ConvertAll(rows, row => survey.Originals[row]), Usual);
        int[] all = AllRows;
        _nearestOfAll = Array.ConvertAll(all, row => FindNearest(row, all));
    }

    public Duplicates Duplicates { get; }

    /// <summary>The changes to a site that make a distance of 1.</summary>
    public float Rate { get; }

    public int RowCount => Taxa.Length;

    public int[] AllRows => [.. Enumerable.Range(0, RowCount)];

    /// <summary>Each row's place in the survey.</summary>
    public int[] SurveyRows { get; }

    /// <summary>Each row's number among the compared taxa.</summary>
    public int[] Taxa { get; }

    /// <summary>For each row, the changes in its sites that make a distance of 1.</summary>
    public float[] Changes { get; }

    public float[][] Here { get; }

    public float[][] Usual { get; }

    /// <inheritdoc cref="UsualDistances.Closest"/>
    public float Closest(int first, int second) => _usual.Closest(Taxa[first], Taxa[second]);

    /// <summary>The usual tree of three or more rows.</summary>
    public BranchSides UsualTree(int[] rows) => new(_usual.Tree, Array.ConvertAll(rows, row => Taxa[row]));

    /// <summary>The one of some rows that is nearest to a row here.</summary>
    public int Nearest(int row, int[] among) =>
        among.Contains(_nearestOfAll[row]) ? _nearestOfAll[row] : FindNearest(row, among);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindNearest(int row, int[] among)
    {
        // Of rows that are equally near, the one that is usually nearest is no sign of a fault.
        (float[] here, float[] usual) = (Here[row], Usual[row]);
        (int nearest, float least) = (-1, float.PositiveInfinity);
        foreach (int other in among)
        {
            if (here[other] <= least && other != row
                && (nearest < 0 || here[other] < least || usual[other] < usual[nearest]))
            {
                (nearest, least) = (other, here[other]);
            }
        }

        return nearest;
    }
}
