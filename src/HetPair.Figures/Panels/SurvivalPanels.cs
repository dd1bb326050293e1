using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Quantities;

namespace HetPair.Figures.Panels;

/// <summary>The runs of a time course that have not ended, once some have.</summary>
internal static class SurvivalPanels
{
    /// <param name="answer">The answer.</param>
    /// <param name="curves">Draws a column of the time course under a title.</param>
    public static IEnumerable<Chart> Of(Answer answer, Func<string, Quantity, Chart> curves)
    {
        Chart survival = curves("Runs that have not ended", Quantity.Survival);
        if (!survival.Traces.Any(trace => trace.Data.Any(datum => datum.Y < 1)))
        {
            return [];
        }

        // No run of a theory ends by chance, so its curve belongs beside that of the survivors.
        Chart survivors = curves("Time course of surviving runs", Quantity.Up.Surviving);
        IEnumerable<Trace> theories = answer
            .Results.Where(result => result.Declaration.IsTheory)
            .Select(result => MethodTraces.Of(result.Method, MethodTraces.Data(result, Table.Series, Quantity.Up)));
        return
        [
            survival with
            {
                Y = survival.Y with { Least = 0 },
            },
            survivors with
            {
                Traces = [.. theories, .. survivors.Traces],
            },
        ];
    }
}
