namespace Gleaner.Splitting;

/// <summary>Aligns the two ancestors of a join, whose <see cref="JoinSide"/>s have been matched and priced.</summary>
internal interface IPairHmm
{
    /// <summary>Finds the posterior probabilities. False where the odds leave the range of numbers.</summary>
    bool TrySolve(Ancestor first, Ancestor second);

    /// <summary>The probability of a pairing that the input makes.</summary>
    double Posterior(int i, int j);

    /// <summary>Appends the path with the most pairings expected to be right.</summary>
    void Trace(List<Pairing> path);
}
