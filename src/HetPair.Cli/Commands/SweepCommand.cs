using System.CommandLine;
using HetPair.Analysis.Options;
using HetPair.Cli.Clusters;
using HetPair.Figures.Sweeps;
using HetPair.Studies;
using HetPair.Text;

namespace HetPair.Cli.Commands;

/// <summary><c>hetpair sweep</c>: runs, resumes or submits a study.</summary>
internal sealed class SweepCommand
{
    private const int MostFailuresShown = 10;
    private static readonly string[] SlurmOptions = ["--partition", "--time", "--mem", "--account", "--cpus-per-task"];

    private readonly Terminal terminal;
    private readonly OptionSet common;
    private readonly Argument<string> file = new("STUDY") { Description = "A TOML file" };
    private readonly Option<string> output = new("--out") { HelpName = "DIR", Description = "The study's folder" };
    private readonly Option<string> shard = new("--shard")
    {
        HelpName = "I/N",
        Description = "Run only part I of N, and do not merge",
    };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Count the tasks and estimate their cost" };
    private readonly Option<bool> status = new("--status") { Description = "Show what has finished" };
    private readonly Option<bool> merge = new("--merge") { Description = "Only write the table and figure" };
    private readonly Option<bool> slurm = new("--slurm") { Description = "Submit what is missing as a job array" };
    private readonly Option<string> mostJobs = new("--max-jobs")
    {
        HelpName = "N",
        Description = "With --slurm: the array's largest size (default 1000)",
    };
    private readonly Option<string>[] passed = Array.ConvertAll(SlurmOptions, name => new Option<string>(name)
    {
        HelpName = "VALUE",
        Description = "With --slurm: passed to sbatch",
    });

    private SweepCommand(Terminal terminal, Command command)
    {
        this.terminal = terminal;
        command.Arguments.Add(file);
        foreach (Option option in (Option[])[output, .. Modes, mostJobs, .. passed])
        {
            command.Options.Add(option);
        }

        common = new OptionSet(
            command,
            EffortOptions.Threads,
            EffortOptions.Seed with
            {
                Help = "Accepted, but the study's own seed is used",
            }
        );
    }

    private Option[] Modes => [shard, dryRun, status, merge, slurm];

    public static Command Create(Terminal terminal)
    {
        Command command = Tool.Command(
            "sweep",
            "Run a grid of questions, resumably, here or on Slurm",
            "examples/sizes.toml --out sizes"
        );
        command.SetAction(new SweepCommand(terminal, command).Run);
        return command;
    }

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static (int Part, int Parts) ParseShard(string text) =>
        text.Split('/') is [string part, string all]
        && Numbers.ParseWhole(all, "N in --shard I/N", 1, 1_000_000) is var parts
            ? ((int)Numbers.ParseWhole(part, "I in --shard I/N", 1, parts), (int)parts)
            : throw new InputException($"--shard takes I/N, such as 2/8, not '{text}'.");

    private void Merge(Study study)
    {
        List<OrderedDictionary<string, object?>> rows = study.Merge();
        try
        {
            string stem = Path.Combine(study.Store.Folder, "results");
            new StudyFigure(study, rows).Save(stem + ".png", stem + ".pdf");
        }
        catch (Exception error) when (error is IOException or InputException)
        {
            terminal.Note($"The table is complete, but there is no figure. {error.Message}");
        }
    }

    private int Run(ParseResult parsed)
    {
        Dictionary<string, string> given = common.Read(parsed);
        Option? mode = ModeOf(parsed, hasThreads: given.ContainsKey(EffortOptions.Threads.Name));
        if (Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK") is { } cpus)
        {
            given.TryAdd("threads", cpus);
        }

        int threads = OptionParser.ParseSampling(given).Threads;
        string folder =
            parsed.GetValue(output) is { Length: > 0 } named ? named
            : mode == dryRun ? Path.Combine(Path.GetTempPath(), Path.GetRandomFileName())
            : throw new InputException("sweep needs --out DIR, the folder for its results.");
        Study study = Study.Open(parsed.GetRequiredValue(file), folder);
        study.File.Notes.ForEach(terminal.Note);
        if (given.ContainsKey(EffortOptions.Seed.Name) && OptionParser.ParseSampling(given).Seed != study.File.Seed)
        {
            terminal.Note($"The study's own seed, {study.File.Seed}, is used in place of --seed.");
        }

        if (mode == dryRun)
        {
            Forecast(study, threads);
            return 0;
        }

        if (mode == slurm && study.Missing(1, 1).Any())
        {
            Submit(study, parsed);
            return 0;
        }

        if (mode == status)
        {
            Summarise(study);
            return 0;
        }

        if (mode == shard)
        {
            (int part, int parts) = ParseShard(parsed.GetRequiredValue(shard));
            List<string>? failed = Compute(study, part, parts, threads);
            Summarise($"Shard {part} of {parts} {(failed is null ? "was interrupted" : "has run")}", failed ?? []);
            return failed is null ? Tool.Interrupted
                : failed.Count == 0 ? 0
                : Tool.Failed;
        }

        List<string>? failures = mode == merge ? null : Compute(study, 1, 1, threads);
        Merge(study);
        bool isWhole = Summarise(study, failures);
        return terminal.Interrupt.IsCancellationRequested ? Tool.Interrupted
            : isWhole ? 0
            : Tool.Failed;
    }

    // The one option that says what to do, if any. Options that it leaves idle are refused.
    private Option? ModeOf(ParseResult parsed, bool hasThreads)
    {
        Option[] modes = [.. Modes.Where(option => IsGiven(parsed, option))];
        if (modes is [var one, var another, ..])
        {
            throw new InputException($"{one.Name} and {another.Name} do different things. Give one of them.");
        }

        Option? mode = modes.FirstOrDefault();
        string? idle =
            mode == slurm ? null : passed.Append(mostJobs).FirstOrDefault(option => IsGiven(parsed, option))?.Name;
        idle ??= hasThreads && (mode == slurm || mode == merge || mode == status) ? "--threads" : null;
        return idle is null
            ? mode
            : throw new InputException($"{idle} has no effect on this call. Leave it out; see hetpair sweep --help.");
    }

    private void Forecast(Study study, int threads)
    {
        StudyTask[] missing = [.. study.Missing(1, 1)];
        (double seconds, bool isLeast) = CostForecast.Of(missing, threads, terminal.Interrupt);
        terminal.Out.WriteLine(
            $"{study.Tasks.Length} tasks, {missing.Length} to do: "
                + $"roughly {Numbers.Duration(seconds)}{(isLeast ? " or more" : "")} on {threads} threads."
        );
    }

    private void Submit(Study study, ParseResult parsed)
    {
        int jobs = (int)Numbers.ParseWhole(parsed.GetValue(mostJobs) ?? "1000", "--max-jobs", 1, 10_000);
        string[] options =
        [
            .. passed
                .Where(option => IsGiven(parsed, option))
                .Select(option => $"{option.Name}={parsed.GetValue(option)}"),
        ];
        new SlurmSubmission(study, options, terminal).Submit(jobs);
    }

    // Returns the failures, or null if it was interrupted.
    private List<string>? Compute(Study study, int part, int parts, int threads)
    {
        try
        {
            using var progress = new ProgressDisplay(terminal);
            return study.RunShard(part, parts, new TaskRunner(threads), progress, terminal.Interrupt);
        }
        catch (OperationCanceledException)
        {
            terminal.Note("Interrupted: the finished tasks are kept, and the same command goes on from them.");
            return null;
        }
    }

    // Returns whether every task has finished.
    private bool Summarise(Study study, IReadOnlyList<string>? failures = null)
    {
        StudyStatus state = study.Status();
        Summarise($"{state.Finished} of {state.Tasks} tasks finished", failures ?? state.Failures);
        return state.Finished == state.Tasks;
    }

    private void Summarise(string done, IReadOnlyList<string> failures)
    {
        failures.Take(MostFailuresShown).ToList().ForEach(terminal.Note);
        terminal.Out.WriteLine($"{done}, {failures.Count} failed.");
    }
}
