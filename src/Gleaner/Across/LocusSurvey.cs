using Gleaner.Alignments;
using Gleaner.Files;
using Gleaner.Phylogeny;

namespace Gleaner.Across;

/// <summary>
/// What the comparison of loci knows of one locus: how much its rows differ, in one byte for each pair. It holds no
/// cells, and does not depend on the order of the rows.
/// </summary>
internal sealed class LocusSurvey
{
    /// <summary>A larger locus is not compared, since its pairs would take more memory than its cells.</summary>
    public const int MostRows = 2000;

    private const int FewestSites = 30;
    private const byte Unknown = byte.MaxValue;
    private const int TopCode = Unknown - 1;

    // The lower triangle, row by row. A code is proportional to the root of the share of differing sites, whose
    // sampling error is the same at every distance.
    private readonly byte[] _codes;
    private readonly float _farthestRelative;
    private readonly float[] _distanceOfCode = new float[Unknown + 1];
    private readonly float _largest;
    private readonly SequenceType _type;

    private LocusSurvey(
        string name,
        IReadOnlyList<string> names,
        (int[] Rows, float[] Sites, int[] Originals) rows,
        (byte[] Codes, float Largest) coded,
        SequenceType type)
    {
        (Name, (Rows, Sites, Originals), (_codes, _largest), _type) = (name, rows, coded, type);
        Taxa = Array.ConvertAll(Rows, row => names[row]);
        for (int code = 0; code <= TopCode; code++)
        {
            _distanceOfCode[code] = JukesCantor.Distance(_largest * code * code / (TopCode * TopCode), type);
        }

        _distanceOfCode[Unknown] = float.NaN;
        _farthestRelative = JukesCantor.Distance(type == SequenceType.Dna ? 0.5f : 0.75f, type);
    }

    public string Name { get; }

    /// <summary>The rows that hold enough to be compared, in the order of their names.</summary>
    public int[] Rows { get; }

    /// <summary>The names of those rows.</summary>
    public string[] Taxa { get; }

    /// <summary>How much each of them holds, in sites of the locus's mean diversity.</summary>
    public float[] Sites { get; }

    /// <summary>For each of them, the first that has the same residues, gaps and ends. Mostly that is itself.</summary>
    public int[] Originals { get; }

    /// <summary>
    /// Surveys a locus whose rows are named by taxon, and whose masked cells are unknown. Of a locus with both DNA and
    /// protein, the type with more columns counts.
    /// </summary>
    public static LocusSurvey Of(string name, Alignment locus)
    {
        (byte[][] cells, SequenceType type) = EncodedRows.OfMainType(locus);
        int[] rows = [.. Enumerable.Range(0, cells.Length)
            .Where(row => cells.Length <= MostRows && cells[row].AsSpan().ContainsAnyExcept((byte)0))
            .OrderBy(row => locus.Names[row], StringComparer.Ordinal)
            .DistinctBy(row => locus.Names[row])];
        var sites = new VariableSites(Array.ConvertAll(rows, row => cells[row]), type);
        float[] held = [.. rows.Select((_, i) => sites.Compare(i, i).Shared)];
        int[] ample = [.. Enumerable.Range(0, rows.Length).Where(i => held[i] >= FewestSites)];
        var shares = new float[ample.Length * (ample.Length - 1) / 2];
        int[] originals = [.. Enumerable.Range(0, ample.Length)];
        for (int a = 0, pair = 0; a < ample.Length; a++)
        {
            for (int b = 0; b < a; b++, pair++)
            {
                // A pair is later taken to share all that its shorter row holds, which must not be far from true.
                (float shared, int differing) = sites.Compare(ample[a], ample[b]);
                shares[pair] = 2 * shared < Math.Min(held[ample[a]], held[ample[b]]) ? -1 : differing / shared;
                if (differing == 0 && originals[a] == a && originals[b] == b
                    && cells[rows[ample[a]]].AsSpan().SequenceEqual(cells[rows[ample[b]]]))
                {
                    originals[a] = b;
                }
            }
        }

        return new LocusSurvey(
            name,
            locus.Names,
            (Array.ConvertAll(ample, i => rows[i]), Array.ConvertAll(ample, i => held[i]), originals),
            Encode(shares),
            type);
    }

    /// <summary>Reads what <see cref="Write"/> wrote of a locus whose rows have these names.</summary>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public static LocusSurvey Read(BinaryReader reader, IReadOnlyList<string> names)
    {
        (string name, int[] rows) = (reader.ReadString(), reader.ReadArray<int>());
        (float[] sites, int[] originals) = (reader.ReadArray<float>(), reader.ReadArray<int>());
        (byte[] codes, float largest) = (reader.ReadArray<byte>(), reader.ReadSingle());
        return sites.Length == rows.Length && originals.Length == rows.Length
            && codes.Length == rows.Length * (rows.Length - 1L) / 2
            && rows.All(row => row >= 0 && row < names.Count)
            ? new LocusSurvey(name, names, (rows, sites, originals), (codes, largest), (SequenceType)reader.ReadInt32())
            : throw new InvalidDataException();
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Name);
        writer.WriteArray<int>(Rows);
        writer.WriteArray<float>(Sites);
        writer.WriteArray<int>(Originals);
        writer.WriteArray<byte>(_codes);
        writer.Write(_largest);
        writer.Write((int)_type);
    }

    /// <summary>
    /// Changes to a site between two different ones of <see cref="Rows"/>; NaN if they hardly overlap.
    /// </summary>
    public float Distance(int first, int second) => _distanceOfCode[
        _codes[first > second ? (first * (first - 1) / 2) + second : (second * (second - 1) / 2) + first]];

    /// <summary>
    /// Whether a row of the alignment was surveyed, and is more like some other than a random row would be.
    /// </summary>
    public bool HasRelative(int row) => Array.IndexOf(Rows, row) is >= 0 and int own
        && Enumerable.Range(0, Rows.Length).Any(other => other != own && Distance(own, other) < _farthestRelative);

    private static (byte[] Codes, float Largest) Encode(float[] shares)
    {
        float largest = shares.Length == 0 ? 0 : Math.Max(0, shares.Max());
        float scale = largest > 0 ? 1 / largest : 0;
        var codes = new byte[shares.Length];
        for (int pair = 0; pair < shares.Length; pair++)
        {
            codes[pair] = shares[pair] < 0 ? Unknown : (byte)((TopCode * MathF.Sqrt(shares[pair] * scale)) + 0.5f);
        }

        return (codes, largest);
    }
}
