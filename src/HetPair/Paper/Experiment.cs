using HetPair.Analysis.Charts;
using HetPair.Figures.Paper;

namespace HetPair.Paper;

/// <summary>One figure of the reproduction, with its numbers and the claims that they test.</summary>
/// <param name="Name">The name of its files.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Caption">What was measured, and how.</param>
/// <param name="Panels">The figure.</param>
/// <param name="Rows">The numbers behind the figure.</param>
/// <param name="Claims">The claims.</param>
internal sealed record Experiment(
    string Name,
    string Title,
    string Caption,
    IReadOnlyList<Chart> Panels,
    IReadOnlyList<IReadOnlyDictionary<string, object?>> Rows,
    IReadOnlyList<Claim> Claims
)
{
    /// <summary>Every experiment, in the order of the paper.</summary>
    public static Func<Measurements, Experiment>[] All { get; } =
    [
        TimeExperiments.ErdosRenyi,
        PlateauExperiments.Reverse,
        DegreeExperiments.Reverse,
        DegreeExperiments.Direct,
        TimeExperiments.Reverse,
        PlateauExperiments.Parabola,
        PlateauExperiments.Direct,
        DegreeExperiments.Link,
        TimeExperiments.Link,
        OpenQuestions.Residual,
        OpenQuestions.Sparse,
        OpenQuestions.Correlated,
    ];

    /// <summary>A table for the page and the summary, header first.</summary>
    public string[][]? Findings { get; init; }

    /// <summary>The theories' lines, where they are finer than <see cref="Rows"/>.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, object?>>? Curves { get; init; }
}
