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
        Chart Panel(string title, Quantity column) =>
            new(
                title + " (dashed: unstable)",
                parameter,
                new(column.For(answer.Question).Label),
                [.. answer.Results.SelectMany(result => Traces(result, column))]
            );

        Chart Simulated(string title, Table table, Quantity column) =>
            new(
                title,
                parameter,
                new(column.For(answer.Question).Label),
                [
                    .. answer
                        .Results.Select(result =>
                            MethodTraces.Of(result.Method, MethodTraces.Data(result, table, column))
                        )
                        .Where(trace => trace.Data.Count > 0),
                ]
            );

        // Where up and down are symmetric, the fraction up only says which phase a start has led to.
        bool showsOrder = answer.Results.All(result =>
            result[Table.Branches]?.Column(Quantity.AbsoluteMagnetization.Name) is not null
        );
        return
        [
            Panel("Stationary states", showsOrder ? Quantity.AbsoluteMagnetization : Quantity.Up),
            Panel("Their active links", Quantity.Rho),
            Simulated(
                "Fluctuations",
                answer.Results.Any(result => result[Table.Fluctuations] is not null)
                    ? Table.Fluctuations
                    : Table.Branches,
                Quantity.Susceptibility
            ),
            Simulated("Binder cumulant", Table.Branches, Quantity.BinderCumulant),
        ];
    }

    private static Trace[] Traces(MethodResult result, Quantity column)
    {
        Trace whole = MethodTraces.Of(result.Method, MethodTraces.Data(result, Table.Branches, column));
        if (whole.Data.Count == 0 || !result.Declaration.IsTheory)
        {
            return [whole];
        }

        IReadOnlyList<double> branch = result[Table.Branches]!.Column(Quantity.Branch.Name)!,
            stable = result[Table.Branches]!.Column(Quantity.Stable.Name)!;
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
