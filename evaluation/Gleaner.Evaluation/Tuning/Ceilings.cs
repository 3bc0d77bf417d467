using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Evaluation.Simulation;
using Gleaner.Evaluation.Tuning.Branches;
using Gleaner.Splitting;

namespace Gleaner.Evaluation.Tuning;

/// <summary>What splitting and indel characters would gain if they knew the true alignment.</summary>
internal static class Ceilings
{
    public static (Command, Action<ParseResult, WorkContext>) Define()
    {
        var choice = new SettingChoice(firstSeed: 101);
        var command = new Command("ceilings", "The branch test of auto, beside treatments that know the truth.");
        Array.ForEach(choice.All, command.Add);
        return (command, (parsed, work) => BranchComparison.Run(choice.Read(parsed, work), Matrices));
    }

    private static (string Name, QuickMatrix Matrix)[] Matrices(DataSet data)
    {
        LocusResult locus = Gleaning.Run([data.Aligned], new GleaningOptions(), Seeds.OneThread).Loci[0];
        ILookup<bool, RegionResult> isSplit =
            locus.Regions.ToLookup(region => region.Treatment == Treatment.SplitIndels);
        ColumnRange[] split = [.. isSplit[true].Select(region => region.Columns)];
        var bare = QuickMatrix.Of(locus with { Regions = [.. isSplit[false]] });
        QuickMatrix With(IEnumerable<CodedCharacter> gaps) => bare with { Characters = [.. bare.Characters, .. gaps] };

        var masked = PreparedLocus.Of(
            locus.Alignment, locus.Frames, [.. locus.Masked.Select(one => new RowStretch(one.Row, one.Columns))]);
        SecondAlignment[] seconds = Array.ConvertAll(split, region => masked.Splitter.Align(region, Seeds.OneThread));
        QuickMatrix WithClearGaps(int flank) => With(seconds.SelectMany(second => second.Gaps(flank).Characters));

        return
        [
            ("auto", QuickMatrix.Of(locus)),
            ("untouched", new(data.Aligned)),
            ("auto, without the gaps of split regions", bare),
            ("auto, with its columns left whole", QuickMatrix.Of(locus) with { Columns = masked.Alignment }),
            ("auto, with flanks of 1 site", WithClearGaps(1)),
            ("auto, with flanks of 2 sites", WithClearGaps(2)),
            ("auto, with flanks of 6 sites", WithClearGaps(6)),
            ("split by the true alignment", new(SplitByTruth(data))),
            ("the true alignment", new(data.Truth)),
            ("auto, with the input's gaps", With(split.SelectMany(region => InformativeGaps(data.Aligned, region)))),
            ("auto, with the true gaps", With(InformativeGaps(data.Truth, new(0, data.Truth.ColumnCount)))),
        ];
    }

    private static IEnumerable<CodedCharacter> InformativeGaps(Alignment alignment, ColumnRange region) =>
        IndelCoding.Code(alignment, region).Characters
            .Where(gap => gap.States.Span.Count((byte)0) > 1 && gap.States.Span.Count((byte)1) > 1);

    private static Alignment SplitByTruth(DataSet data)
    {
        (_, Alignment truth, Alignment aligned) = data;
        var columns = new SortedDictionary<(int Aligned, int True), char[]>();
        for (int row = 0; row < aligned.RowCount; row++)
        {
            foreach ((int Aligned, int True) place in DataSet.Filled(aligned, row).Zip(DataSet.Filled(truth, row)))
            {
                if (!columns.TryGetValue(place, out char[]? column))
                {
                    columns[place] = column = [.. Enumerable.Repeat('-', aligned.RowCount)];
                }

                column[row] = (char)aligned.Row(row)[place.Aligned];
            }
        }

        return Alignment.FromStrings(
            aligned.Names,
            aligned.Names.Select((_, row) => string.Concat(columns.Values.Select(column => column[row]))),
            aligned.Type);
    }
}
