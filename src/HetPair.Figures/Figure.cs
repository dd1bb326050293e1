using HetPair.Analysis;
using HetPair.Analysis.Output;
using HetPair.Figures.Charts;
using HetPair.Figures.Panels;
using HetPair.Figures.Sweeps;
using HetPair.Studies;

namespace HetPair.Figures;

/// <summary>
/// Draws answers: theory as lines, simulation as points with error bars. No installed font is needed.
/// </summary>
public static class Figure
{
    /// <summary>Writes one figure, with a panel for each thing that the answer has to show.</summary>
    /// <param name="answer">What to draw.</param>
    /// <param name="path">The file. Its name ends in <c>.png</c>, <c>.svg</c> or <c>.pdf</c>.</param>
    /// <exception cref="InputException">The path cannot take a figure.</exception>
    public static void Save(Answer answer, string path) => Save(answer, path, title: null);

    /// <summary>Writes the same figure under a title of the caller's.</summary>
    /// <param name="answer">What to draw.</param>
    /// <param name="path">The file. Its name ends in <c>.png</c>, <c>.svg</c> or <c>.pdf</c>.</param>
    /// <param name="title">The title. An empty one leaves out the whole heading, and null keeps the usual one.</param>
    /// <exception cref="InputException">The path cannot take a figure.</exception>
    public static void Save(Answer answer, string path, string? title)
    {
        CheckTarget(path);
        ChartFile.Save(AnswerPanels.Of(answer), path, QuestionWords.Heading(answer).Titled(title));
    }

    /// <summary>Draws the main result of a study's finished tasks as its <c>[figure]</c> table says, if it has one.</summary>
    /// <exception cref="InputException">The path cannot take a figure, or no task has a result yet.</exception>
    public static void Save(Study study, string path)
    {
        if (!new StudyFigure(study, study.Rows()).Save(path))
        {
            throw new InputException("The study has no result to draw yet. Run it first.");
        }
    }

    /// <summary>Refuses a path that cannot take a figure, so that callers can fail before long work.</summary>
    internal static void CheckTarget(string path) => ChartFile.CheckTarget(path);
}
