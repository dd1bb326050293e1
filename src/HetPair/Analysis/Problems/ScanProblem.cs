using HetPair.Models;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;
using HetPair.Theory.Closures;

namespace HetPair.Analysis.Problems;

/// <summary>Stationary states against a parameter of a model, by theory and by simulation.</summary>
internal sealed class ScanProblem : IProblem
{
    private const int SimulatedPoints = 11;
    private const double MostDefaultSeconds = 30;
    private const double MostDefaultNodes = 1e5;

    public string MainTable => "branches";

    public bool DefaultsToTheory(Question question) => question.Network.Spec?.Law?.NodeCount > MostDefaultNodes;

    public IEnumerable<Method> DefaultMethods(Scenario scenario) =>
        ((Method[])[Method.Hmf, Method.Hpa, Method.Ame, Method.Forward]).Where(method =>
            method switch
            {
                Method.Hmf => true,
                Method.Forward => scenario.Law.NodeCount <= MostDefaultNodes,
                _ => RateEquations.ForecastSeconds(method, scenario.Law) * ParameterScan.DefaultPoints / 2
                    <= MostDefaultSeconds,
            }
        );

    public string? Refusal(Method method, Scenario scenario) =>
        scenario.Question switch
        {
            { Model: null } or { Over: null } => throw new InputException(
                "A scan needs a model and a parameter of it, as in --model sis --over infection=0.1..1."
            ),
            { Model: { } model } => method == Method.Forward ? null : RateEquations.Refusal(method, model),
        };

    public Reads ReadBy(Method method) => Reads.Model | Reads.Over | Reads.Points;

    public MethodResult Solve(Method method, Scenario scenario)
    {
        (BinaryModel model, ScanRange over) = (scenario.Question.Model!, scenario.Question.Over!);
        MethodResult result = new MethodResult(method)
            .Set("model", model.Describe(without: over.Name))
            .Set("over", over.Name);
        if (method == Method.Forward)
        {
            return Simulate(result, model, over, scenario);
        }

        (int points, CancellationToken cancellation) = (
            scenario.Question.Points ?? ParameterScan.DefaultPoints,
            scenario.Sampling.Cancellation
        );
        ParameterScan scan =
            method == Method.HpaCorrelated
                ? ParameterScan.Solve(
                    model,
                    over.Name,
                    over.Low,
                    over.High,
                    scenario.Mixing,
                    method,
                    points,
                    scenario.Sampling.Progress,
                    cancellation
                )
                : ParameterScan.Solve(
                    model,
                    over.Name,
                    over.Low,
                    over.High,
                    scenario.Law,
                    method,
                    points,
                    scenario.Sampling.Progress,
                    cancellation
                );
        IEnumerable<double[]> rows = scan.Branches.Select(point =>
            (double[])[point.Branch, point.Parameter, point.Up, point.Rho, point.Stable ? 1 : 0]
        );
        return result
            .Set("critical_point", scan.CriticalPoint)
            .Set("hysteresis_low", scan.Hysteresis?.Low)
            .Set("hysteresis_high", scan.Hysteresis?.High)
            .Set(
                "branches",
                new ResultTable(["branch", "parameter", "up", "rho", "stable"], rows) { Flags = ["stable"], Keys = 2 }
            )
            .AddNote(scan.Note);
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
        string[] columns = ["branch", "parameter", "up", "up_error", "rho", "rho_error"];
        columns = kinds.Exists(kind => kind.Settling == Settling.Mixed)
            ? [.. columns, "magnetization", "magnetization_error"]
            : columns;
        return result
            .Set("critical_point", (double?)null)
            .Set("branches", new ResultTable(columns, rows.Select(row => row[..columns.Length])) { Keys = 2 })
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
