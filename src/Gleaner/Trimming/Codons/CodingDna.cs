using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Formats;

namespace Gleaner.Trimming;

/// <summary>The DNA that codes for the rows of a protein alignment, so that the protein's mask applies to it.</summary>
/// <param name="Sequences">The sequences, each of which may end in one codon that the protein lacks.</param>
/// <param name="Source">The file that messages name.</param>
public sealed record CodingDna(SequenceSet Sequences, string Source)
{
    private static readonly CodonTable Standard = new(GeneticCode.Standard);

    /// <summary>The genetic code. Where it is null, the first of NCBI's under which all rows translate.</summary>
    public GeneticCode? Code { get; init; }

    /// <summary>Whether codons that do not give their amino acid are kept with a warning, and not refused.</summary>
    public bool AllowMismatches { get; init; }

    /// <summary>Reads DNA, aligned or not, and leaves the stream open.</summary>
    /// <exception cref="InputException">The text is malformed, or is no DNA.</exception>
    public static CodingDna Read(Stream stream, string name, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        var asDna = new ReadOptions { Type = SequenceType.Dna };
        var (names, rows, _) = InputText.Parse(
            stream, name, work, lines => FileFormat.Detect(lines, null).ReadRagged(lines, asDna));

        // However few bases of a row are known, they stay.
        return new CodingDna(new SequenceSet(names, rows, SequenceType.Dna, isMissing: _ => false), name);
    }

    /// <summary>
    /// Lays the codons out as the protein is. Rows match by their whole names, or else by their first words. The
    /// codon of an amino acid that is masked as X becomes NNN.
    /// </summary>
    /// <exception cref="InputException">A row has no DNA, or its DNA does not translate to it.</exception>
    public Alignment Thread(Alignment protein, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(protein);
        return Threaded(protein, work ?? WorkContext.Default).Codons;
    }

    /// <summary>The same, with the code that the DNA turns out to be in.</summary>
    internal (Alignment Codons, GeneticCode Code) Threaded(Alignment protein, WorkContext work)
    {
        if (protein.Type != SequenceType.Protein)
        {
            throw new InputException("codons can only be laid out as a protein is, and this is none", protein.Source);
        }

        ILookup<string, int> byWord = Enumerable.Range(0, Sequences.Count).ToLookup(row => Word(Sequences.Names[row]));
        ReadOnlyMemory<byte>[] rows = [.. protein.Names.Select((name, row) =>
            ThreadRow(name, protein.Row(row), Sequences.Sequence(RowOf(name, byWord)).Span))];
        var codons = new Alignment(protein.Names, rows, SequenceType.Dna)
        {
            Source = Source,
            Sets = [.. protein.Sets.Select(set => set with { Ranges = [.. set.Ranges.Select(Tripled)] })],
            Assumptions = protein.Assumptions.Move(Tripled),
        };
        GeneticCode code = new TranslationCheck(protein, codons).Require(Code, AllowMismatches, work);
        return (codons.WithRows(codons.Names, [.. rows.Select((row, i) => Masked(row, protein.Row(i)))]), code);
    }

    internal static ColumnMask Tripled(ColumnMask mask) =>
        ColumnMask.FromRanges(3 * mask.Length, mask.KeptRanges().Select(Tripled));

    internal static ColumnRange Tripled(ColumnRange range) => new(3 * range.Start, 3 * range.End);

    /// <summary>A codon that names its amino acid under an X was masked there, and must not come back.</summary>
    private static ReadOnlyMemory<byte> Masked(ReadOnlyMemory<byte> codons, ReadOnlySpan<byte> residues)
    {
        if (!residues.ContainsAny("Xx?"u8))
        {
            return codons;
        }

        byte[] cells = codons.ToArray();
        for (int column = 0; column < residues.Length; column++)
        {
            Span<byte> codon = cells.AsSpan(3 * column, 3);
            if ("Xx?"u8.Contains(residues[column]) && Standard.Translate(codon) != 'X')
            {
                codon.Fill((byte)'N');
            }
        }

        return cells;
    }

    private static string Word(string name) => name.Split(' ', 2)[0];

    private int RowOf(string name, ILookup<string, int> byWord)
    {
        int[] alike = [.. byWord[Word(name)]];
        if ((alike.Length > 1 ? Array.FindAll(alike, row => Sequences.Names[row] == name) : alike) is [int only])
        {
            return only;
        }

        throw new InputException($"there is no DNA for the protein's row '{name}'", Source);
    }

    private ReadOnlyMemory<byte> ThreadRow(string name, ReadOnlySpan<byte> residues, ReadOnlySpan<byte> bases)
    {
        int needed = 3 * (residues.Length - residues.CountAny("-.~"u8));
        bool isPlaceholder = bases.Length > 0 && !bases.ContainsAnyExcept((byte)'N');
        if (!isPlaceholder && bases.Length != needed && bases.Length != needed + 3)
        {
            throw new InputException(
                $"'{name}' has {bases.Length} bases, but its {needed / 3} amino acids need {needed}", Source);
        }

        var codons = new byte[3 * residues.Length];
        for (int column = 0, next = 0; column < residues.Length; column++)
        {
            ReadOnlySpan<byte> codon = Alphabet.IsGap(residues[column]) ? "---"u8
                : isPlaceholder ? "NNN"u8
                : bases.Slice(3 * next++, 3);
            codon.CopyTo(codons.AsSpan(3 * column));
        }

        return codons;
    }
}
