using System.Text;
using Gleaner.Alignments;
using Gleaner.Masking;
using Gleaner.Phylogeny;

namespace Gleaner.Tests.Masking;

public sealed class SoundStretchTests
{
    private const string Nearest = "AACCGGTTAACC--GGTTAACCGGTT";

    [Theory]
    [InlineData(1, 0.6)]
    [InlineData(2, 0.5)]
    [InlineData(3, 0.7)]
    public void Evenly_far_outgroups_stay_where_all_sites_change_equally_fast(int outgroups, double change) =>
        Assert.All(Enumerable.Range(1, 5), seed =>
        {
            var locus = new SoundLocus(SequenceType.Dna, seed, columns: 1000, change: 0.07);
            string far = locus.Changed(locus.Root, change);
            for (int row = 0; row < outgroups; row++)
            {
                locus.Put(locus.Changed(far, 0.05), 0, row);
            }

            Assert.Empty(locus.Find());
        });

    [Theory]
    [InlineData("AATTGG--CCCCTAGGAAAATTGGAA", 0.2f, true)] // Two indels, and over half of the bases made to match.
    [InlineData("AATTGG--CCCCTAGGAAAATTGGAA", 0.01f, false)] // The same, where a near relative leaves no doubt.
    [InlineData("AATTGGCCCCCC--GGAAAATTGGAA", 0.2f, false)] // No indel, so the aligner did not guess.
    [InlineData("ACTTAG--CCTCTACGAACATTAAAA", 0.2f, false)] // No more matches than by chance.
    public void A_stretch_is_misaligned_where_the_aligner_guessed(string stretch, float expectedChange, bool isKept)
    {
        static byte[] Encoded(string row) => EncodedRows.Encode(Encoding.ASCII.GetBytes(row), SequenceType.Dna);
        var suspect = new Suspect(0, 0, stretch.Length, 20) { ExpectedChange = expectedChange };

        Assert.Equal(
            isKept, SoundStretch.IsMisaligned(suspect, Encoded(stretch), [Encoded(Nearest)], SequenceType.Dna, new()));
    }
}
