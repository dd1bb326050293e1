using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;
using HetPair.Theory.Closures;

namespace HetPair.Analysis.Problems;

/// <summary>Stationary states against a parameter of a model, by theory and by simulation.</summary>
internal sealed class ScanProblem() : Problem("a scan", Quantity.Up, Goal.Scan)
{
    private const int SimulatedPoints = 11;
    private const double MostDefaultSeconds = 30;
    private const double MostDefaultNodes = 1e5;

    public override Table MainTable => Table.Branches;

    public override void Check(Question question)
    {
        if (question.Model is null || question.Over is null)
        {
            throw new InputException(
                "A scan needs a model and a parameter of it, as in --model sis --over infection=0.1..1."
            );
        }
    }

    public override bool Supports(MethodDeclaration method) => method is EquationTheory or ForwardMethod;

    public override bool DefaultsToTheory(Question question) =>
        question.Network.Spec?.Law?.NodeCount > MostDefaultNodes;

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        ModelMethods.IsDrawnByDefault(method)
        && (
            method is EquationTheory theory
                ? theory.ForecastSeconds(scenario) * ParameterScan.DefaultPoints / 2 <= MostDefaultSeconds
                : scenario.Law.NodeCount <= MostDefaultNodes
        );

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        ModelMethods.Refusal(method, scenario);

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [ModelOptions.Model, MeasurementOptions.Over, MeasurementOptions.Points, .. ModelMethods.Options(method)];

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        (BinaryModel model, ScanRange over) = (scenario.Question.Model!, scenario.Question.Over!);
        result.Set(Quantity.Model, model.Describe(without: over.Name)).Set(Quantity.Over, over.Name);
        if (result.Declaration is not EquationTheory theory)
        {
            return Simulate(result, model, over, scenario);
        }

        ParameterScan scan = theory.Scan(
            model,
            over,
            scenario.Question.Points ?? ParameterScan.DefaultPoints,
            scenario
        );
        IEnumerable<double[]> rows = scan.Branches.Select(p =>
            new[] { p.Branch, p.Parameter, p.Up, p.Rho, p.Stable ? 1 : 0 }
        );
        return result
            .Set(Quantity.CriticalPoint, scan.CriticalPoint)
            .Set(Quantity.HysteresisLow, scan.Hysteresis?.Low)
            .Set(Quantity.HysteresisHigh, scan.Hysteresis?.High)
            .Set(Table.Branches.Of([Quantity.Up, Quantity.Rho, Quantity.Stable], rows))
            .AddNote(scan.Note);
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        string[] points =
        [
            .. results
                .Where(result => result[Quantity.CriticalPoint] is not null)
                .Select(result =>
                    $"{Numbers.Format(result[Quantity.CriticalPoint]!.Value, 4)} by {result.Method.Name()}"
                ),
        ];
        return points.Length > 0
            ? $"The critical point is at {scenario.Question.Over!.Name} = {Names.Join(points)}."
            : null;
    }

    private static MethodResult Simulate(MethodResult result, BinaryModel model, ScanRange over, Scenario scenario)
    {
        double[] grid = ParameterScan.Grid(over.Low, over.High, scenario.Question.Points ?? SimulatedPoints);
        BinaryModel[] models = Array.ConvertAll(grid, value => model.With(over.Name, value));
        int nodes = scenario.Network.NodeCount,
            few = Math.Max(1, (int)(BranchFinder.Seed * nodes));
        Start[] starts = [Start.RandomNodes(few), Start.RandomNodes(nodes - few)];
        List<double[]> rows = [];
        List<(double Value, Settling Settling)> kinds = [];
        try
        {
            foreach ((int branch, int at) in starts.SelectMany((_, branch) => grid.Select((_, at) => (branch, at))))
            {
                scenario.Sampling.Progress?.Report(
                    new ProgressReport("simulating the scan", rows.Count / (2.0 * grid.Length), null)
                );
                StationaryState state = ModelSimulation.Stationary(
                    scenario.Network,
                    models[at],
                    starts[branch],
                    scenario.Sampling.For($"branch {branch} point {at}") with
                    {
                        EffortShare = scenario.Sampling.EffortShare * Math.Min(1, 3.0 / grid.Length),
                        KeepFinishedRuns = false,
                        Progress = null,
                    }
                );
                double[] measured =
                [
                    .. ((Estimate[])[state.Up, state.Rho, state.Magnetization]).SelectMany(mean =>
                        (double[])[mean.Value, mean.Error]
                    ),
                ];
                rows.Add([
                    branch,
                    grid[at],
                    .. measured.Select(number => state.Settling == Settling.Drifting ? double.NaN : number),
                ]);
                kinds.Add((grid[at], state.Settling));
            }
        }
        catch (OperationCanceledException) when (scenario.Sampling.KeepFinishedRuns && rows.Count > 0)
        {
            // The points that have finished are kept.
        }

        string? Where(Settling settling, string what) =>
            kinds.Where(kind => kind.Settling == settling).Select(kind => kind.Value).Distinct().Order().ToArray()
                is [_, ..] values
                ? $"At {string.Join(", ", values.Select(value => Numbers.Format(value)))} {what}."
                : null;
        Quantity[] shown = kinds.Exists(kind => kind.Settling == Settling.Mixed)
            ? [Quantity.Up, Quantity.Rho, Quantity.AbsoluteMagnetization]
            : [Quantity.Up, Quantity.Rho];
        Quantity[] columns = [.. shown.SelectMany(quantity => new[] { quantity, quantity.Error })];
        return result
            .Set(Quantity.CriticalPoint, (double?)null)
            .Set(Table.Branches.Of(columns, rows.Select(row => row[..(2 + columns.Length)])))
            .AddNote(
                "Branch 0 starts with few nodes up, and branch 1 with few down. "
                    + "A finite network has no sharp critical point."
            )
            .AddNote(
                Where(
                    Settling.QuasiStationary,
                    "runs reach an absorbing state, and the averages are conditioned on survival"
                )
            )
            .AddNote(
                Where(Settling.Mixed, "the averages mix several phases: see magnetization, the mean of |2 up − 1|")
            )
            .AddNote(Where(Settling.Drifting, "runs from a start had not settled, so it has no values there"));
    }
}
