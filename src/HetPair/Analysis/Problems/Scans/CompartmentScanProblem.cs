using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Problems.Epidemics;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Models.Compartments;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Averaging;
using HetPair.Simulation.Kinetics;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems.Scans;

/// <summary>
/// A compartmental model against a parameter: its final size or endemic state, and its epidemic threshold.
/// </summary>
internal sealed class CompartmentScanProblem : ScanProblem
{
    // The seeds of a theory's endemic state. An outbreak starts from one node, as in the simulation.
    private const double EndemicSeed = 0.01;

    public override bool Matches(Question question) => question.Compartments is not null;

    public override bool Supports(MethodDeclaration method) =>
        method is not ExactMethod && CompartmentMethods.Supports(method);

    public override Quantity HeadlineOf(Question question) =>
        question.Over is not null && Ends(question) ? EpidemicQuantities.FinalSize : base.HeadlineOf(question);

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [
            .. CompartmentMethods.Options(method).Except([StartOptions.Any, StartOptions.Zealots]),
            MeasurementOptions.Over,
            MeasurementOptions.Points,
        ];

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        (CompartmentModel model, string name) = (scenario.Question.Compartments!, scenario.Question.Over!.Name);
        result.Set(Quantity.Model, model.Describe(without: name)).Set(Quantity.Over, name);
        if (result.Declaration.IsTheory)
        {
            return Predict(result, scenario);
        }

        double[] grid = SimulatedGrid(scenario);
        if (Ends(scenario.Question))
        {
            return SimulateOutbreaks(result, grid, scenario);
        }

        (NetworkRates, ModelTraits) At(double value) =>
            (
                new NetworkRates(scenario.Network, model.With(name, value), endsAtExtinction: true),
                ModelTraits.Of(model.With(name, value), scenario.Network)
            );
        return new SimulatedBranches(scenario, grid, At).Fill(result);
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        ScanVerdict.Of(
            results,
            scenario,
            "epidemic threshold",
            Ends(scenario.Question) ? EpidemicQuantities.Variability : Quantity.Susceptibility
        );

    protected override bool IsDefault(MethodDeclaration theory, Scenario scenario, double mostSeconds) =>
        CompartmentMethods.IsDefault(theory, scenario, mostSeconds);

    // A rate of 0 at one end of the range, such as that of waning, does not make the whole scan one of outbreaks.
    private static bool Ends(Question question)
    {
        (string name, double low, double high) = question.Over!;
        return new[] { low, high }.All(value => question.Compartments!.With(name, value).Ends);
    }

    private static MethodResult Predict(MethodResult result, Scenario scenario)
    {
        (CompartmentModel model, (string name, double low, double high)) = (
            scenario.Question.Compartments!,
            scenario.Question.Over!
        );
        (Sampling sampling, bool ends) = (scenario.Sampling, Ends(scenario.Question));
        CompartmentEquations Equations(CompartmentModel of) =>
            scenario.NetworkFor(result.Declaration) is { } network
                ? new(of, network, result.Method)
                : new(of, scenario.Law, result.Method);
        double[] Row(double value)
        {
            CompartmentModel moved = model.With(name, value);
            if (!ends)
            {
                CompartmentPrediction rest = Equations(moved)
                    .Stationary(Start.Random(EndemicSeed), sampling.Cancellation);
                return
                [
                    0,
                    value,
                    rest.Fractions is { } found ? moved.Infectious.Sum(state => found[state]) : double.NaN,
                ];
            }

            var history = new InfectionHistory(moved);
            CompartmentPrediction end = Equations(history.Model).Final(Start.RandomNodes(1), sampling.Cancellation);
            return [0, value, end.Fractions is null ? double.NaN : history.Infected([.. end.Fractions])];
        }

        EpidemicThreshold threshold = Equations(model).Threshold(name, low, high, cancellation: sampling.Cancellation);
        double[] grid = ParameterScan.Grid(low, high, scenario.Question.Points ?? ParameterScan.DefaultPoints);
        var rows = new double[grid.Length][];
        foreach ((int done, int at) in ScanEffort.Spread(grid.Length).Index())
        {
            sampling.Progress?.Report(
                new ProgressReport($"scanning by {result.Method.Name()}", (double)done / grid.Length, null)
            );
            rows[at] = Row(grid[at]);
        }

        return result
            .Set(Quantity.CriticalPoint, threshold.Value)
            .Set(Table.Branches.Of([ends ? EpidemicQuantities.FinalSize : Quantity.Up], rows))
            .AddNote(threshold.Note)
            .AddNote(rows.Any(row => double.IsNaN(row[^1])) ? "Where a value is missing, predict says why." : null);
    }

    private static MethodResult SimulateOutbreaks(MethodResult result, double[] grid, Scenario scenario)
    {
        (CompartmentModel model, string name) = (scenario.Question.Compartments!, scenario.Question.Over!.Name);
        var effort = new ScanEffort(scenario.Sampling, grid.Length);
        OutbreakSample Sample(double value) =>
            CompartmentSimulation.FinalSize(
                scenario.Network,
                model.With(name, value),
                Start.RandomNodes(1),
                effort.Next("outbreaks", value)
            );
        SortedList<double, OutbreakSample> samples = [];
        SortedList<double, Estimate> variability = [];
        Estimate? peak = null;
        string? noPeak = ScanVerdict.Stopped(EpidemicQuantities.Variability);
        try
        {
            foreach (double value in ScanEffort.Spread(grid.Length).Select(at => grid[at]))
            {
                variability[value] = (samples[value] = Sample(value)).Variability;
            }

            peak = grid.Length > 2 ? PeakSearch.Find(variability, value => Sample(value).Variability) : null;
            noPeak =
                grid.Length > 2
                    ? ScanVerdict.NoPeak(EpidemicQuantities.Variability)
                    : ScanVerdict.TooFewPoints(EpidemicQuantities.Variability);
        }
        catch (OperationCanceledException) when (scenario.Sampling.KeepFinishedRuns && samples.Count > 0)
        {
            // The points that have finished are kept.
        }

        Quantity[] columns =
        [
            EpidemicQuantities.FinalSize,
            EpidemicQuantities.OutbreakProbability,
            EpidemicQuantities.OutbreakSize,
            EpidemicQuantities.Variability,
        ];
        static double[] Row(double value, params Estimate[] cells) =>
            [0, value, .. cells.SelectMany(cell => new[] { cell.Value, cell.Error })];
        return result
            .Set(Quantity.CriticalPoint, peak)
            .Set(EpidemicQuantities.Cutoff, samples.Values[0].Cutoff)
            .Set(
                Table.Branches.Of(
                    [.. columns.SelectMany(column => new[] { column, column.Error })],
                    samples.Select(at =>
                        Row(
                            at.Key,
                            at.Value.FinalSize,
                            at.Value.OutbreakProbability,
                            at.Value.OutbreakSize,
                            at.Value.Variability
                        )
                    )
                )
            )
            .Set(Table.Fluctuations.Of(EpidemicQuantities.Variability, variability.Select(at => (at.Key, at.Value))))
            .AddNote(peak is null ? noPeak : null)
            .AddNote(
                "Each run starts from one random node, and is an outbreak if it infects more nodes than the cutoff. A "
                    + "theory's final size is that of an outbreak."
            );
    }
}
