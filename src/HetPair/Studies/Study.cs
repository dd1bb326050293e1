using System.Diagnostics;
using HetPair.Analysis;
using HetPair.Analysis.Options;
using HetPair.Analysis.Output;
using HetPair.Analysis.Problems;
using HetPair.Simulation;
using HetPair.Text;

namespace HetPair.Studies;

/// <summary>A grid of questions from a TOML file, with a folder in which every finished task is kept.</summary>
public sealed class Study
{
    private Study(StudyFile file, string folder) =>
        (File, Store, Tasks) = (file, new StudyStore(folder), StudyTask.GridOf(file));

    /// <summary>The path of the tidy table of results.</summary>
    public string ResultsPath => Path.Combine(Store.Folder, "results.csv");

    internal StudyFile File { get; }

    internal StudyStore Store { get; }

    internal StudyTask[] Tasks { get; }

    /// <summary>Reads a study, and checks that the folder holds no other. Writes nothing.</summary>
    public static Study Open(string path, string folder)
    {
        var study = new Study(new StudyFile(path), folder);
        study.Check(claim: false);

        // Mistakes are refused now, not once for every task. A triangle stands in for each network.
        NetworkSource standIn = NetworkSource.StandIn();
        foreach (StudyTask task in study.Tasks.DistinctBy(task => string.Join('\n', task.Options.Values)))
        {
            _ = (OptionParser.ParseReading(task.Options), new Plan(task.QuestionOn(standIn)));
        }

        return study;
    }

    /// <summary>Counts the finished and the failed tasks.</summary>
    public StudyStatus Status()
    {
        StudyTask[] missing = [.. Missing(1, 1)];
        return new StudyStatus(
            Tasks.Length,
            Tasks.Length - missing.Length,
            [.. missing.Select(Store.FailureOf).OfType<string>()]
        );
    }

    /// <summary>
    /// Computes the tasks that are missing, and writes <see cref="ResultsPath"/>. A failed task stops no other.
    /// </summary>
    public StudyStatus Run(
        int? threads = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default
    )
    {
        List<string> failures = RunShard(1, 1, new TaskRunner(Sampling.CheckThreads(threads)), progress, cancellation);
        Merge();
        return new StudyStatus(Tasks.Length, Status().Finished, failures);
    }

    internal void Check(bool claim) => Store.Check(File, Tasks.SelectMany(task => task.Inputs), claim);

    /// <summary>
    /// The unfinished tasks of one of <paramref name="shards"/> consecutive stretches of the grid, counted from 1.
    /// </summary>
    internal IEnumerable<StudyTask> Missing(int shard, int shards) =>
        Shard(shard, shards).Where(task => Store.Load(task) is null);

    internal StudyTask[] Shard(int shard, int shards) =>
        Tasks[(int)((shard - 1L) * Tasks.Length / shards)..(int)((long)shard * Tasks.Length / shards)];

    /// <summary>Returns a message for each task that failed.</summary>
    internal List<string> RunShard(
        int shard,
        int shards,
        TaskRunner runner,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation
    )
    {
        Check(claim: true);
        StudyTask[] missing = [.. Missing(shard, shards)];
        List<string> failures = [];
        var clock = Stopwatch.StartNew();
        foreach ((int done, StudyTask task) in missing.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report(
                new ProgressReport(
                    "the study",
                    (double)done / missing.Length,
                    done == 0 || clock.Elapsed.TotalSeconds < 5 ? null : clock.Elapsed * (missing.Length - done) / done
                )
            );
            try
            {
                // Another sweep on this folder may have got here first.
                if (Store.Load(task) is null)
                {
                    Store.Save(task, runner.Run(task, cancellation));
                }
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                failures.Add(
                    $"{task.Network} "
                        + $"{string.Concat(task.Options.Select(option => $"--{option.Key} {option.Value} "))}failed: "
                        + $"{error.Message}"
                );
                Record(task, failures[^1]);
            }
        }

        return failures;
    }

    /// <summary>Writes the rows of all finished tasks, and returns them.</summary>
    internal List<OrderedDictionary<string, object?>> Merge()
    {
        Check(claim: true);
        List<OrderedDictionary<string, object?>> rows = Rows();
        AtomicFile.WriteText(ResultsPath, CsvOutput.Write(rows));
        return rows;
    }

    /// <summary>The rows of all finished tasks, each behind its settings.</summary>
    internal List<OrderedDictionary<string, object?>> Rows()
    {
        List<OrderedDictionary<string, object?>> rows = [];
        foreach (StudyTask task in Tasks)
        {
            (List<OrderedDictionary<string, object?>> results, string? version) = Store.Load(task) ?? ([], null);
            foreach (OrderedDictionary<string, object?> result in results)
            {
                var row = new OrderedDictionary<string, object?>
                {
                    ["network"] = task.Network,
                    ["replicate"] = task.Replicate,
                };
                foreach ((string name, string? value) in task.Parameters)
                {
                    row[ColumnOf(name)] = value;
                }

                foreach ((string name, string value) in task.Options.Where(option => option.Key != "method"))
                {
                    row[ColumnOf(name)] = value;
                }

                foreach ((string name, object? value) in result)
                {
                    row[name] = value;
                }

                row[row.ContainsKey("version") ? "hetpair_version" : "version"] = version;
                rows.Add(row);
            }
        }

        return rows;
    }

    /// <summary>A setting's column. Those named like a result get a prefix.</summary>
    internal static string ColumnOf(string setting) =>
        (
            setting is "up" or "runs" or "rho" or "tau" or "time" or "start" or "replicate" or "parameter" or "over"
                ? "given_"
                : ""
        ) + setting.Replace('-', '_');

    private void Record(StudyTask task, string failure)
    {
        try
        {
            Store.SaveFailure(task, failure);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
        {
            // A disk that took no result may take no record either. The failure is still reported, and the task
            // retried.
        }
    }
}
