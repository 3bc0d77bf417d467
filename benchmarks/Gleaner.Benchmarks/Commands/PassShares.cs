using System.Diagnostics;
using Gleaner.Analysis;
using Gleaner.Formats;
using Gleaner.Results;

namespace Gleaner.Benchmarks.Commands;

/// <summary>Where the time of the default run goes, measured in this process by taking its passes one by one.</summary>
internal static class PassShares
{
    public const string Heading = "Read / survey / compare / treat / write, %";

    public static string Of(string input, Workspace workspace)
    {
        // The first run compiles the code.
        Measure(input, workspace);
        double[] seconds = Measure(input, workspace);
        return string.Join(" / ", seconds.Select(pass => $"{100 * pass / seconds.Sum():F0}"));
    }

    private static double[] Measure(string input, Workspace workspace)
    {
        workspace.ClearOutput();
        (var options, var work) = (new GleaningOptions(), new WorkContext { Threads = 2 });
        IReadOnlyList<string> files = LocusFiles.Expand([input], work);
        var batch = new LocusBatch(skipBadLoci: false, spill: null, work);
        void Read()
        {
            batch.Produce("Reading", files, (index, inner) =>
                ([LocusSource.Of(files[index], new ReadOptions()).Read($"locus{index}", options, inner)], []));
            batch.Choose(options.Taxa);
        }

        Action[] passes =
        [
            Read,
            () => batch.Each("Surveying", MaskSurvey.Run),
            () => batch.Compare(options.Across),
            () => batch.Each("Treating", (locus, inner) => LocusTreatment.Run(locus, files.Count == 1, inner)),
            () => ResultFolder.Write(batch.Finish(), workspace.Output, work: work),
        ];
        return Array.ConvertAll(passes, pass =>
        {
            long start = Stopwatch.GetTimestamp();
            pass();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });
    }
}
