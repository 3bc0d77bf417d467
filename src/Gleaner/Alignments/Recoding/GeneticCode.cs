namespace Gleaner.Alignments.Recoding;

/// <summary>A genetic code, by its number in NCBI's list (compiled by Andrzej Elzanowski and Jim Ostell).</summary>
public sealed class GeneticCode
{
    // Codons in the order AAA, AAC, AAG, AAT, ACA and so on.
    private const string StandardAminoAcids = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF";

    private readonly char[] _aminoAcids = StandardAminoAcids.ToCharArray();

    private GeneticCode(int id, string name, string changes)
    {
        Id = id;
        Name = name;
        foreach (string change in changes.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            _aminoAcids[change[..3].Aggregate(0, (codon, letter) => (4 * codon) + "ACGT".IndexOf(letter))] = change[4];
        }

        Stops = [.. Enumerable.Range(0, 64).Where(codon => _aminoAcids[codon] == '*')];
    }

    /// <summary>The standard code, number 1.</summary>
    public static GeneticCode Standard { get; } = FromId(1);

    /// <summary>Every code, by rising number.</summary>
    internal static IEnumerable<GeneticCode> All =>
        Enumerable.Range(1, 33).Where(id => Definition(id) is not null).Select(FromId);

    /// <summary>NCBI's number.</summary>
    public int Id { get; }

    /// <summary>The organisms or organelles that use the code.</summary>
    public string Name { get; }

    /// <summary>The stop codons. A codon is six bits, two for each base in the order ACGT.</summary>
    internal IReadOnlyList<int> Stops { get; }

    /// <summary>The code of a number.</summary>
    /// <exception cref="OptionException">NCBI has no such code.</exception>
    public static GeneticCode FromId(int id) => Definition(id) is var (name, changes)
        ? new GeneticCode(id, name, changes)
        : throw new OptionException($"there is no genetic code {id}; NCBI's are 1-6, 9-16 and 21-33");

    /// <summary>The amino acid of a codon, or <c>*</c>, by the places of its bases in ACGT.</summary>
    internal char AminoAcid(int first, int second, int third) => _aminoAcids[(16 * first) + (4 * second) + third];

    /// <summary>The chance that three bases drawn by their shares, in the order ACGT, are a stop.</summary>
    internal double ChanceOfStop(double[] shares) =>
        Stops.Sum(codon => shares[codon >> 4] * shares[(codon >> 2) & 3] * shares[codon & 3]);

    // Each code is given by where it departs from the standard one.
    private static (string Name, string Changes)? Definition(int id) => id switch
    {
        1 => ("standard", ""),
        2 => ("vertebrate mitochondrial", "AGA=* AGG=* ATA=M TGA=W"),
        3 => ("yeast mitochondrial", "ATA=M CTA=T CTC=T CTG=T CTT=T TGA=W"),
        4 => ("mould, protozoan and coelenterate mitochondrial; Mycoplasma", "TGA=W"),
        5 => ("invertebrate mitochondrial", "AGA=S AGG=S ATA=M TGA=W"),
        6 => ("ciliate, dasycladacean and Hexamita nuclear", "TAA=Q TAG=Q"),
        9 => ("echinoderm and flatworm mitochondrial", "AAA=N AGA=S AGG=S TGA=W"),
        10 => ("euplotid nuclear", "TGA=C"),
        11 => ("bacterial, archaeal and plant plastid", ""),
        12 => ("alternative yeast nuclear", "CTG=S"),
        13 => ("ascidian mitochondrial", "AGA=G AGG=G ATA=M TGA=W"),
        14 => ("alternative flatworm mitochondrial", "AAA=N AGA=S AGG=S TAA=Y TGA=W"),
        15 => ("Blepharisma nuclear", "TAG=Q"),
        16 => ("chlorophycean mitochondrial", "TAG=L"),
        21 => ("trematode mitochondrial", "AAA=N AGA=S AGG=S ATA=M TGA=W"),
        22 => ("Scenedesmus obliquus mitochondrial", "TAG=L TCA=*"),
        23 => ("Thraustochytrium mitochondrial", "TTA=*"),
        24 => ("Rhabdopleuridae mitochondrial", "AGA=S AGG=K TGA=W"),
        25 => ("candidate division SR1 and Gracilibacteria", "TGA=G"),
        26 => ("Pachysolen tannophilus nuclear", "CTG=A"),
        27 => ("karyorelict nuclear", "TAA=Q TAG=Q TGA=W"),
        28 => ("Condylostoma nuclear", "TAA=Q TAG=Q TGA=W"),
        29 => ("Mesodinium nuclear", "TAA=Y TAG=Y"),
        30 => ("peritrich nuclear", "TAA=E TAG=E"),
        31 => ("Blastocrithidia nuclear", "TAA=E TAG=E TGA=W"),
        32 => ("Balanophoraceae plastid", "TAG=W"),
        33 => ("Cephalodiscidae mitochondrial", "AGA=S AGG=K TAA=Y TGA=W"),
        _ => null,
    };
}
