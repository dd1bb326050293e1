using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using HetPair.Networks;
using HetPair.Text;

namespace HetPair.Analysis.Output;

/// <summary>An answer as JSON, at full precision.</summary>
internal static class JsonOutput
{
    public static string Write(Answer answer) => Document(answer.Question.Goal.Name(), answer.Seed, json =>
        {
            WriteNetwork(
                json,
                answer.Network,
                answer.Question.Network.File,
                withDegrees: answer.Question.Goal == Goal.Info
            );
            WriteList(json, "results", answer.Results, result =>
            {
                json.WriteString("method", result.Method.Name());
                foreach ((string name, string words) in result.Facts)
                {
                    json.WriteString(name, words);
                }

                WriteNumbers(json, result.Values);
                if (result.Note is not null)
                {
                    json.WriteString("note", result.Note);
                }

                foreach ((string name, ResultTable table) in result.Tables)
                {
                    WriteTable(json, name, table);
                }
            });
            json.WriteString("verdict", answer.Verdict);
            json.WriteStartArray("notes");
            foreach (string note in answer.Notes)
            {
                json.WriteStringValue(note);
            }

            json.WriteEndArray();
            json.WriteBoolean("interrupted", answer.Interrupted);
        });

    /// <summary>
    /// The envelope that every command's JSON shares, around the fields that <paramref name="body"/> writes.
    /// </summary>
    public static string Document(string command, long? seed, Action<Utf8JsonWriter> body)
    {
        using var stream = new MemoryStream();
        using (
            var json = new Utf8JsonWriter(
                stream,
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
                }
            )
        )
        {
            json.WriteStartObject();
            json.WriteNumber("schema", 1);
            json.WriteString("version", Answer.Version);
            json.WriteString("command", command);
            json.WritePropertyName("seed");
            json.WriteRawValue(seed?.ToString(CultureInfo.InvariantCulture) ?? "null");
            body(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    public static void WriteList<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Cells are text, numbers, flags or null.</summary>
    public static void WriteCells(Utf8JsonWriter json, IEnumerable<(string Name, object? Value)> cells)
    {
        foreach ((string name, object? value) in cells)
        {
            switch (value)
            {
                case string words:
                    json.WriteString(name, words);
                    break;
                case bool flag:
                    json.WriteBoolean(name, flag);
                    break;
                default:
                    WriteNumber(json, name, (double?)value);
                    break;
            }
        }
    }

    public static void WriteNumber(Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    private static void WriteFirstLinks(Utf8JsonWriter json, NetworkFile file) =>
        WriteList(json, "first_links", file.FirstLinks, link =>
        {
            json.WriteString("source", link.From);
            json.WriteString("target", link.To);
            WriteNumbers(json, link.Weight is null ? [] : [new("weight", link.Weight)]);
        });

    private static void WriteNetwork(Utf8JsonWriter json, NetworkSummary network, NetworkFile? read, bool withDegrees)
    {
        json.WriteStartObject("network");
        json.WriteString("name", network.Name);
        WriteNumbers(json, network.Values);
        json.WriteBoolean("weighted", network.IsWeighted);
        json.WriteBoolean("directed", network.IsDirected);
        if (network.Component is { } component)
        {
            json.WriteString("component", component);
        }

        if (withDegrees && network.Attributes.Count > 0)
        {
            json.WriteStartArray("attributes");
            network.Attributes.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
        }

        if (network.File is { } file)
        {
            json.WriteStartObject("file");
            json.WriteString("format", file.Format);
            WriteNumbers(
                json,
                [
                    new("nodes", file.Nodes),
                    new("links", file.Links),
                    new("components", file.Components),
                    new("loops", file.Loops),
                    new("repeats", file.Repeats),
                ]
            );
            if (withDegrees)
            {
                WriteFirstLinks(json, read!);
            }

            json.WriteEndObject();
        }

        if (withDegrees)
        {
            WriteTable(json, "degrees", network.Degrees);
        }

        json.WriteEndObject();
    }

    private static void WriteNumbers(Utf8JsonWriter json, IEnumerable<KeyValuePair<string, double?>> values)
    {
        foreach ((string name, double? value) in values)
        {
            WriteNumber(json, name, value);
        }
    }

    private static void WriteTable(Utf8JsonWriter json, string name, ResultTable table) =>
        WriteList(json, name, table.Cells(), cells => WriteCells(json, cells));
}
