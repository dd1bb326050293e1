using System.Text.Json;
using System.Text.Json.Serialization;
using HetPair.Analysis;
using HetPair.Analysis.Output;
using HetPair.Figures;
using HetPair.Figures.Pages;

namespace HetPair.Cli.Python;

/// <summary>A call from the Python package. The two are built together, so this is not a public interface.</summary>
/// <param name="Arguments">What the command line would have.</param>
/// <param name="Folder">The caller's working folder.</param>
/// <param name="Output">The file that receives what would be printed.</param>
/// <param name="Live">Whether somebody watches the progress.</param>
/// <param name="Page">The file that receives the answer as a <see cref="KeptAnswer"/>.</param>
/// <param name="Name">The name of a network that came in a temporary file.</param>
/// <param name="Call">The call as it was typed, for the report.</param>
internal sealed record PythonCall(
    string[] Arguments,
    string Folder,
    string Output,
    bool Live,
    string? Page,
    string? Name,
    string? Call
)
{
    public static PythonCall Parse(string text) => JsonSerializer.Deserialize(text, PythonJson.Default.PythonCall)!;

    public void Keep(Answer answer, Terminal terminal, string? title)
    {
        using var text = new StringWriter();
        new AnswerPrinter(terminal with { Out = text, Width = 100 }).Print(answer, table: null);
        string[][] table = AnswerTables.Grid(
            answer,
            AnswerTables.Rows(answer, answer.Results.Count > 0 ? "results" : "network")
        );
        using FileStream file = File.Create(Page!);
        JsonSerializer.Serialize(
            file,
            new(text.ToString(), table, Report.Draft(answer, Call, title)),
            PythonJson.Default.KeptAnswer
        );
    }
}

/// <summary>An answer as people read it, kept so that Python can show or draw it without computing it again.</summary>
internal sealed record KeptAnswer(string Text, string[][] Table, PageDraft Report);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    IncludeFields = true
)]
[JsonSerializable(typeof(PythonCall))]
[JsonSerializable(typeof(KeptAnswer))]
internal sealed partial class PythonJson : JsonSerializerContext;
