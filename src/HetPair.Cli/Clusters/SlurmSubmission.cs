using System.Globalization;
using HetPair.Studies;
using HetPair.Text;

namespace HetPair.Cli.Clusters;

/// <summary>Submits a study's missing shards as a job array, and a job that merges once they have all ended.</summary>
/// <param name="study">The study.</param>
/// <param name="passed">The options of sbatch, which no shell ever sees.</param>
/// <param name="terminal">Where to say what was submitted.</param>
internal sealed class SlurmSubmission(Study study, string[] passed, Terminal terminal)
{
    // Slurm refuses a list of over 4,096 characters.
    private const int LongestList = 4000;
    private const string Merging = "merge";

    // A job's comment is this mark, and then the number of shards or the word for merging.
    private readonly string mark = $"hetpair:{StudyTask.Hash(study.Store.Folder.TrimEnd('/'))[..16]}:";

    public void Submit(int mostJobs)
    {
        study.Check(claim: true);
        Directory.CreateDirectory(Path.Combine(study.Store.Folder, "logs"));
        int shards = Math.Min(mostJobs, study.Tasks.Length);
        QueuedJob[] queued = Queued(),
            working = [.. queued.Where(job => job.Shards > 0)];
        HashSet<string> taken =
        [
            .. working.SelectMany(job => study.Shard(job.Shard, job.Shards)).Select(task => task.Key),
        ];
        int[] wanted =
        [
            .. Enumerable
                .Range(1, shards)
                .Where(shard => study.Missing(shard, shards).Any(task => !taken.Contains(task.Key))),
        ];
        List<string> waiting = [.. working.Select(job => job.Id).Distinct()],
            added = [];
        if (waiting.Count > 0)
        {
            terminal.Note(
                $"{working.Length} shards are already queued or running in job array "
                    + $"{Names.Join(waiting)}, and are not submitted again."
            );
        }

        if (wanted.Length == 0 && queued.Length > working.Length)
        {
            terminal.Out.WriteLine(
                "Nothing was submitted, since all that is missing is already queued. Follow it with --status."
            );
            return;
        }

        try
        {
            foreach (string list in Lists(wanted))
            {
                added.Add(
                    Batch(
                        $"--shard \"$SLURM_ARRAY_TASK_ID/{shards}\"",
                        $"{shards}",
                        $"--array={list}",
                        "--output=logs/%A_%a.log"
                    )
                );
            }

            string[] after =
                added.Count + waiting.Count > 0
                    ? [$"--dependency=afterany:{string.Join(':', added.Concat(waiting))}"]
                    : [];
            string merging = Batch("--merge", Merging, [.. after, "--output=logs/%j.log"]);
            string arrays = added.Count > 0 ? $"job array {string.Join(", ", added)} and " : "";
            terminal.Out.WriteLine($"Submitted {arrays}merging job {merging}. Follow them with --status.");
        }
        catch (InputException refusal) when (added.Count > 0)
        {
            throw new InputException(
                $"Job array {Names.Join(added)} was submitted and will run, but the job "
                    + $"after it was not. {refusal.Message} "
                    + "The same command submits only the rest, and --merge writes the table once the tasks have ended.",
                refusal
            );
        }
    }

    /// <summary>Rising numbers as lists of ranges, such as <c>1-5,8</c>, each short enough for one array.</summary>
    internal static List<string> Lists(int[] numbers)
    {
        List<string> lists = [];
        foreach (
            int[] run in numbers
                .Index()
                .GroupBy(one => one.Item - one.Index, one => one.Item)
                .Select(run => run.ToArray())
        )
        {
            string range = run.Length == 1 ? $"{run[0]}" : $"{run[0]}-{run[^1]}";
            if (lists.Count > 0 && lists[^1].Length + range.Length < LongestList)
            {
                lists[^1] += "," + range;
            }
            else
            {
                lists.Add(range);
            }
        }

        return lists;
    }

    private QueuedJob[] Queued()
    {
        SlurmCall queue = SlurmCall.Run(
            "squeue",
            [
                "--noheader",
                "--array",
                "--name=hetpair",
                "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED",
                "--format=%F %K %k",
            ]
        );
        if (queue.Failure is not null)
        {
            terminal.Note(
                $"Shards that are already queued may be submitted again, which does no harm, because {queue.Failure}"
            );
        }

        static int Whole(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : 0;
        return
        [
            .. from line in queue.Output.Split('\n')
            let words = line.Trim().Split(' ')
            where words.Length == 3 && words[2].StartsWith(mark, StringComparison.Ordinal)
            select new QueuedJob(words[0], Whole(words[1]), Whole(words[2][mark.Length..])),
        ];
    }

    private string Batch(string mode, string comment, params string[] options)
    {
        string host = Environment.ProcessPath!;
        string[] tool =
            Path.GetFileNameWithoutExtension(host) == "dotnet"
                ? [host, Path.Combine(AppContext.BaseDirectory, "hetpair.dll")]
                : [host];
        string call = string.Join(
            ' ',
            tool.Concat(["sweep", study.File.Path, "--out", study.Store.Folder]).Select(Tool.Quote)
        );
        SlurmCall batch = SlurmCall.Run(
            "sbatch",
            ["--parsable", "--job-name=hetpair", $"--comment={mark}{comment}", .. passed, .. options],
            study.Store.Folder,
            $"#!/bin/sh\nexec {call} {mode}\n"
        );
        return batch switch
        {
            { Failure: null } => batch.Output.Split(';')[0].Trim(),
            { WasFound: false } => throw new InputException(
                "--slurm needs sbatch, which is not on the PATH. Run this on a login node, or use --shard."
            ),
            _ => throw new InputException(
                $"Slurm refused the job: {batch.Failure} Check --partition, --time, --mem, --account and --max-jobs."
            ),
        };
    }

    // The merging job has no shards.
    private sealed record QueuedJob(string Id, int Shard, int Shards);
}
