namespace Gleaner.Across;

/// <summary>A doubt about a row as its own locus gives it, before it is weighed against all the others.</summary>
/// <param name="Row">The row of the <see cref="ScaledLocus"/>.</param>
/// <param name="Reason">What is wrong with it.</param>
/// <param name="Partner">Another row, or -1.</param>
/// <param name="Score">The evidence, roughly in standard errors.</param>
/// <param name="IsClear">Whether it has a form that true discordance does not give, so that it may be masked.</param>
internal readonly record struct Finding(int Row, Doubt Reason, int Partner, float Score, bool IsClear);
