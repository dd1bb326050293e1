using HetPair.Analysis;
using HetPair.Analysis.Output;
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
        }

        page.Heading("Figures");
        page.Paragraph("Error bars, bands and ± give one standard error.");
        page.Figures(AnswerPanels.Of(answer));
        page.Origin(commandLine, answer.Seed);
        page.Save(path);
    }

    /// <summary>Refuses a path that cannot take a page, so that callers can fail before long work.</summary>
    internal static void CheckTarget(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new InputException(
                $"A report is a web page, and '{path}' is not named as one. End its name in .html."
            );
        }

        AtomicFile.CheckTarget(path);
    }
}
