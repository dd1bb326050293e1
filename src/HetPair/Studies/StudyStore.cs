using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using HetPair.Analysis;
using HetPair.Text;

namespace HetPair.Studies;

/// <summary>
/// A study's folder: its manifest and one checksummed file a task. docs/studies.md describes the format.
/// </summary>
internal sealed class StudyStore(string folder)
{
    private const int Format = 1;

    public string Folder { get; } = Path.GetFullPath(folder);

    /// <summary>
    /// Refuses a folder that holds another study or other inputs; with <paramref name="claim"/>, records this one in
    /// it.
    /// </summary>
    public void Check(StudyFile study, IEnumerable<string> inputs, bool claim)
    {
        if (File.Exists(Folder))
        {
            throw new InputException($"'{Folder}' is a file. Give --out a folder.");
        }

        string path = Path.Combine(Folder, "manifest.json");
        Dictionary<string, string> hashes = inputs
            .Distinct()
            .ToDictionary(input => input, input => HashOf(StudyTask.Resolve(study, input)));
        using FileStream? gate = claim ? Lock() : null;
        JsonNode? stored = File.Exists(path) ? ReadManifest(path) : null;
        if (stored is null && Directory.Exists(Path.Combine(Folder, "tasks")))
        {
            throw Conflict("results but no manifest.json");
        }

        if (
            stored is not null
            && (
                stored["format"]?.ToString() != Numbers.Exact(Format)
                || stored["command"]?.ToString() != study.Goal.Name()
                || (long?)stored["seed"] != study.Seed
            )
        )
        {
            throw Conflict(
                $"another study (format {stored["format"]}, command {stored["command"]}, seed {stored["seed"]})"
            );
        }

        var all = stored?["inputs"]?.DeepClone() as JsonObject ?? [];
        foreach ((string input, string hash) in hashes)
        {
            all[input] =
                (all[input]?.ToString() ?? hash) == hash
                    ? hash
                    : throw Conflict($"results from '{input}' as it was before it changed");
        }

        var manifest = new JsonObject
        {
            ["format"] = Format,
            ["version"] = Answer.Version,
            ["command"] = study.Goal.Name(),
            ["seed"] = study.Seed,
            ["inputs"] = all,
            ["study"] = study.Text,
        };
        if (claim && !JsonNode.DeepEquals(manifest, stored))
        {
            AtomicFile.WriteText(path, manifest.ToJsonString(new() { WriteIndented = true }) + "\n");
        }
    }

    /// <summary>A task's rows and the version that computed them; null if its file is absent, cut or altered.</summary>
    public (List<OrderedDictionary<string, object?>> Rows, string? Version)? Load(StudyTask task)
    {
        string path = PathOf(task, "result");
        if (
            !File.Exists(path)
            || File.ReadAllText(path).Split('\n') is not [string hash, string json, ""]
            || hash != StudyTask.Hash(json)
        )
        {
            return null;
        }

        JsonNode stored = JsonNode.Parse(json)!;
        OrderedDictionary<string, object?> Row(JsonNode? row) =>
            new(row!.AsObject().Select(cell => KeyValuePair.Create(cell.Key, Cell(cell.Value))));
        return ([.. stored["rows"]!.AsArray().Select(Row)], (string?)stored["version"]);
    }

    public void Save(StudyTask task, IEnumerable<OrderedDictionary<string, object?>> rows)
    {
        var finite = rows.Select(row =>
            row.ToDictionary(
                cell => cell.Key,
                cell => cell.Value is double number && !double.IsFinite(number) ? null : cell.Value
            )
        );
        string json = JsonSerializer.Serialize(
            new
            {
                task = task.Key,
                version = Answer.Version,
                rows = finite,
            }
        );
        Write(task, "result", $"{StudyTask.Hash(json)}\n{json}\n");
        File.Delete(PathOf(task, "failed"));
    }

    public string? FailureOf(StudyTask task) =>
        File.Exists(PathOf(task, "failed")) ? File.ReadAllText(PathOf(task, "failed")) : null;

    public void SaveFailure(StudyTask task, string message) => Write(task, "failed", message);

    private static object? Cell(JsonNode? node) =>
        node?.GetValueKind() switch
        {
            null => null,
            JsonValueKind.Number => (double)node,
            JsonValueKind.String => (string?)node,
            _ => (bool)node,
        };

    private static string HashOf(string path)
    {
        using FileStream stream = File.Exists(path)
            ? File.OpenRead(path)
            : throw new InputException($"The study's input '{path}' does not exist. Check its name.");
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    private JsonObject ReadManifest(string path)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(path)) as JsonObject ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw Conflict("a manifest.json that cannot be read");
        }
    }

    // The system drops this lock when a process dies, so none is ever left behind.
    private FileStream Lock()
    {
        Directory.CreateDirectory(Folder);
        for (int tries = 0; ; tries++)
        {
            try
            {
                return new FileStream(
                    Path.Combine(Folder, ".lock"),
                    FileMode.OpenOrCreate,
                    FileAccess.Write,
                    FileShare.None
                );
            }
            catch (IOException) when (tries < 600)
            {
                Thread.Sleep(50);
            }
        }
    }

    private InputException Conflict(string holds) =>
        new($"'{Folder}' holds {holds}. Nothing was changed. Restore what it was made from, or give a new --out.");

    private string PathOf(StudyTask task, string kind) =>
        Path.Combine(Folder, "tasks", task.Id[..2], $"{task.Id}.{kind}");

    private void Write(StudyTask task, string kind, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(task, kind))!);
        AtomicFile.WriteText(PathOf(task, kind), text);
    }
}
