using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>
/// Tells the stretches that are only wrongly paired from those that are wrong. The first keep their residues.
/// </summary>
internal static class SoundStretch
{
    // A shift by this many residues or fewer is tried, and must then match the nearest row this well.
    private const int LongestShift = 2;
    private const float MatchedWhenShifted = 0.85f;
    private const int ShortestShifted = 8;

    // A short stretch of two twins may differ by a substitution or two.
    private const float ChanceDifference = 0.025f;

    // To make unrelated residues match, an aligner needs far more than one indel in so many columns.
    private const int ColumnsForEachIndel = 60;
    private const float ErrorsBeyondChance = 4;
    private const float FarChange = 0.15f;

    // A row that is this many depths of the others' tree from its nearest is taken for a paralogue.
    private const float MostDepths = 9;

    /// <summary>
    /// Whether a stretch is only as far as the rest of its row, and matches beyond chance without an aligner's help.
    /// </summary>
    public static bool IsEvenlyFar(
        Suspect suspect, byte[] row, List<byte[]> others, SequenceType type, MaskSettings settings)
    {
        if ((!suspect.IsOfForeignBranch && suspect.ExpectedChange < FarChange)
            || NearestThere(suspect, row, others) is not { } nearest)
        {
            return false;
        }

        Range columns = suspect.Start..suspect.End;
        (float inside, float outside, int shared) = Differences(suspect, row, nearest);
        float chance = Chance(type);
        return inside <= settings.Faster * outside
            && ColumnsForEachIndel * Indels(row.AsSpan(columns), nearest.AsSpan(columns)) <= shared
            && 1 - inside >= chance + (ErrorsBeyondChance * MathF.Sqrt(chance * (1 - chance) / shared))
            && Distance(row, nearest, type) <= MostDepths * Depth(nearest, others, type);
    }

    /// <summary>Whether the aligner merely shifted the stretch, or had no row near enough to align it with.</summary>
    public static bool IsMisaligned(
        Suspect suspect, byte[] row, List<byte[]> others, SequenceType type, MaskSettings settings)
    {
        if (suspect.IsOfForeignBranch)
        {
            return false;
        }

        // Most of an insertion or of a longer end faces no other row, so nothing contradicts it.
        if (NearestThere(suspect, row, others) is not { } nearest)
        {
            return true;
        }

        ReadOnlySpan<byte> own = row.AsSpan(suspect.Start..suspect.End);
        ReadOnlySpan<byte> other = nearest.AsSpan(suspect.Start..suspect.End);
        if (IsShifted(WithoutGaps(own), WithoutGaps(other)))
        {
            return true;
        }

        // An aligner that guesses opens gaps, and so makes more residues match than chance would.
        return suspect.ExpectedChange >= settings.Unalignable
            && Indels(own, other) >= settings.FewestIndels
            && 1 - Differences(suspect, row, nearest).Inside >= Chance(type) + settings.Guessed;
    }

    /// <summary>
    /// Whether two rows have inherited a stretch: they are about as alike in it as outside it. A guide tree also joins
    /// rows that are merely wrong in the same place.
    /// </summary>
    public static bool IsInherited(Suspect suspect, byte[] row, byte[] relative, MaskSettings settings)
    {
        (float inside, float outside, _) = Differences(suspect, row, relative);
        return !suspect.IsOfForeignBranch && inside <= settings.Inherited * (outside + ChanceDifference);
    }

    private static float Distance(byte[] row, byte[] other, SequenceType type) =>
        JukesCantor.Distance(EncodedRows.Difference(row, other), type);

    /// <summary>Half the distance to the farther rows, which lie on the other side of the root.</summary>
    private static float Depth(byte[] row, List<byte[]> others, SequenceType type)
    {
        float[] distances = [.. others.Select(other => Distance(row, other, type)).Order()];
        return distances[3 * distances.Length / 4] / 2;
    }

    private static float Chance(SequenceType type) => 1f / Alphabet.Of(type).Size;

    private static (float Inside, float Outside, int Shared) Differences(Suspect suspect, byte[] row, byte[] other)
    {
        (int shared, int differing) = EncodedRows.Compare(row, other);
        (int sharedInside, int differingInside) = EncodedRows.CompareIn(row, other, suspect.Start, suspect.End);
        return (
            sharedInside == 0 ? 1 : (float)differingInside / sharedInside,
            (differing - differingInside + 0.5f) / (shared - sharedInside + 1),
            sharedInside);
    }

    /// <summary>The nearest of the rows that have a residue beside half of the stretch's, or more.</summary>
    private static byte[]? NearestThere(Suspect suspect, byte[] own, List<byte[]> others)
    {
        int Beside(byte[] row) => EncodedRows.CompareIn(own, row, suspect.Start, suspect.End).Shared;
        int held = Beside(own);
        (byte[]? nearest, float least) = (null, float.MaxValue);
        foreach (byte[] row in others)
        {
            if (2 * Beside(row) >= held && EncodedRows.Difference(own, row) is var difference && difference < least)
            {
                (nearest, least) = (row, difference);
            }
        }

        return nearest;
    }

    private static ReadOnlySpan<byte> WithoutGaps(ReadOnlySpan<byte> cells)
    {
        (var residues, int count) = (new byte[cells.Length], 0);
        foreach (byte cell in cells)
        {
            residues[count] = cell;
            count += cell > 0 ? 1 : 0;
        }

        return residues.AsSpan(0, count);
    }

    private static bool IsShifted(ReadOnlySpan<byte> own, ReadOnlySpan<byte> other)
    {
        for (int shift = -LongestShift; shift <= LongestShift; shift++)
        {
            float needed = Math.Max(ShortestShifted, MatchedWhenShifted * (own.Length - Math.Abs(shift)));
            (int first, int end) = (Math.Max(0, -shift), Math.Min(own.Length, other.Length - shift));
            int matches = end - first;
            for (int i = first; i < end && matches >= needed; i++)
            {
                matches -= own[i] == other[i + shift] ? 0 : 1;
            }

            if (matches >= needed)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The runs of columns that just one of two rows fills.</summary>
    private static int Indels(ReadOnlySpan<byte> own, ReadOnlySpan<byte> other)
    {
        (int count, int last) = (0, 0);
        for (int column = 0; column < own.Length; column++)
        {
            if (own[column] > 0 || other[column] > 0)
            {
                int side = Math.Sign(own[column]) - Math.Sign(other[column]);
                count += side != 0 && side != last ? 1 : 0;
                last = side;
            }
        }

        return count;
    }
}
