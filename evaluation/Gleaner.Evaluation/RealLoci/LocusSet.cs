using System.Buffers.Binary;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Formats;
using Gleaner.Phylogeny;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>The loci of one group of organisms, and their species tree.</summary>
/// <param name="Name">Its name in tables and on the command line.</param>
/// <param name="Folder">The alignments.</param>
/// <param name="ReferencePath">The species tree, in Newick.</param>
internal sealed record LocusSet(string Name, string Folder, string ReferencePath)
{
    private const double TuningShare = 0.4;

    /// <summary>Finds the taxon in a header.</summary>
    public string TaxonPattern { get; init; } = ".+";

    /// <summary>Larger loci are cut to this many rows, the same taxa as far as possible.</summary>
    public int MostRows { get; init; } = int.MaxValue;

    public int MostColumns { get; init; } = 2500;

    /// <summary>Of a larger set, only a sample of this many loci is read.</summary>
    public int MostLoci { get; init; } = int.MaxValue;

    /// <summary>Whether its files hold raw sequences, which MAFFT's default then aligns.</summary>
    public bool IsUnaligned { get; init; }

    public Familiarity Familiarity { get; init; }

    public static LocusSet[] Shared(string data)
    {
        LocusSet Of(string name) => new(name, $"{data}/genes/{name}", $"{data}/genes/references/{name}.nwk");
        LocusSet Group(string name, Familiarity familiarity) =>
            new(name, $"{data}/groups/{name}/loci", $"{data}/groups/{name}/reference.nwk")
            {
                Familiarity = familiarity,
                MostRows = 60,
                MostColumns = 1500,
            };
        return
        [
            Of("honeysuckles"),
            Of("fishes"),
            Of("wasps"),
            Of("ants") with { TaxonPattern = "^[^_]+", MostRows = 40 },
            Of("springtails") with { TaxonPattern = "^[^_]+", MostRows = 40 },
            Of("rhodobacters") with { MostRows = 40 },
            Of("cyanobacteria") with { Folder = $"{data}/loci", MostRows = 40, Familiarity = Familiarity.Unseen },
            Group("angiosperms", Familiarity.Inspected) with { MostLoci = 40 },
            Group("fusaria", Familiarity.Inspected) with { MostRows = int.MaxValue, MostColumns = 2500 },
            Group("snailfishes", Familiarity.Unseen) with { MostRows = 40, MostLoci = 40 },
            Group("turtles", Familiarity.Unseen) with { MostLoci = 100 },
            Group("boletes", Familiarity.Unseen) with { MostRows = 150, MostColumns = 5000, IsUnaligned = true },
        ];
    }

    /// <summary>The loci of a part, in the order of a hash of their names, so the first few are a sample.</summary>
    public IEnumerable<Locus> Read(Part part)
    {
        var numbers = new Dictionary<string, int>();
        TreeSplits reference = TreeSplits.Parse(File.ReadAllText(ReferencePath), taxon =>
        {
            if (!numbers.TryAdd(taxon, numbers.Count))
            {
                throw new InputException($"the taxon {taxon} occurs twice", ReferencePath);
            }

            return numbers[taxon];
        });
        IEnumerable<Locus> loci =
            from path in LocusFiles.Expand([Folder], Seeds.OneThread)
            let name = Path.GetFileNameWithoutExtension(path)
            where IsIn(part, name)
            orderby Hash(name)
            let locus = Cut(name, ReadAligned(path), numbers, reference)
            where reference.Splits(locus.Taxa).Count > 0
            select locus;
        return loci.Take(MostLoci);
    }

    private bool IsIn(Part part, string locus) => part == Part.All || Familiarity switch
    {
        Familiarity.Familiar => (part == Part.Tune) == (Hash(locus) < TuningShare),
        Familiarity.Inspected => true,
        _ => part != Part.Tune,
    };

    private Alignment ReadAligned(string path) => IsUnaligned
        ? AlignmentFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(AlignedByMafft(path))), path).Alignment
        : AlignmentFile.Read(path).Alignment;

    private static string AlignedByMafft(string path) =>
        new Job("mafft --quiet in.fasta", ("in.fasta", File.ReadAllText(path))).Answer();

    /// <summary>From 0 to 1, the same on every machine.</summary>
    private static double Hash(string text) =>
        BinaryPrimitives.ReadUInt32BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text))) / Math.Pow(2, 32);

    private Locus Cut(string name, Alignment whole, Dictionary<string, int> numbers, TreeSplits reference)
    {
        if (whole.Type is not (SequenceType.Dna or SequenceType.Protein))
        {
            throw new InputException("a locus must be all DNA or all protein", whole.Source);
        }

        Alignment cut = Matrix.WithoutEmptyRows(whole.Slice(new(0, Math.Min(MostColumns, whole.ColumnCount))));
        string Taxon(int row) => Regex.Match(cut.Names[row], TaxonPattern).Value;
        int[] rows = [.. Enumerable.Range(0, cut.RowCount).Where(row => numbers.ContainsKey(Taxon(row)))
            .DistinctBy(Taxon).OrderBy(row => Hash(Taxon(row))).Take(MostRows).Order()];
        if (rows.Length == 0)
        {
            throw new InputException($"no row is a taxon of {ReferencePath}", whole.Source);
        }

        Alphabet alphabet = Alphabet.Of(cut.Type);
        char Plain(char symbol) =>
            Alphabet.IsGap((byte)symbol) ? '-' : (char)alphabet.SymbolOf(alphabet.ResidueSet((byte)symbol));
        Alignment renamed = Alignment.FromStrings(
            [.. rows.Select(row => $"T{numbers[Taxon(row)]}")],
            rows.Select(row => string.Concat(cut.RowText(row).Select(Plain))),
            cut.Type);
        BigInteger taxa = rows.Aggregate(BigInteger.Zero, (set, row) => set | (BigInteger.One << numbers[Taxon(row)]));
        return new Locus(Name, name, renamed, taxa, reference) { Familiarity = Familiarity };
    }
}
