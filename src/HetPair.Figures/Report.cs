using HetPair.Analysis;
using HetPair.Analysis.Methods;
using HetPair.Analysis.Output;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Pages;
using HetPair.Figures.Panels;
using HetPair.Text;

namespace HetPair.Figures;

/// <summary>Writes an answer as one HTML page that needs no other file, no script and no network.</summary>
public static class Report
{
    /// <summary>Writes the verdict, the network, the results, the figures, and how to make them again.</summary>
    /// <param name="answer">What to report.</param>
    /// <param name="path">The file. Its name ends in <c>.html</c>.</param>
    /// <param name="commandLine">The command that gave the answer, if there was one.</param>
    /// <exception cref="InputException">The path cannot take a page.</exception>
    public static void Save(Answer answer, string path, string? commandLine = null)
    {
        CheckTarget(path);
        Draft(answer, commandLine).Save(path);
    }

    internal static PageDraft Draft(Answer answer, string? commandLine)
    {
        var page = new HtmlPage($"{answer.Question.Goal.Name()}: {answer.Network.Name}");
        if (answer.Verdict is { } verdict)
        {
            page.Heading("Verdict");
            page.Paragraph(verdict, "verdict");
        }

        page.Heading("Network");
        page.Table(TextGrid.Of(AnswerTables.Rows(answer, "network")));
        foreach (string note in answer.Notes)
        {
            page.Paragraph(note);
        }

        if (answer.Results.Count > 0)
        {
            page.Heading("Results");
            page.Table(AnswerTables.Grid(answer, AnswerTables.Rows(answer, "results")));
            foreach (string note in answer.MethodNotes)
            {
                page.Paragraph(note);
            }

            foreach ((string caption, string[][]? grid) in Excerpts.Of(answer))
            {
                page.Paragraph(caption);
                if (grid is not null)
                {
                    page.Table(grid);
                }
            }

            page.Heading("How to read this");
            page.Table([
                ["method", "what it is"],
                .. answer.Results.Select(result => Explain(result.Declaration)),
            ]);
            page.Table([
                ["column", "what it holds"],
                .. Columns(answer).Select(column => new[] { column.Head, column.Definition }),
            ]);
        }

        page.Heading("Figures");
        page.Paragraph("Error bars, bands and ± give one standard error.");
        page.Figures(AnswerPanels.Of(answer));
        page.Origin(commandLine, answer.Seed);
        return page.Draft;
    }

    internal static bool IsPage(string path) => Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm";

    /// <summary>Refuses a path that cannot take a page, so that callers can fail before long work.</summary>
    internal static void CheckTarget(string path)
    {
        if (!IsPage(path))
        {
            throw new InputException(
                $"A report is a web page, and '{path}' is not named as one. End its name in .html."
            );
        }

        AtomicFile.CheckTarget(path);
    }

    private static string[] Explain(MethodDeclaration method) =>
        [method.Name, $"{char.ToUpperInvariant(method.Title[0])}{method.Title[1..]}. {method.Summary}"];

    private static IEnumerable<Quantity> Columns(Answer answer) =>
        answer
            .Results.SelectMany(result => result.Quantities)
            .DistinctBy(column => column.Name)
            .Select(column => column.For(answer.Question));
}
