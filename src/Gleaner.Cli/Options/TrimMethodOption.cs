using System.CommandLine;
using Gleaner.Trimming;

namespace Gleaner.Cli.Options;

/// <summary>One method of trimming, or several with commas between. Its value is null where it is not given.</summary>
internal sealed class TrimMethodOption : Option<TrimMethods?>
{
    public TrimMethodOption(string name)
        : base(name)
    {
        IEnumerable<string> byProgram = TrimRuleTable.Rows.GroupBy(rule => rule.Program).Select(rules =>
            $"{string.Join(", ", rules.SelectMany(rule => rule.Words, (_, word) => word.Word))} ({rules.Key})");
        Description = $"How to choose columns: {string.Join("; ", byProgram)}; "
            + "several with commas between; or none, for only what the other options ask. The default is entropy in "
            + "trim, and none in run.";
        HelpName = "METHOD";
        Arity = ArgumentArity.ExactlyOne;
        // The parser would offer the names of the enum as well.
        CompletionSources.Clear();
        CompletionSources.Add([.. TrimMethodWords.All, "entropy,stationary"]);
        CustomParser = result =>
        {
            string typed = result.Tokens[0].Value;
            TrimMethods? methods = TrimMethodWords.Parse(typed);
            if (methods is null)
            {
                result.AddError($"{name} takes {string.Join(", ", TrimMethodWords.All)}; found '{typed}'");
            }

            return methods;
        };
    }
}
