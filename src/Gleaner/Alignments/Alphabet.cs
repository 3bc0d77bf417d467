using System.Numerics;
using System.Runtime.CompilerServices;

namespace Gleaner.Alignments;

/// <summary>The meaning of each symbol of DNA or protein. Case never matters, and U is T in DNA.</summary>
public sealed class Alphabet
{
    private readonly uint[] _residueSets = new uint[256];
    private readonly byte[] _canonical = new byte[256];

    private Alphabet(SequenceType type, string residues, char unknown, string synonyms, string alsoUnknown)
    {
        Type = type;
        Residues = residues;
        Unknown = (byte)unknown;
        AllResidues = (1u << residues.Length) - 1;
        for (int i = 0; i < residues.Length; i++)
        {
            Define(residues[i], 1u << i);
        }

        foreach (string synonym in synonyms.Split(' '))
        {
            Define(synonym[0], synonym[2..].Aggregate(0u, (set, residue) => set | _residueSets[residue]));
        }

        foreach (char symbol in alsoUnknown + unknown)
        {
            Define(symbol, AllResidues);
        }

        for (int symbol = 0; symbol < _canonical.Length; symbol++)
        {
            _canonical[symbol] = IsGap((byte)symbol) ? (byte)'-' : SymbolOf(_residueSets[symbol]);
        }
    }

    /// <summary>A, C, G, T and the IUPAC symbols. N, X, <c>?</c>, <c>!</c> and <c>*</c> are unknown.</summary>
    public static Alphabet Dna { get; } = new(
        SequenceType.Dna, "ACGT", 'N', "U=T R=AG Y=CT S=CG W=AT K=GT M=AC B=CGT D=AGT H=ACT V=ACG", "X?!*");

    /// <summary>The twenty amino acids, B, Z and J. X, U, O, <c>?</c>, <c>!</c> and <c>*</c> are unknown.</summary>
    public static Alphabet Protein { get; } = new(
        SequenceType.Protein, "ARNDCQEGHILKMFPSTWYV", 'X', "B=DN Z=EQ J=IL", "UO?!*");

    /// <summary>The type that this alphabet spells.</summary>
    public SequenceType Type { get; }

    /// <summary>The plain residues, in the order that indices and bits follow.</summary>
    public string Residues { get; }

    /// <summary>The number of plain residues: 4 or 20.</summary>
    public int Size => Residues.Length;

    /// <summary>The letter for an unknown residue: N or X.</summary>
    public byte Unknown { get; }

    /// <summary>The set of every residue.</summary>
    public uint AllResidues { get; }

    /// <summary>For each symbol, its one spelling: an upper-case letter, or <c>-</c> for a gap.</summary>
    internal ReadOnlySpan<byte> Canonical => _canonical;

    /// <summary>The alphabet of DNA or protein.</summary>
    public static Alphabet Of(SequenceType type) => type switch
    {
        SequenceType.Dna => Dna,
        SequenceType.Protein => Protein,
        _ => throw new ArgumentOutOfRangeException(nameof(type), type, "Only DNA and protein have an alphabet."),
    };

    /// <summary>Whether a symbol is a gap: <c>-</c>, <c>.</c> or <c>~</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsGap(byte symbol) => symbol is (byte)'-' or (byte)'.' or (byte)'~';

    /// <summary>The residues that a symbol may be, one bit each; 0 for a gap or a foreign symbol.</summary>
    public uint ResidueSet(byte symbol) => _residueSets[symbol];

    /// <summary>The index of a plain residue in <see cref="Residues"/>, or -1 for any other symbol.</summary>
    public int IndexOf(byte symbol) =>
        BitOperations.IsPow2(_residueSets[symbol]) ? BitOperations.TrailingZeroCount(_residueSets[symbol]) : -1;

    /// <summary>Whether a symbol may be any residue at all.</summary>
    public bool IsUnknown(byte symbol) => _residueSets[symbol] == AllResidues;

    /// <summary>The upper-case letter for a set of residues; <see cref="Unknown"/> where no letter fits it.</summary>
    public byte SymbolOf(uint residueSet)
    {
        if (residueSet != AllResidues && residueSet != 0)
        {
            int letter = _residueSets.AsSpan('A', 26).IndexOf(residueSet);
            if (letter >= 0)
            {
                return (byte)('A' + letter);
            }
        }

        return Unknown;
    }

    private void Define(char symbol, uint residueSet)
    {
        _residueSets[symbol] = residueSet;
        _residueSets[char.ToLowerInvariant(symbol)] = residueSet;
    }
}
