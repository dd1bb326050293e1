using HetPair.Analysis;
using HetPair.Figures.Charts;
using HetPair.Figures.Panels;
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
    public static void Save(Answer answer, string path) => ChartFile.Save(AnswerPanels.Of(answer), path);

    /// <summary>Draws the main result of a study's finished tasks against its first varying number.</summary>
    /// <exception cref="InputException">The path cannot take a figure, or no task has a result yet.</exception>
    public static void Save(Study study, string path)
    {
        if (!StudyFigure.Save(study, study.Rows(), path))
        {
            throw new InputException("The study has no result to draw yet. Run it first.");
        }
    }

    /// <summary>Refuses a path that cannot take a figure, so that callers can fail before long work.</summary>
    internal static void CheckTarget(string path) => ChartFile.CheckTarget(path);
}
