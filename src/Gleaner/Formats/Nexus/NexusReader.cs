using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>Walks the blocks of a NEXUS file. It reads the matrices, and hands on the commands about them.</summary>
internal sealed class NexusReader
{
    private readonly LineReader _lines;
    private readonly ReadOptions _options;
    private readonly NexusScanner _scanner;
    private readonly NexusSetCommands _commands;
    private readonly List<NexusCharacters> _matrices = [];
    private readonly List<(string? Title, List<string> Names)> _taxa = [];
    private readonly List<Pending> _beforeTheirMatrix = [];
    private NexusCommand? _trueTypes;
    private InputException? _skippedMatrix;
    private bool _readsOnlySets;
    private Block _block = new("");

    public NexusReader(LineReader lines, ReadOptions options)
    {
        _lines = lines;
        _options = options;
        _scanner = new NexusScanner(lines);
        _commands = new NexusSetCommands(_matrices, Leftovers);
    }

    public Leftovers Leftovers { get; } = new();

    public Alignment Read()
    {
        ReadBlocks();
        if (_matrices.Count == 0)
        {
            throw _skippedMatrix ?? _lines.Error("the file has no DATA or CHARACTERS block with a MATRIX"
                + (_beforeTheirMatrix.Count > 0 ? ", only sets, as a partition file has" : ""));
        }

        if (_skippedMatrix is not null)
        {
            // The sets of a matrix that was left out go with it.
            _lines.Warn($"line {_skippedMatrix.Line}: {_skippedMatrix.Cause}, so that matrix is left out");
        }
        else if (_beforeTheirMatrix.Find(pending => pending.IsBinding) is { } stray)
        {
            throw stray.Command.Error($"this {stray.Name} belongs to no matrix of the file");
        }

        Alignment alignment = NexusCharacters.Join(_matrices, _lines, Leftovers);
        WarnOfOverlap(alignment.PartitionInForce());
        Leftovers.Warn(_lines);
        return alignment;
    }

    /// <summary>Reads the file's sets as those of an alignment from elsewhere, and passes over its matrices.</summary>
    public NexusCharacters ReadSetsOf(Alignment alignment)
    {
        _readsOnlySets = true;
        _matrices.Add(new NexusCharacters(null, alignment, alignment.Names, _block.ColumnsByLabel, Leftovers));
        ReadBlocks();
        return _matrices[0];
    }

    private void ReadBlocks()
    {
        while (_scanner.ReadToken() is { } token)
        {
            if (token.Is("BEGIN"))
            {
                _block = new Block(_scanner.ReadCommand(token).Take("the name of a block").Text.ToUpperInvariant());
                while (_scanner.ReadToken() is { } name && !name.Is("END") && !name.Is("ENDBLOCK"))
                {
                    ReadCommand(name);
                }
            }
        }
    }

    private void ReadCommand(NexusToken name)
    {
        string word = name.Text.ToUpperInvariant();
        switch (word)
        {
            case ";":
                break;
            case "BEGIN" when _block.IsStandard:
                throw _lines.Error($"a block begins here, but the {_block.Name} block has had no END");
            case "TAXLABELS" when _block.MayHoldMatrix:
                _taxa.Add((_block.Title, _scanner.ReadNames()));
                break;
            case "DIMENSIONS" or "FORMAT" when _block.MayHoldMatrix:
                _block.LayoutCommands.Add(_scanner.ReadCommand(name));
                break;
            case "FORMAT" when _block.Name == NexusFormat.OwnBlock:
                _trueTypes = _scanner.ReadCommand(name);
                break;
            case "TITLE" when _block.MayHoldMatrix:
                _block.Title = _scanner.ReadCommand(name).Peek()?.Text;
                break;
            case "CHARLABELS" when _block.MayHoldMatrix && !_scanner.IsAtNumber():
                Label(_scanner.ReadNames());
                break;
            case "CHARLABELS" or "CHARSTATELABELS" when _block.MayHoldMatrix:
                ReadNumberedLabels(_scanner.ReadCommand(name));
                break;
            case "MATRIX" when _block.MayHoldMatrix && !_readsOnlySets:
                ReadMatrix();
                break;
            case "MATRIX" when _block.Name == "UNALIGNED":
                SkipMatrix("the sequences of an UNALIGNED block must be aligned first");
                break;
            case "LINK" when _block.IsStandard:
                (string? characters, string? taxa, _) = NexusSetCommands.ReadQualifiers(_scanner.ReadCommand(name));
                _block.LinkedCharacters = characters ?? _block.LinkedCharacters;
                _block.LinkedTaxa = taxa ?? _block.LinkedTaxa;
                break;
            default:
                ReadSetCommand(name, word);
                break;
        }
    }

    private void ReadSetCommand(NexusToken token, string word)
    {
        if (!(_block.IsStandard || _block.IsForProgram)
            || NexusSetCommands.Recognise(word, _block.IsForProgram) is not { } name)
        {
            _scanner.SkipCommand();
            return;
        }

        // A block for another program may be stale, which is no reason to refuse the alignment.
        bool isBinding = (_readsOnlySets && name == "PARTITION")
            || (NexusSetCommands.DefinesColumns(name) && (_block.IsStandard || _readsOnlySets));
        var pending = new Pending(name, _scanner.ReadCommand(token), _block.LinkedCharacters, isBinding);
        bool waitsForOwnMatrix = _block.MayHoldMatrix && !_block.HasMatrix && !_readsOnlySets;
        if (waitsForOwnMatrix || !TryRun(pending))
        {
            _beforeTheirMatrix.Add(pending);
        }
    }

    private bool TryRun(Pending pending)
    {
        try
        {
            return _commands.Run(pending.Name, pending.Command.Copy(), pending.LinkedTitle);
        }
        catch (InputException error) when (!pending.IsBinding)
        {
            _lines.Warn($"line {error.Line}: {error.Cause}, so that command is ignored");
            return true;
        }
    }

    private void Label(List<string> labels)
    {
        foreach ((int column, string label) in labels.Index())
        {
            _block.ColumnsByLabel.TryAdd(NexusText.Key(label), column);
        }
    }

    private void ReadNumberedLabels(NexusCommand command)
    {
        for (bool startsEntry = true; !command.IsDone; startsEntry = command.Take("a label").Is(","))
        {
            if (startsEntry && command.Peek()?.Number is > 0 and <= Limits.Columns and long number
                && command.Peek(1) is { } label)
            {
                _block.ColumnsByLabel.TryAdd(NexusText.Key(label.Text), (int)number - 1);
            }
        }
    }

    private void WarnOfOverlap(PartitionChoice partition)
    {
        IReadOnlyList<ColumnSet> parts = partition.Parts;
        if (PartitionFile.FirstOverlap([.. parts.Select(part => part.Ranges)]) is not var (column, earlier, later))
        {
            return;
        }

        // The fault as a rule lies in the charset that a part stands for.
        string Show(ColumnSet part) => InputText.Show(part.Name) + _matrices.SelectMany(matrix => matrix.Sets.All)
            .Where(set => set.Kind == ColumnSetKind.Charset && set.Name != part.Name)
            .Where(set => set.Ranges.SequenceEqual(part.Ranges))
            .Select(set => $" (charset {InputText.Show(set.Name)})")
            .FirstOrDefault();
        _lines.Warn($"the parts {Show(parts[earlier])} and {Show(parts[later])} of partition "
            + $"{InputText.Show(partition.Name!)} overlap, first in column {column + 1}; "
            + "a column that several parts claim goes to the first of them");
    }

    private void ReadMatrix()
    {
        var layout = new NexusLayout();
        _block.LayoutCommands.ForEach(command => layout.Read(command.Copy()));
        _block.HasMatrix = true;
        if (layout.ForeignType is { } type)
        {
            SkipMatrix($"data of the kind {InputText.Show(type)} cannot be read as an alignment");
            return;
        }

        if (_trueTypes is not null)
        {
            layout.Read(_trueTypes);
        }

        List<string> taxa = LinkedTaxa();
        var matrix = new NexusMatrix(_scanner, layout, taxa, _options);
        Alignment alignment = matrix.Read();
        Label(matrix.ColumnLabels);
        IReadOnlyList<string> numbered = taxa.Count >= alignment.RowCount ? taxa : alignment.Names;
        _matrices.Add(new NexusCharacters(_block.Title, alignment, numbered, _block.ColumnsByLabel, Leftovers));
        _beforeTheirMatrix.RemoveAll(TryRun);
    }

    private void SkipMatrix(string cause)
    {
        _skippedMatrix = _lines.Error(cause);
        _scanner.SkipCommand();
        _beforeTheirMatrix.Clear();
    }

    private List<string> LinkedTaxa()
    {
        string? key = _block.LinkedTaxa is { } title ? NexusText.Key(title) : null;
        return _taxa.FindLast(taxa => taxa.Title is not null && NexusText.Key(taxa.Title) == key).Names
            ?? _taxa.LastOrDefault().Names
            ?? [];
    }

    private sealed record Pending(string Name, NexusCommand Command, string? LinkedTitle, bool IsBinding);

    /// <summary>What holds from a BEGIN to its END.</summary>
    private sealed class Block(string name)
    {
        public string Name => name;

        // Some converters put the matrix into the TAXA block.
        public bool MayHoldMatrix => name is "DATA" or "CHARACTERS" or "TAXA";

        public bool IsStandard => MayHoldMatrix || name is "SETS" or "ASSUMPTIONS" or "CODONS";

        public bool IsForProgram => name is "MRBAYES" or "PAUP";

        public List<NexusCommand> LayoutCommands { get; } = [];

        public Dictionary<string, int> ColumnsByLabel { get; } = [];

        public bool HasMatrix { get; set; }

        public string? Title { get; set; }

        public string? LinkedCharacters { get; set; }

        public string? LinkedTaxa { get; set; }
    }
}
