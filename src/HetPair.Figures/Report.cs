using HetPair.Analysis;
using HetPair.Analysis.Charts;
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
        Draft(answer, commandLine).Save(path);
    }

    internal static PageDraft Draft(Answer answer, string? commandLine, string? title = null)
    {
        Heading heading = QuestionWords.Heading(answer);
        var page = new HtmlPage(string.IsNullOrEmpty(title) ? heading.Title : title);
        page.Paragraph(heading.Details + ".");
        if (answer.Verdict is { } verdict)
        {
            page.Heading("Verdict");
            page.Paragraph(verdict, "verdict");
        }

        if (answer.Results.Count > 0)
        {
            page.Heading("The model");
            page.Paragraph(QuestionWords.Explanation(answer.Question));
            AddResults(page, answer);
        }

        page.Heading("Figures");
        page.Figures(AnswerPanels.Of(answer));
        if (answer.Results.Count > 0)
        {
            Glossary.Add(page, answer);
        }

        page.Heading("The network");
        page.Table(Glossary.Network(answer));
        page.Paragraphs(answer.Notes);
        page.Origin(commandLine, answer.Seed);
        return page.Draft with { Heading = heading.Titled(title) };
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

    private static void AddResults(HtmlPage page, Answer answer)
    {
        string[] shared = [.. AnswerTables.SharedFacts(answer).Select(fact => fact.Key)];
        string[][] results = AnswerTables.Grid(
            answer,
            AnswerTables.Rows(answer, "results").Select(row => row.ExceptBy(shared, cell => cell.Key).ToDictionary())
        );
        page.Heading("Results");
        page.Paragraph(
            "Each row is one method. A theory is a quick approximation, while a simulation or an exact solution follows "
                + "the model itself. A number after ±, an error bar or a band is one standard error. "
                + "The methods and columns are explained below the figures."
        );
        page.Table(results);
        page.Paragraphs(answer.MethodNotes);
        foreach ((string caption, string[][]? grid) in Excerpts.Of(answer))
        {
            page.Paragraph(caption);
            if (grid is not null)
            {
                page.Table(grid);
            }
        }
    }
}
