using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using HetPair.Analysis;
using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Problems;
using HetPair.Analysis.Quantities;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Studies;

/// <summary>
/// One point of a study's grid on one network. Its name and seeds follow from its settings, never its position.
/// </summary>
/// <param name="Study">The study.</param>
/// <param name="Pattern">The network as the study names it, with its placeholders or wildcards.</param>
/// <param name="Network">A spec, or a file's path from the study's folder.</param>
/// <param name="Replicate">Which drawn network, from 1.</param>
/// <param name="Options">The options, in the order of their names.</param>
/// <param name="Parameters">
/// The values that filled the placeholders; null for an axis along which this task does not vary.
/// </param>
internal sealed record StudyTask(
    StudyFile Study,
    string Pattern,
    string Network,
    int Replicate,
    Dictionary<string, string> Options,
    Dictionary<string, string?> Parameters
)
{
    public string Key { get; } = JsonSerializer.Serialize(new object[] { Network, Replicate, Options });

    public string Id => Hash(Key)[..32];

    public long Seed => RandomStream.DeriveSeed(Study.Seed, Key);

    /// <summary>Tasks that differ only in their options see the same drawn network.</summary>
    public long NetworkSeed =>
        RandomStream.DeriveSeed(Study.Seed, JsonSerializer.Serialize(new object[] { Network, Replicate }));

    /// <summary>The files that it reads, as named in the study.</summary>
    public IEnumerable<string> Inputs =>
        Files.Select(named => named.File).Concat(NetworkSpec.IsSpec(Network) ? [] : [Network]);

    /// <summary>The number that stands for its result.</summary>
    public Quantity Headline
    {
        get
        {
            Question question = QuestionOn(NetworkSource.StandIn());
            return Problem.Of(question).HeadlineOf(question);
        }
    }

    private IEnumerable<(QuestionOption Option, string File)> Files =>
        from option in QuestionOption.All
        let file = Options.TryGetValue(option.Name, out string? value) ? option.FileIn(value) : null
        where file is not null
        select (option, file);

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>Every task, with those of one network together.</summary>
    public static StudyTask[] GridOf(StudyFile study)
    {
        (string, string[] Values)[] options = [.. study.Options.Select(option => (option.Key, option.Value))];
        IEnumerable<StudyTask> tasks =
            from parameters in Product(study.Parameters)
            from pattern in study.Networks
            from network in Expand(study, Fill(pattern, parameters))
            let draws = study.Replicates is not null
                && NetworkSpec.IsSpec(network)
                && NetworkSpec.Parse(network).IsRandom
            from replicate in Enumerable.Range(1, study.Replicates ?? 1)
            from point in Product(options)
            let filled = point.ToDictionary(option => option.Key, option => Fill(option.Value, parameters))
            let idle = study.Parameters.Where(axis =>
                axis.Values.Length > 1 && !point.Values.Append(pattern).Any(text => StudyFile.Uses(text, axis.Name))
            )
            let shown = parameters.ToDictionary(
                pair => pair.Key,
                pair => idle.Any(axis => axis.Name == pair.Key) ? null : pair.Value
            )
            select new StudyTask(
                study,
                pattern,
                network,
                replicate,
                draws ? Drawing(study.Goal, filled) : filled,
                shown
            );

        // Only now is it known how many files a wildcard matches.
        StudyTask[] all = [.. tasks.Take(StudyFile.MostTasks + 1)];
        study.RequireFewTasks(all.Length);
        return
        [
            .. all.DistinctBy(task => task.Key)
                .GroupBy(task => (task.Network, task.Replicate))
                .SelectMany(same => same),
        ];
    }

    public static string Resolve(StudyFile study, string file) =>
        Path.GetFullPath(file, Path.GetDirectoryName(study.Path)!);

    /// <summary>Its options, with the files that they name found from the study's folder.</summary>
    public Dictionary<string, string> ResolvedOptions()
    {
        Dictionary<string, string> options = new(Options);
        foreach ((QuestionOption option, string file) in Files)
        {
            options[option.Name] = option.FilePrefix + Resolve(Study, file);
        }

        return options;
    }

    /// <summary>What this task asks about a network.</summary>
    public Question QuestionOn(NetworkSource network) => OptionParser.Parse(Study.Goal, network, ResolvedOptions());

    // Theories alone would take the spec's degree distribution, and so give every replicate the same rows.
    private static Dictionary<string, string> Drawing(Goal goal, Dictionary<string, string> options)
    {
        bool theoryAlone = options.TryGetValue(MeasurementOptions.Methods.Name, out string? list)
            ? MeasurementOptions.ParseMethods(list).All(method => MethodDeclaration.Of(method).IsTheory)
            : goal == Goal.Predict;
        return theoryAlone && goal != Goal.Scan
            ? new(options.Append(new("networks", "1")).OrderBy(option => option.Key, StringComparer.Ordinal))
            : options;
    }

    private static IEnumerable<Dictionary<string, string>> Product((string Name, string[] Values)[] axes) =>
        axes.Aggregate(Enumerable.Repeat(new Dictionary<string, string>(), 1), (points, axis) =>
            points.SelectMany(point =>
                axis.Values.Select(value => new Dictionary<string, string>(point) { [axis.Name] = value })
            )
        );

    private static string Fill(string text, Dictionary<string, string> parameters) =>
        parameters.Aggregate(text, (filled, parameter) =>
            filled.Replace($"{{{parameter.Key}}}", parameter.Value, StringComparison.Ordinal)
        );

    private static string[] Expand(StudyFile study, string network)
    {
        if (NetworkSpec.IsSpec(network))
        {
            // Parsing it refuses a mistake before any task runs.
            _ = NetworkSpec.Parse(network);
            return [network];
        }

        string folder = Path.GetDirectoryName(network) ?? "",
            full = Resolve(study, folder.Length == 0 ? "." : folder);
        string[] files = Directory.Exists(full) ? Directory.GetFiles(full, Path.GetFileName(network)) : [];
        return files.Length > 0
            ? [.. files.Select(file => Path.Join(folder, Path.GetFileName(file))).Order(StringComparer.Ordinal)]
            : throw new InputException(
                $"{study.Path}: the network '{network}' is no spec, and matches no file from the study's "
                    + "folder. Check its name."
            );
    }
}
