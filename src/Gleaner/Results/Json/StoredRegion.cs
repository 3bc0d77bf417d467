using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;

namespace Gleaner.Results.Json;

/// <summary>A <see cref="RegionResult"/> as it is stored.</summary>
internal sealed record StoredRegion(
    StoredRange Columns,
    Treatment Treatment,
    string Reason,
    bool IsTerminal,
    Dictionary<string, double> Evidence,
    int DistinctStrings,
    int MissingRows,
    StoredCoding? Coding = null,
    StoredSplit? Split = null,
    bool IsAutomatic = false)
{
    public static StoredRegion Of(RegionResult region) => new(
        StoredRange.Of(region.Columns),
        region.Treatment,
        region.Reason,
        region.IsTerminal,
        new(region.Evidence),
        region.DistinctStrings,
        region.MissingRows,
        region.Coding is { } coding
            ? new(
                coding.Method,
                [.. coding.Characters.Select(StoredCharacter.Of)],
                StoredOrdination.Of(coding.Ordination))
            : null,
        region.Split is { } split
            ? new(
                StoredRange.Of(split.Columns),
                split.SiteWidth,
                [.. split.Groups.Select(groups => new StoredGroups(groups))])
            : null,
        region.IsAutomatic);

    public RegionResult ToResult(string name) => new(name, Columns.ToRange(), Treatment, Reason)
    {
        IsTerminal = IsTerminal,
        IsAutomatic = IsAutomatic,
        Evidence = Evidence,
        DistinctStrings = DistinctStrings,
        MissingRows = MissingRows,
        Split = Split is null ? null : new ColumnSplit(
            Split.Columns.ToRange(),
            Split.SiteWidth,
            [.. Split.Groups.Select(groups => groups.OfRows)]),
        Coding = Coding is null ? null : new(
            Coding.Method, [.. Coding.Characters.Select(character => character.ToCharacter())])
        {
            Ordination = Coding.Ordination?.ToOrdination(),
        },
    };
}

internal sealed record StoredSplit(StoredRange Columns, int SiteWidth, StoredGroups[] Groups);

/// <summary>A site's groups are a little-endian 16-bit number for each row, in Base64.</summary>
[JsonConverter(typeof(Converter))]
internal readonly record struct StoredGroups(ushort[] OfRows)
{
    internal sealed class Converter : JsonConverter<StoredGroups>
    {
        public override StoredGroups Read(
            ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(MemoryMarshal.Cast<byte, ushort>(reader.GetBytesFromBase64()).ToArray());

        public override void Write(Utf8JsonWriter writer, StoredGroups value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.OfRows.AsSpan()));
    }
}

internal sealed record StoredCoding(
    CodingMethod Method, StoredCharacter[] Characters, StoredOrdination? Ordination = null);

/// <summary>The states are bytes in Base64.</summary>
internal sealed record StoredCharacter(
    string Label,
    ReadOnlyMemory<byte> States,
    int Weight,
    Dictionary<int, ulong> PossibleStates,
    double[][]? Steps = null,
    string[]? StateLabels = null)
{
    public static StoredCharacter Of(CodedCharacter character) => new(
        character.Label,
        character.States,
        character.Weight,
        new(character.PossibleStates),
        character.Steps?.Select(row => row.ToArray()).ToArray(),
        character.StateLabels?.ToArray());

    public CodedCharacter ToCharacter() => new(Label, States)
    {
        Weight = Weight,
        PossibleStates = PossibleStates,
        Steps = Steps,
        StateLabels = StateLabels,
    };
}

internal sealed record StoredOrdination(
    int[] PointOfRow, StoredAxis[] Axes, int Landmarks, double WidestRange, int States, AxisWeights Weights)
{
    public static StoredOrdination? Of(Ordination? ordination) => ordination is null ? null : new(
        [.. ordination.PointOfRow],
        [.. ordination.Axes.Select(axis =>
            new StoredAxis(axis.Number, axis.Eigenvalue, MemoryMarshal.AsBytes(axis.Scores.Span).ToArray()))],
        ordination.Landmarks,
        ordination.WidestRange,
        ordination.States,
        ordination.Weights);

    public Ordination ToOrdination() => new(
        PointOfRow,
        [.. Axes.Select(axis =>
            new OrdinationAxis(axis.Number, axis.Eigenvalue, MemoryMarshal.Cast<byte, double>(axis.Scores).ToArray()))])
    {
        Landmarks = Landmarks,
        WidestRange = WidestRange,
        States = States,
        Weights = Weights,
    };
}

/// <summary>
/// The scores are little-endian doubles in Base64, so that binning them anew gives the very same codes.
/// </summary>
internal sealed record StoredAxis(int Number, double Eigenvalue, byte[] Scores);
