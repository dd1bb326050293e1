using HetPair.Analysis;
using HetPair.Analysis.Output;
using HetPair.Networks;

namespace HetPair.Studies;

/// <summary>Answers tasks in order. It keeps the network in hand for the tasks that follow on it.</summary>
internal sealed class TaskRunner(int threads)
{
    private readonly Dictionary<ReadOptions, NetworkSource> sources = [];
    private string? network;

    /// <summary>How many times a file or spec has been opened.</summary>
    public int Opened { get; private set; }

    public IEnumerable<OrderedDictionary<string, object?>> Run(StudyTask task, CancellationToken cancellation, IProgress<ProgressReport>? progress = null)
    {
        if (task.Network != network)
        {
            sources.Clear();
            network = task.Network;
        }

        ReadOptions reading = QuestionOptions.ParseReading(task.Options);
        if (!sources.TryGetValue(reading, out NetworkSource? source))
        {
            sources[reading] = source = NetworkSource.Open(NetworkSpec.IsSpec(task.Network) ? task.Network : StudyTask.Resolve(task.Study, task.Network), reading);
            Opened++;
        }

        source.DrawSeed = task.NetworkSeed;
        Dictionary<string, string> options = new(task.Options);
        if (options.GetValueOrDefault("up-nodes") is ['@', .. string file])
        {
            options["up-nodes"] = "@" + StudyTask.Resolve(task.Study, file);
        }

        Question question = QuestionOptions.Parse(task.Study.Goal, source, options);
        Answer answer = (question with { Sampling = question.Sampling with { Seed = task.Seed, Threads = threads, Cancellation = cancellation, Progress = progress } }).Ask();
        string table = Problems.For(question).MainTable ?? "results";
        return
        [
            .. CsvOutput.Rows(answer, CsvOutput.TablesOf(answer).Contains(table) ? table : "results").Select(row => new OrderedDictionary<string, object?>(
                answer.Network.Values.Take(6).Select(fact => KeyValuePair.Create("network_" + fact.Key, (object?)fact.Value)).Concat(row))),
        ];
    }
}
