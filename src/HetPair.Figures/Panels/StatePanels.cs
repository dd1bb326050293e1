using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Quantities;

namespace HetPair.Figures.Panels;

/// <summary>The details of consensus, fixation and stationary states. Those without data are dropped later.</summary>
internal static class StatePanels
{
    private const int MostCellsAcross = 80;

    public static IEnumerable<Chart> Of(ResultCurves curves)
    {
        Chart survival = Survival(curves),
            up = curves.Of(
                "Stationary state by degree",
                Table.ByDegree,
                Quantity.Up,
                "The state of the nodes with k links."
            ),
            rho = curves.Of(
                "Active links by degree",
                Table.ByDegree,
                Quantity.Rho,
                "Of the links at nodes with k links, the fraction whose two ends differ."
            );
        bool showsUp = !ResultCurves.IsFlat(up.Traces.SelectMany(trace => trace.Data), at: 0.5);

        // On the way to consensus, active links are a detail, for a figure that has no other.
        bool isConsensus = curves.Results.Any(result => result[Quantity.ConsensusTime] is not null),
            showsRho = !AnswerPanels.HasData(survival) && !(isConsensus && curves.Question.ByNode);
        return
        [
            survival,
            .. showsUp ? new[] { up } : [],
            .. showsRho ? new[] { rho } : [],
            .. Parabola(curves),
            Distribution(curves),
            .. Fixation(curves),
            .. curves.Results.Select(result => Pairs(result, curves.Degree)),
        ];
    }

    private static Chart Survival(ResultCurves curves)
    {
        Chart chart = curves.Of(
            "Runs not yet at consensus",
            Table.Survival,
            Quantity.Survival,
            "The fraction of runs in which the nodes do not all agree yet. A theory's curve is the diffusion "
                + "approximation with that theory's mean consensus time."
        );
        Datum[] known = [.. chart.Traces.SelectMany(trace => trace.Data).Where(datum => datum.Y > 0)];
        if (known.Length == 0)
        {
            return chart;
        }

        IEnumerable<Trace> theories = curves
            .Results.Where(result => result.Declaration.IsTheory)
            .Select(r => MethodTraces.Of(r.Method, TheoryCurves.Survival(r, curves.Question, known.Max(d => d.X))));
        return chart with
        {
            Y = new("fraction of runs", IsLog: true, known.Min(d => d.Y) / 2, Most: 1.3),
            Traces = [.. theories, .. chart.Traces],
        };
    }

    // Theories assume the parabola, so it is drawn only where a simulation tests it.
    private static IEnumerable<Chart> Parabola(ResultCurves curves)
    {
        if (!curves.Results.Any(result => result.Declaration.IsSimulation && result[Table.ByMagnetization] is not null))
        {
            yield break;
        }

        Chart chart = curves.Of(
            "Active links by magnetization",
            Table.ByMagnetization,
            Quantity.Rho,
            "As one opinion gains, the density of active links falls along a parabola."
        );
        double m = curves.Question.Magnetization ?? 0;
        IEnumerable<Trace> parabolas =
            from result in curves.Results
            where !curves.Results.Any(other => other.Declaration.IsTheory) && result[Quantity.Rho] is not null
            select MethodTraces.Parabola(result.Method, result[Quantity.Rho]!.Value / (1 - (m * m))) with
            {
                Mark = Mark.Dotted,
                Label = "parabola ρ(0) (1 − m²)",
            };
        yield return chart with
        {
            X = chart.X with { Least = -1, Most = 1 },
            Y = chart.Y with { Least = 0 },
            Traces = [.. parabolas, .. chart.Traces],
        };
    }

    private static Chart Distribution(ResultCurves curves)
    {
        Chart chart = curves.Of(
            "Stationary distribution",
            Table.Distribution,
            Quantity.Probability,
            "How often the network is at each magnetization, from −1 (all down) to 1 (all up)."
        );
        return chart with
        {
            X = chart.X with { Least = -1.05, Most = 1.05 },
            Traces = [.. chart.Traces.Select(t => t.Mark == Mark.Points ? t with { Mark = Mark.JoinedPoints } : t)],
        };
    }

    private static IEnumerable<Chart> Fixation(ResultCurves curves)
    {
        if (curves.Results.Select(result => result[Quantity.WellMixed]).FirstOrDefault() is not { } mixed)
        {
            return [];
        }

        Chart byFitness = curves.Of(
                "Fixation by fitness",
                Table.ByFitness,
                Quantity.Fixation,
                "Where the curve rises faster than that of a well-mixed population, the network amplifies selection."
            ),
            byDegree = curves.Of(
                "Fixation by the degree of the first mutant",
                Table.ByDegree,
                Quantity.Fixation,
                "The probability that up takes over from a single node with k links."
            );
        Datum[] mixedByFitness = curves
            .Results.Select(result => MethodTraces.Data(result, Table.ByFitness, Quantity.WellMixed))
            .MaxBy(data => data.Length)!;
        return
        [
            byFitness with
            {
                Traces = [.. byFitness.Traces, MethodPanels.WellMixed(mixedByFitness)],
            },
            byDegree with
            {
                Traces = [.. byDegree.Traces, MethodPanels.WellMixed(Datum.Horizontal(mixed))],
            },
        ];
    }

    private static Chart Pairs(MethodResult result, Scale degree)
    {
        IReadOnlyList<IReadOnlyList<double>> rows = result[Table.Pairs]?.Rows ?? [];

        // Cells finer than a pixel or two only make the file large, so close degrees share one.
        int most = (int)rows.Select(row => Math.Max(row[0], row[1])).DefaultIfEmpty().Max();
        double step = Math.Log(most + 2) / MostCellsAcross;
        double Cell(double k) =>
            most <= MostCellsAcross || k * step < 1 ? k : Math.Round(Math.Exp(step * Math.Round(Math.Log(k) / step)));
        (double, double, double)[] cells =
        [
            .. rows.Where(row => double.IsFinite(row[2]))
                .SelectMany(row =>
                    new[]
                    {
                        (X: Cell(row[0]), Y: Cell(row[1]), Rho: row[2]),
                        (X: Cell(row[1]), Y: Cell(row[0]), Rho: row[2]),
                    }
                )
                .GroupBy(cell => (cell.X, cell.Y), (at, same) => (at.X, at.Y, same.Average(cell => cell.Rho))),
        ];
        return new(
            $"Active links by both degrees: {result.Declaration.Label}",
            degree,
            degree with
            {
                Title = Quantity.NeighbourDegree.Label,
            },
            []
        )
        {
            Heat = cells.Length > 0 ? new("density of active links ρ_{kk′}", cells) : null,
            Caption = "Of the links between nodes with k and k′ links, the fraction whose two ends differ.",
        };
    }
}
