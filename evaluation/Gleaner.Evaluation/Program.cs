using System.CommandLine;
using Gleaner;
using Gleaner.Evaluation;
using Gleaner.Evaluation.Across;
using Gleaner.Evaluation.Experiments;
using Gleaner.Evaluation.RealLoci;
using Gleaner.Evaluation.Tuning;

var experiments = new Argument<string[]>("EXPERIMENT") { Description = "The experiments to run; by default all." }
    .AcceptOnlyFromAmong("pics-ord", "pics-ord-raxml", "noise", "composition");
var firstSeed = new Option<int?>("--first-seed") { Description = "The first seed; by default as published." };
var dataSets = new Option<int?>("--data-sets") { Description = "Data sets in each setting; by default as published." };
var threads = new Option<int>("--threads")
{
    Description = "Data sets at a time.",
    DefaultValueFactory = _ => Environment.ProcessorCount,
    Recursive = true,
};

var command = new RootCommand("Prints the tables of docs/accuracy.md, and those of the tuning. A stopped run resumes.")
{
    experiments, firstSeed, dataSets, threads,
};
command.SetAction(Guarded(Run));
Add(RealLociCommand.Define);
Add(MaskingCommand.Define);
Add(CopiesCommand.Define);
Add(SoundRows.Define);
Add(TreatmentsCommand.Define);
Add(LandmarksCommand.Define);
Add(Steadiness.Define);
Add(CharacterSignal.Define);
Add(NodeSupport.Define);
Add(Ceilings.Define);
Add(SplitTuning.Define);
Add(RuleTuning.DefineSimulated);
Add(RuleTuning.DefineReal);
Add(FinderTuning.Define);
Add(AcrossCommand.Define);
return command.Parse(args).Invoke();

void Add(Func<(Command Command, Action<ParseResult, WorkContext> Run)> define)
{
    (Command added, Action<ParseResult, WorkContext> run) = define();
    added.SetAction(Guarded(parsed => run(parsed, new WorkContext { Threads = parsed.GetValue(threads) })));
    command.Add(added);
}

static Func<ParseResult, int> Guarded(Action<ParseResult> run) => parsed =>
{
    try
    {
        run(parsed);
        return 0;
    }
    catch (Exception error) when (error is IOException or InputException or OptionException)
    {
        Console.Error.WriteLine(error.Message);
        return error is OptionException ? 2 : 1;
    }
};

void Run(ParseResult parsed)
{
    if (parsed.GetValue(dataSets) < 2)
    {
        throw new OptionException("a standard error needs --data-sets of 2 or more");
    }

    static bool IsChosen(string name, string[]? chosen) => chosen is null or [] || chosen.Contains(name);

    void Experiment(string name, int usualFirstSeed, int usualDataSets, Action<Seeds> run)
    {
        if (IsChosen(name, parsed.GetValue(experiments)))
        {
            var work = new WorkContext { Threads = parsed.GetValue(threads) };
            int first = parsed.GetValue(firstSeed) ?? usualFirstSeed;
            run(new Seeds(first, parsed.GetValue(dataSets) ?? usualDataSets, work));
        }
    }

    Experiment("pics-ord", 1001, 80, seeds =>
        CodingAgainstExclusion.Run("IQ-TREE", result => Inference.IqTree(result), seeds));

    // RAxML's two threads spin while they wait, and crawl if they must share their cores.
    Experiment("pics-ord-raxml", 1001, 80, seeds =>
        CodingAgainstExclusion.Run("RAxML", Inference.Raxml, seeds with { Work = Seeds.OneThread }));
    Experiment("noise", 1001, 20, NoiseRecovery.Run);
    Experiment("composition", 1001, 50, SkewedComposition.Run);
}
