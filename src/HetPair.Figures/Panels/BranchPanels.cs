using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;

namespace HetPair.Figures.Panels;

/// <summary>
/// The stationary states of a scan. Here a broken line means unstable, so only colour tells theories apart.
/// </summary>
internal static class BranchPanels
{
    public static IEnumerable<Chart> Of(Answer answer)
    {
        Scale parameter = new(Markup.Literal(answer.Question.Over?.Name ?? "parameter"));
        Chart Panel(string title, Quantity column, Table? table = null, Quantity? ofTheories = null)
        {
            Trace[] Of(MethodResult result)
            {
                Quantity shown = result.Declaration.IsTheory ? ofTheories ?? column : column;
                return Traces(result, table is not null && result[table] is not null ? table : Table.Branches, shown);
            }

            Trace[] traces =
            [
                .. answer.Results.SelectMany(Of).Where(trace => trace.Data.Count > 0 || trace.Label != ""),
            ];
            bool hasUnstable = traces.Any(trace => trace.Mark == Mark.Dashed);
            return new(
                title + (hasUnstable ? " (dashed: unstable)" : ""),
                parameter,
                new(column.For(answer.Question).Label),
                traces
            );
        }

        // Where up and down are symmetric, the fraction up only says which phase a start has led to.
        bool showsOrder = answer.Results.All(result =>
            result[Table.Branches]?.Column(Quantity.AbsoluteMagnetization.Name) is not null
        );
        return
        [
            Panel("Stationary states", showsOrder ? Quantity.AbsoluteMagnetization : Quantity.Up),
            Panel("Their active links", Quantity.Rho),
            Panel("Size of outbreaks", EpidemicQuantities.OutbreakSize, ofTheories: EpidemicQuantities.FinalSize),
            Panel("Outbreaks from one node", EpidemicQuantities.OutbreakProbability),
            Panel("Fluctuations", Quantity.Susceptibility, Table.Fluctuations),
            Panel("Fluctuations", EpidemicQuantities.Variability, Table.Fluctuations),
            Panel("Binder cumulant", Quantity.BinderCumulant),
        ];
    }

    private static Trace[] Traces(MethodResult result, Table table, Quantity column)
    {
        Trace whole = MethodTraces.Of(result.Method, MethodTraces.Data(result, table, column));
        if (whole.Data.Count == 0)
        {
            return [];
        }

        if (result[table]!.Column(Quantity.Stable.Name) is not { } stable)
        {
            return [result.Declaration.IsTheory ? whole with { Mark = Mark.Line } : whole];
        }

        IReadOnlyList<double> branch = result[table]!.Column(Quantity.Branch.Name)!;
        List<Datum> solid = [],
            dashed = [];
        var gap = new Datum(double.NaN, double.NaN);
        List<Datum> LineOf(int row) => stable[row] != 0 ? solid : dashed;
        for (int row = 0; row < whole.Data.Count; row++)
        {
            if (row > 0 && branch[row] != branch[row - 1])
            {
                LineOf(row - 1).Add(gap);
            }
            else if (row > 0 && stable[row] != stable[row - 1])
            {
                // Stability changes somewhere between the two values.
                var between = new Datum(
                    (whole.Data[row - 1].X + whole.Data[row].X) / 2,
                    (whole.Data[row - 1].Y + whole.Data[row].Y) / 2
                );
                LineOf(row - 1).AddRange(between, gap);
                LineOf(row).Add(between);
            }

            LineOf(row).Add(whole.Data[row]);
        }

        Trace line = whole with { Mark = Mark.Line, Data = solid };
        return [line, line with { Label = "", Mark = Mark.Dashed, Data = dashed }];
    }
}
