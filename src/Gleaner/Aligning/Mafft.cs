using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Aligning;

/// <summary>
/// Runs MAFFT, and keeps each answer in a folder under the hash of all that decides it. A job is therefore done once,
/// however often its locus is read, and a run that was stopped goes on where it was.
/// </summary>
/// <param name="name">Its name on PATH, or its path.</param>
/// <param name="answers">The folder of answers, which is made when it is first needed.</param>
internal sealed class Mafft(string name, Lazy<string> answers)
{
    private const string HowToInstall = "install it with 'conda install -c conda-forge mafft', 'apt install mafft' or "
        + "'brew install mafft', or give its path with `Mafft`";

    private readonly Lazy<ChildProgram?> _program = new(() => ChildProgram.Find(name));
    private readonly ConcurrentDictionary<string, string> _failures = [];
    private readonly Lock _gate = new();
    private string? _version;

    public bool IsInstalled => _program.Value is not null;

    /// <summary>For each row of a job, the columns that hold its residues.</summary>
    /// <exception cref="IOException">MAFFT is absent, or does not run at all.</exception>
    /// <exception cref="InputException">MAFFT failed on these rows.</exception>
    public (bool[][] Filled, string Version) Align(MafftJob job, string source, WorkContext work)
    {
        ChildProgram program = _program.Value
            ?? throw new IOException($"{source} needs aligning, but MAFFT was not found as '{name}'; {HowToInstall}");
        string version = Version(program, work);
        (byte[] rows, byte[] added) = (job.Text(ofAdded: false), job.Text(ofAdded: true));
        byte[] hash = Sha256.Of([.. Encoding.UTF8.GetBytes($"{version} {job.Flags}\n"), .. rows, 0, .. added]);
        string path = Path.Join(answers.Value, Convert.ToHexStringLower(hash, 0, 16));
        if (File.Exists(path) && job.ReadAnswer(File.ReadAllText(path)) is { } earlier)
        {
            return (earlier, version);
        }

        if (!_failures.TryGetValue(path, out string? failure))
        {
            ChildOutcome outcome = Run(program, job.Flags, rows, added, work);
            if (outcome.Status == 0 && job.ReadAnswer(outcome.Output) is { } filled)
            {
                File.WriteAllText(path, outcome.Output);
                return (filled, version);
            }

            failure = outcome.Status == 0
                ? "MAFFT's answer is no alignment of these sequences"
                : $"MAFFT failed with status {outcome.Status}{LastWords(outcome)}";
            _failures[path] = failure;
        }

        throw new InputException(
            $"{failure}. `MafftStrategy` fft-ns-2 needs the least memory; if MAFFT is damaged, {HowToInstall}",
            source);
    }

    private static string LastWords(ChildOutcome outcome) =>
        outcome.Error.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            is [.., var last]
            ? $" and said {InputText.Show(last)}"
            : "";

    private static ChildOutcome Run(ChildProgram program, string flags, byte[] rows, byte[] added, WorkContext work)
    {
        string folder = Directory.CreateTempSubdirectory("gleaner-mafft-").FullName;
        try
        {
            File.WriteAllBytes(Path.Join(folder, "rows"), rows);
            List<string> arguments = [.. flags.Split(' ')];
            if (added.Length > 0)
            {
                File.WriteAllBytes(Path.Join(folder, "added"), added);
                arguments.AddRange("--add", "added");
            }

            // Threads in the refinement would make the alignment differ from run to run.
            if (work.Threads > 1)
            {
                arguments.AddRange("--thread", work.Threads.ToString(CultureInfo.InvariantCulture), "--threadit", "0");
            }

            // Its own temporary files then go with the folder, even if it is killed.
            var variables = new Dictionary<string, string> { ["TMPDIR"] = folder, ["MAFFT_TMPDIR"] = folder };
            return (program with { Variables = variables }).Run([.. arguments, "rows"], folder, work.Cancellation);
        }
        finally
        {
            OutputPaths.Discard(folder);
        }
    }

    private string Version(ChildProgram program, WorkContext work)
    {
        lock (_gate)
        {
            if (_version is null)
            {
                // It prints "v7.505 (2022/Apr/10)".
                ChildOutcome outcome = program.Run(["--version"], Path.GetTempPath(), work.Cancellation);
                _version = (outcome.Error + outcome.Output).Split()
                    .FirstOrDefault(word => word is ['v', >= '0' and <= '9', ..])?[1..]
                    ?? throw new IOException(
                        $"{program.Executable} does not run as MAFFT{LastWords(outcome)}; {HowToInstall}");
            }

            return _version;
        }
    }
}
