using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Problems.Scans;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Averaging;
using HetPair.Simulation.Kinetics;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>Stationary states against a parameter of a model, by theory and by simulation.</summary>
internal sealed class ScanProblem() : Problem("a scan", Quantity.Up, Goal.Scan)
{
    private const int SimulatedPoints = 11;
    private const double MostDefaultSeconds = 30;
    private const double MostNetworkSeconds = 4;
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
        && method switch
        {
            EquationTheory theory => ModelMethods.IsDefault(
                theory,
                scenario,
                (theory is NetworkTheory ? MostNetworkSeconds : MostDefaultSeconds)
                    / (ParameterScan.DefaultPoints / 2.0)
            ),
            _ => scenario.NodeCount <= MostDefaultNodes,
        };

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
        Quantity[] columns = [Quantity.Up, Quantity.Rho, Quantity.Stable, Quantity.AbsoluteMagnetization];
        columns = theory is DegreeTheory && IsSymmetric(model, over, scenario.Law) ? columns : columns[..^1];
        IEnumerable<double[]> rows = scan.Branches.Select(p =>
            new[] { p.Branch, p.Parameter, p.Up, p.Rho, p.Stable ? 1 : 0, Math.Abs((2 * p.Up) - 1) }[
                ..(2 + columns.Length)
            ]
        );
        return result
            .Set(Quantity.CriticalPoint, scan.CriticalPoint)
            .Set(Quantity.HysteresisLow, scan.Hysteresis?.Low)
            .Set(Quantity.HysteresisHigh, scan.Hysteresis?.High)
            .Set(Table.Branches.Of(columns, rows))
            .AddNote(scan.Note);
    }

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        method.IsSimulation ? [MainTable, Table.Peak] : [MainTable];

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        ScanVerdict.Of(results, scenario, "critical point", Quantity.Susceptibility);

    private static bool IsSymmetric(BinaryModel model, ScanRange over, DegreeLaw law) =>
        new[] { over.Low, over.High }.All(value => new RateTables(model.With(over.Name, value), law).IsSymmetric);

    private static MethodResult Simulate(MethodResult result, BinaryModel model, ScanRange over, Scenario scenario)
    {
        double[] grid = ParameterScan.Grid(over.Low, over.High, scenario.Question.Points ?? SimulatedPoints);

        // A value that the model refuses is found before any work is done.
        Array.ForEach(grid, value => model.With(over.Name, value));
        (NetworkRates, ModelTraits) At(double value)
        {
            BinaryModel moved = model.With(over.Name, value);
            return (new NetworkRates(scenario.Network, moved), ModelTraits.Of(moved, scenario.Network));
        }

        return new SimulatedBranches(scenario, grid, At) { HasWholeValues = model.IsWhole(over.Name) }.Fill(result);
    }
}
