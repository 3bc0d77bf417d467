namespace Gleaner.Export.Scripts;

/// <summary>An option that a script takes for itself, into a variable. All others go to the program.</summary>
/// <param name="Spellings">Its spellings, with <c>|</c> between them.</param>
/// <param name="Variable">The variable: <c>true</c> or <c>false</c> for a flag, else the value or nothing.</param>
/// <param name="TakesValue">Whether a value follows it.</param>
internal sealed record ScriptOption(string Spellings, string Variable, bool TakesValue = false)
{
    public static ScriptOption Support { get; } = new("--support", "support");

    public static ScriptOption Fast { get; } = new("-fast|--fast", "fast");
}

/// <summary>
/// How a script starts a program in the folder of a matrix. The commands find the executable in <c>program</c>, and
/// the arguments that the matrix calls for in <c>arguments</c>.
/// </summary>
/// <param name="Usage">What the script makes, and what its arguments mean, in lines.</param>
/// <param name="Shell">
/// Commands of sh, which end by calling <c>start</c> with the program's arguments. The user's are in <c>"$@"</c>.
/// </param>
/// <param name="Batch">
/// Commands of Windows's cmd. The user's arguments are in <c>given</c>, and the variable of a flag is defined or not.
/// </param>
/// <param name="Files">What the program writes.</param>
internal sealed record Search(string Usage, string Shell, string Batch, RunFiles Files)
{
    public IReadOnlyList<ScriptOption> Options { get; init; } = [ScriptOption.Support];
}

/// <summary>The files of one run of a program, as names or patterns separated by spaces.</summary>
/// <param name="Trees">The files that may hold the tree, best first.</param>
/// <param name="Outputs">All that a new run would overwrite, refuse or mistake for its own.</param>
/// <param name="Checkpoint">The file that an interrupted run resumes from, if any.</param>
/// <param name="Report">The file that only a finished run has, where that keeps its checkpoint.</param>
internal sealed record RunFiles(string Trees, string Outputs, string Checkpoint = "", string Report = "")
{
    /// <summary>The files that may hold the tree in Newick or NEXUS, best first.</summary>
    public string Readable { get; init; } = Trees;

    /// <summary>Whether a finished run can be resumed too, to make it longer.</summary>
    public bool IsExtended { get; init; }
}

/// <summary>What it takes to run a program for many genes side by side.</summary>
/// <param name="OneThread">The arguments that keep it to one thread, where it would take more.</param>
internal sealed record GeneSearch(string OneThread = "")
{
    /// <summary>The threads that it takes all the same.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Its option to collapse the branches without length, for <c>run.cmd</c>, which has no awk.</summary>
    public string Polytomies { get; init; } = "";
}
