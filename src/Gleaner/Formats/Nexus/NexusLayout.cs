using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>What the DIMENSIONS and FORMAT commands say of a matrix.</summary>
internal sealed class NexusLayout
{
    public long? RowCount { get; set; }

    public long? ColumnCount { get; private set; }

    /// <summary>Null where the file does not say.</summary>
    public SequenceType? Type { get; private set; }

    public List<TypedSegment> MixedSegments { get; } = [];

    /// <summary>A data type that is no alignment, such as CONTINUOUS.</summary>
    public string? ForeignType { get; private set; }

    public string Symbols { get; private set; } = "";

    public char? Gap { get; private set; }

    public char? Missing { get; private set; }

    public char? Match { get; private set; }

    /// <summary>Symbols that stand for another, or for several.</summary>
    public Dictionary<char, string> Equates { get; } = [];

    public bool RespectsCase { get; private set; }

    public bool IsInterleaved { get; set; }

    public bool IsTransposed { get; private set; }

    public bool HasLabels { get; private set; } = true;

    /// <summary>Takes the settings of either command. Those that change no cell are passed over.</summary>
    public void Read(NexusCommand command)
    {
        while (!command.IsDone)
        {
            string key = command.Take("a setting").Text.ToUpperInvariant();
            bool hasValue = command.TakeIf("=");
            switch (key)
            {
                case "NTAX" or "NTAXA":
                    RowCount = command.TakeNumber("the number of rows");
                    break;
                case "NCHAR" or "NCHARS":
                    ColumnCount = command.TakeNumber("the number of columns");
                    break;
                case "DATATYPE":
                    ReadType(command);
                    break;
                case "GAP":
                    Gap = Symbol();
                    break;
                case "MISSING":
                    Missing = Symbol();
                    break;
                case "MATCHCHAR" or "MATCH":
                    Match = Symbol();
                    break;
                case "SYMBOLS":
                    Symbols = command.Take("the symbols").Text;
                    break;
                case "EQUATE":
                    ReadEquates(command);
                    break;
                case "INTERLEAVE" or "INTERLEAVED":
                    IsInterleaved = IsOn();
                    break;
                case "TRANSPOSE":
                    IsTransposed = IsOn();
                    break;
                case "RESPECTCASE":
                    RespectsCase = IsOn();
                    break;
                case "LABELS" or "NOLABELS":
                    HasLabels = IsOn() && key == "LABELS";
                    break;
                case "TOKENS" when IsOn():
                    ForeignType = key;
                    break;
            }

            bool IsOn() =>
                !hasValue || command.Take("yes or no").Text.ToUpperInvariant() is not ("NO" or "N" or "FALSE");

            char Symbol()
            {
                if (command.Take("a symbol").Text is not [> ' ' and <= '~' and var symbol])
                {
                    throw command.Error($"{key} must be one symbol");
                }

                return symbol;
            }
        }
    }

    /// <summary>The declared symbols of states in their order, with <c>0~3</c> spelled out; null for none.</summary>
    public string? StatesInOrder()
    {
        var states = new List<char>();
        string symbols = string.Concat(Symbols.Where(symbol => symbol is > ' ' and <= '~'));
        for (int i = 0; i < symbols.Length; i++)
        {
            bool endsRange = i >= 2 && symbols[i - 1] == '~';
            for (char state = endsRange ? symbols[i - 2] : symbols[i]; state <= symbols[i]; state++)
            {
                states.Add(RespectsCase ? state : char.ToUpperInvariant(state));
            }
        }

        states.RemoveAll(state => !SymbolCensus.IsOf(SequenceType.Standard, (byte)state) || "-.~?".Contains(state));
        return states.Count > 0 ? string.Concat(states.Distinct()) : null;
    }

    private static SequenceType? TypeNamed(string name) => name.ToUpperInvariant() switch
    {
        "DNA" or "RNA" or "NUCLEOTIDE" or "NUCLEOTIDES" => SequenceType.Dna,
        "PROTEIN" or "AA" => SequenceType.Protein,
        "STANDARD" or "RESTRICTION" or "BINARY" => SequenceType.Standard,
        _ => null,
    };

    private void ReadType(NexusCommand command)
    {
        NexusToken name = command.Take("a data type");
        Type = name.Is("MIXED") ? SequenceType.Mixed : TypeNamed(name.Text);
        ForeignType = Type is null ? name.Text : ForeignType;
        MixedSegments.Clear();
        if (Type != SequenceType.Mixed)
        {
            return;
        }

        command.Require("(");
        do
        {
            string typeName = command.Take("a data type").Text;
            if (TypeNamed(typeName) is not { } type)
            {
                throw command.Error($"unknown data type {InputText.Show(typeName)}");
            }

            command.Require(":");
            do
            {
                long first = command.TakeNumber("a column");
                long last = !command.TakeIf("-") ? first
                    : command.TakeIf(".") ? ColumnCount ?? 0
                    : command.TakeNumber("a column");
                if (first > last || last > Math.Min(ColumnCount ?? long.MaxValue, Limits.Columns))
                {
                    throw command.Error($"the range {first}-{last} of {typeName} is outside the matrix");
                }

                MixedSegments.Add(new TypedSegment(new ColumnRange((int)first - 1, (int)last), type));
            }
            while (command.Peek()?.Number is not null);
        }
        while (command.TakeIf(","));
        command.Require(")");
        MixedSegments.Sort((left, right) => left.Columns.Start.CompareTo(right.Columns.Start));
    }

    private void ReadEquates(NexusCommand command)
    {
        string text = command.Take("the equates").Text;
        ReadOnlySpan<char> rest = string.Concat(text.Where(letter => letter is > ' ' and not ','));
        while (!rest.IsEmpty)
        {
            int end = rest switch
            {
                [_, '=', '{' or '(', ..] => rest[2..].IndexOfAny('}', ')') + 3,
                [_, '=', _, ..] => 3,
                _ => 0,
            };
            if (end < 3 || !System.Text.Ascii.IsValid(rest[..end]))
            {
                throw command.Error($"expected equates such as \"R={{AG}}\", but found {InputText.Show(text)}");
            }

            Equates[rest[0]] = rest[2..end].ToString();
            rest = rest[end..];
        }
    }
}
