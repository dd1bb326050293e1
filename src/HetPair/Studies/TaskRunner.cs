using HetPair.Analysis;
using HetPair.Analysis.Options;
using HetPair.Analysis.Output;
using HetPair.Networks;
using HetPair.Text;

namespace HetPair.Studies;

/// <summary>Answers tasks in order. It keeps the network in hand for the tasks that follow on it.</summary>
internal sealed class TaskRunner(int threads)
{
    private readonly Dictionary<ReadOptions, NetworkSource> sources = [];
    private string? network;

    /// <summary>How many times a file or spec has been opened.</summary>
    public int Opened { get; private set; }

    public IEnumerable<OrderedDictionary<string, object?>> Run(
        StudyTask task,
        CancellationToken cancellation,
        IProgress<ProgressReport>? progress = null
    )
    {
        if (task.Network != network)
        {
            sources.Clear();
            network = task.Network;
        }

        ReadOptions reading = OptionParser.ParseReading(task.ResolvedOptions());
        if (!sources.TryGetValue(reading, out NetworkSource? source))
        {
            sources[reading] = source = NetworkSource.Open(
                NetworkSpec.IsSpec(task.Network) ? task.Network : StudyTask.Resolve(task.Study, task.Network),
                reading,
                cancellation
            );
            Opened++;
        }

        source.DrawSeed = task.NetworkSeed;
        Question question = task.QuestionOn(source);
        Answer answer = (
            question with
            {
                Sampling = question.Sampling with
                {
                    Seed = task.Seed,
                    Threads = threads,
                    Cancellation = cancellation,
                    Progress = progress,
                },
            }
        ).Ask();
        return [.. AnswerTables.Rows(answer).Select(row => Complete(row, answer))];
    }

    // A row of a table stands alone in a study, so it takes along the network, its method's numbers and every warning.
    private static OrderedDictionary<string, object?> Complete(OrderedDictionary<string, object?> row, Answer answer)
    {
        MethodResult result = answer.Results.First(result => result.Method.Name() == (string?)row["method"]);
        var whole = new OrderedDictionary<string, object?>(
            answer
                .Network.Values.Select(fact => KeyValuePair.Create("network_" + fact.Key, (object?)fact.Value))
                .Concat(row)
        );
        foreach ((string name, double? value) in result.Values)
        {
            whole.TryAdd(name, value);
        }

        whole["note"] = result.Note;
        whole["verdict"] = answer.Verdict;
        whole["notes"] = answer.Notes.Count > 0 ? string.Join(' ', answer.Notes) : null;
        return whole;
    }
}
