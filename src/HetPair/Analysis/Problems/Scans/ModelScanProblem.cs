using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation.Averaging;
using HetPair.Simulation.Kinetics;
using HetPair.Theory;

namespace HetPair.Analysis.Problems.Scans;

/// <summary>The stationary states of a two-state model against a parameter, by theory and by simulation.</summary>
internal sealed class ModelScanProblem : ScanProblem
{
    // A few degrees tell whether rates are symmetric, and a distribution may have very many.
    private const int DegreesForSymmetry = 16;

    public override bool Supports(MethodDeclaration method) => method is EquationTheory or ForwardMethod;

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
        columns = IsSymmetric(model, over, scenario) ? columns : columns[..^1];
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

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        ScanVerdict.Of(results, scenario, "critical point", Quantity.Susceptibility);

    protected override bool IsDefault(MethodDeclaration theory, Scenario scenario, double mostSeconds) =>
        ModelMethods.IsDefault(theory, scenario, mostSeconds);

    private static bool IsSymmetric(BinaryModel model, ScanRange over, Scenario scenario)
    {
        static bool IsAt(BinaryModel model, int degree) =>
            RateTables.Matches(
                [.. Enumerable.Range(0, degree + 1).Select(unlike => model.Rate(0, degree, unlike))],
                unlike => model.Rate(1, degree, unlike)
            );
        BinaryModel[] ends = [model.With(over.Name, over.Low), model.With(over.Name, over.High)];
        return scenario.NetworkIfDrawn?.IsDirected != true
            && scenario.Law.Degrees.Take(DegreesForSymmetry).All(degree => ends.All(end => IsAt(end, degree)));
    }

    private static MethodResult Simulate(MethodResult result, BinaryModel model, ScanRange over, Scenario scenario)
    {
        double[] grid = SimulatedGrid(scenario);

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
