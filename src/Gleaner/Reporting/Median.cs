namespace Gleaner.Reporting;

internal static class Median
{
    /// <summary>The middle one of the known values, or the lower of two; NaN where there is none.</summary>
    public static double Of(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Order().ToArray() is [_, ..] known ? known[(known.Length - 1) / 2] : double.NaN;
}
