using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Studies;

/// <summary>One point of a study's grid on one network. Its name and seeds follow from its settings, never its position.</summary>
/// <param name="Study">The study.</param>
/// <param name="Network">A spec, or a file's path from the study's folder.</param>
/// <param name="Replicate">Which drawn network, from 1.</param>
/// <param name="Options">The options, in the order of their names.</param>
/// <param name="Parameters">The values that filled the placeholders.</param>
internal sealed record StudyTask(StudyFile Study, string Network, int Replicate, Dictionary<string, string> Options, Dictionary<string, string> Parameters)
{
    private const int MostTasks = 1_000_000;

    public string Key { get; } = JsonSerializer.Serialize(new object[] { Network, Replicate, Options });

    public string Id => Hash(Key)[..32];

    public long Seed => RandomStream.DeriveSeed(Study.Seed, Key);

    /// <summary>Tasks that differ only in their options see the same drawn network.</summary>
    public long NetworkSeed => RandomStream.DeriveSeed(Study.Seed, JsonSerializer.Serialize(new object[] { Network, Replicate }));

    /// <summary>The files that it reads, as named in the study.</summary>
    public IEnumerable<string> Inputs =>
        new[] { NetworkSpec.IsSpec(Network) ? null : Network, Options.GetValueOrDefault("up-nodes") is ['@', .. string file] ? file : null }.OfType<string>();

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>Every task, with those of one network together.</summary>
    public static StudyTask[] GridOf(StudyFile study)
    {
        (string, string[] Values)[] options = [.. study.Options.Select(option => (option.Key, option.Value))];
        if (options.Concat(study.Parameters).Aggregate((double)study.Replicates * study.Networks.Length, (count, axis) => count * axis.Values.Length) > MostTasks)
        {
            throw new InputException($"{study.Path} has more than a million tasks. Thin its grid, or split it.");
        }

        IEnumerable<StudyTask> tasks =
            from parameters in Product(study.Parameters)
            from network in study.Networks.SelectMany(text => Expand(study, Fill(text, parameters)))
            from replicate in Enumerable.Range(1, study.Replicates)
            from point in Product(options)
            select new StudyTask(study, network, replicate, point.ToDictionary(option => option.Key, option => Fill(option.Value, parameters)), parameters);
        return [.. tasks.DistinctBy(task => task.Key).GroupBy(task => (task.Network, task.Replicate)).SelectMany(same => same)];
    }

    public static string Resolve(StudyFile study, string file) => Path.GetFullPath(file, Path.GetDirectoryName(study.Path)!);

    private static IEnumerable<Dictionary<string, string>> Product((string Name, string[] Values)[] axes) => axes.Aggregate(
        Enumerable.Repeat(new Dictionary<string, string>(), 1),
        (points, axis) => points.SelectMany(point => axis.Values.Select(value => new Dictionary<string, string>(point) { [axis.Name] = value })));

    private static string Fill(string text, Dictionary<string, string> parameters) =>
        parameters.Aggregate(text, (filled, parameter) => filled.Replace($"{{{parameter.Key}}}", parameter.Value, StringComparison.Ordinal));

    private static string[] Expand(StudyFile study, string network)
    {
        if (NetworkSpec.IsSpec(network))
        {
            return [network];
        }

        string folder = Path.GetDirectoryName(network) ?? "", full = Resolve(study, folder.Length == 0 ? "." : folder);
        string[] files = Directory.Exists(full) ? Directory.GetFiles(full, Path.GetFileName(network)) : [];
        return files.Length > 0
            ? [.. files.Select(file => Path.Join(folder, Path.GetFileName(file))).Order(StringComparer.Ordinal)]
            : throw new InputException($"{study.Path}: the network '{network}' is no spec, and matches no file from the study's folder. Check its name.");
    }
}
