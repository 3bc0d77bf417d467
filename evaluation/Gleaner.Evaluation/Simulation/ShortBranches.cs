namespace Gleaner.Evaluation.Simulation;

/// <summary>
/// Importance sampling of inner branches. Trees go wrong at the short ones, so a data set with more of them tells more.
/// </summary>
/// <param name="Share">The share of the inner branches that are shortened.</param>
/// <param name="Scale">The factor on their lengths.</param>
internal sealed record ShortBranches(double Share = 0.35, double Scale = 0.25)
{
    public double Factor(Random random) => random.NextDouble() < Share ? Scale : 1;

    /// <summary>How much commoner a branch is in a usual tree, given its length over the usual mean.</summary>
    public double Weight(double length) =>
        1 / (1 - Share + (Share * Math.Exp(2 * length * (1 - (1 / Scale))) / (Scale * Scale)));
}
