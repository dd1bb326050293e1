using System.CommandLine;
using HetPair.Figures;
using HetPair.Studies;
using HetPair.Text;

namespace HetPair.Cli.Commands;

/// <summary><c>hetpair sweep</c>: runs, resumes or submits a study.</summary>
internal static class SweepCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = Tool.Command("sweep", "Run a grid of questions, resumably, here or on Slurm", "examples/sizes.toml --out sizes");
        var file = new Argument<string>("STUDY") { Description = "A TOML file" };
        command.Arguments.Add(file);
        Option<T> Add<T>(string name, string? value, string help)
        {
            command.Options.Add(new Option<T>(name) { HelpName = value, Description = help });
            return (Option<T>)command.Options[^1];
        }

        Option<string> output = Add<string>("--out", "DIR", "The study's folder"), shard = Add<string>("--shard", "I/N", "Run only part I of N, and do not merge");
        Option<bool> dryRun = Add<bool>("--dry-run", null, "Count the tasks and estimate their cost"), status = Add<bool>("--status", null, "Show what has finished");
        Option<bool> merge = Add<bool>("--merge", null, "Only write the table and figure"), slurm = Add<bool>("--slurm", null, "Submit what is missing as a job array");
        Option<string> mostJobs = Add<string>("--max-jobs", "N", "With --slurm: the array's largest size (default 1000)");
        Option<string>[] passed = [.. "partition time mem account cpus-per-task".Split(' ').Select(name => Add<string>("--" + name, "VALUE", "With --slurm: passed to sbatch"))];
        var common = new OptionSet(command, option => option.Name == "threads");
        command.SetAction(parsed =>
        {
            bool Given(Option option) => parsed.GetResult(option) is { Implicit: false };
            Dictionary<string, string> given = common.Read(parsed);
            if (new Option[] { shard, dryRun, status, merge, slurm }.Where(Given).ToArray() is [var one, var another, ..])
            {
                throw new InputException($"{one.Name} and {another.Name} do different things. Give one of them.");
            }

            if (((Given(slurm) ? null : passed.Append(mostJobs).FirstOrDefault(Given)?.Name)
                ?? (given.Count > 0 && (Given(slurm) || Given(merge) || Given(status)) ? "--threads" : null)) is { } idle)
            {
                throw new InputException($"{idle} has no effect on this call. Leave it out; see hetpair sweep --help.");
            }

            if (Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK") is { } cpus)
            {
                given.TryAdd("threads", cpus);
            }

            int threads = Analysis.QuestionOptions.ParseSampling(given).Threads;
            string folder = parsed.GetValue(output) is { Length: > 0 } named ? named
                : Given(dryRun) ? Path.Combine(Path.GetTempPath(), Path.GetRandomFileName()) : throw new InputException("sweep needs --out DIR, the folder for its results.");
            Study study = Study.Open(parsed.GetRequiredValue(file), folder);
            using var progress = new ProgressLine(terminal);
            if (Given(dryRun))
            {
                StudyTask[] missing = [.. study.Missing(1, 1)];
                double seconds = CostForecast.Seconds(missing, threads, terminal.Interrupt);
                terminal.Out.WriteLine($"{study.Tasks.Length} tasks, {missing.Length} to do: roughly {Numbers.Duration(seconds)} on {threads} threads.");
                return 0;
            }

            if (Given(slurm) && study.Missing(1, 1).Any())
            {
                (string array, string merging) = Slurm.Submit(
                    study,
                    (int)Numbers.ParseWhole(parsed.GetValue(mostJobs) ?? "1000", "--max-jobs", 1, 10_000),
                    [.. passed.Where(Given).Select(option => $"{option.Name}={parsed.GetValue(option)}")]);
                terminal.Out.WriteLine($"Submitted job array {array} and merging job {merging}. Follow them with --status.");
                return 0;
            }

            (int part, int parts) = ParseShard(parsed.GetValue(shard) ?? "1/1");
            List<string>? failures = Given(status) || Given(merge) ? null : study.RunShard(part, parts, new TaskRunner(threads), progress, terminal.Interrupt);
            progress.Dispose();
            if (!Given(status) && !Given(shard))
            {
                StudyFigure.Save(study, study.Merge());
            }

            StudyStatus state = Given(shard) ? new StudyStatus(0, 0, []) : study.Status();
            IReadOnlyList<string> failed = failures ?? state.Failures;
            failed.Take(10).ToList().ForEach(terminal.Note);
            terminal.Out.WriteLine((Given(shard) ? $"Shard {part} of {parts} has run" : $"{state.Finished} of {state.Tasks} tasks finished") + $", {failed.Count} failed.");
            return Given(status) || (failed.Count == 0 && state.Finished == state.Tasks) ? 0 : Tool.Failed;
        });
        return command;
    }

    private static (int Part, int Parts) ParseShard(string text) =>
        text.Split('/') is [string part, string all] && Numbers.ParseWhole(all, "N in --shard I/N", 1, 1_000_000) is var parts
            ? ((int)Numbers.ParseWhole(part, "I in --shard I/N", 1, parts), (int)parts)
            : throw new InputException($"--shard takes I/N, such as 2/8, not '{text}'.");
}
