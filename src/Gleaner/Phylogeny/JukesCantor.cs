using Gleaner.Alignments;

namespace Gleaner.Phylogeny;

/// <summary>The correction of Jukes and Cantor (1969) for changes that later ones hide.</summary>
internal static class JukesCantor
{
    // Beyond this part of the way to random rows, the curve goes on as a straight line, so that it stays finite.
    private const float Bend = 0.8f;

    /// <summary>The changes to a site between two rows that differ at a share of their sites.</summary>
    public static float Distance(float share, SequenceType type)
    {
        float ofRandomRows = 1 - (1f / Alphabet.Of(type).Size);
        float saturation = share / ofRandomRows;
        return ofRandomRows
            * ((Math.Max(0, saturation - Bend) / (1 - Bend)) - MathF.Log(1 - Math.Min(saturation, Bend)));
    }
}
