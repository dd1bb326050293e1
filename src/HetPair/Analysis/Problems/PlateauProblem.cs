using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Simulation.Forward;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The density of active links in the voter model's quasi-stationary state.</summary>
internal sealed class PlateauProblem() : VoterProblem("the quasi-stationary density of active links", Quantity.Rho)
{
    // The parabola needs whole runs to consensus, which only small networks afford.
    private const int MostNodesForParabola = 5000;
    private const double LongTransient = 512;

    public override bool Matches(Question question) => question.Measure == Measure.Plateau;

    public override bool Supports(MethodDeclaration method) => method is IPlateauTheory or SimulationMethod;

    // The two resistance closures differ only in their consensus time.
    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        method is not HpaSpectralMethod && base.IsDefault(method, scenario);

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        base.Options(method, question).Append(MeasurementOptions.Magnetization);

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        [Table.ByDegree, PairsIfAsked(method, question), method is DualMethod ? null : Table.ByMagnetization];

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        result.Set(Quantity.Rule, scenario.Rule.Name());
        if (result.Declaration is SimulationMethod method)
        {
            return Simulate(result, method, scenario);
        }

        IEnumerable<double> points = Enumerable.Range(-20, 41).Select(step => step / 20.0);
        return PredictActiveLinks(result, scenario).Rho is { } rho
            ? result.Set(
                Table.ByMagnetization.Of([Quantity.Rho], points.Select(m => new[] { m, rho * Plateau.Parabola(m) }))
            )
            : result;
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        Verdict.On(results, new(Headline, "the density of active links"), scenario);

    private static MethodResult Simulate(MethodResult result, SimulationMethod method, Scenario scenario)
    {
        (Network network, double magnetization) = (scenario.Network, scenario.Question.Magnetization ?? 0);
        PlateauSample sample = ActiveLinks.Plateau(network, scenario.Rule, scenario.Sampling, method.Simulator);
        bool hasParabola = method is ForwardMethod && network.NodeCount <= MostNodesForParabola;
        if (hasParabola && sample.Time is { } transient && scenario.Question.Networks is null or 1)
        {
            Sampling whole = scenario.Sampling.For("parabola") with
            {
                Runs = Math.Clamp(sample.Runs, 2, 50),
                Precision = null,
            };
            (double, Estimate)[] Rows() => ActivityByMagnetization.Sample(network, scenario.Rule, transient, whole);
            scenario.AddUnlessInterrupted(result, () => Table.ByMagnetization.Of(Quantity.Rho, Rows()));
        }

        if (sample.Rho is not { } rho)
        {
            return result.Set(Quantity.Rho, (Estimate?)null).AddNote(sample.Note);
        }

        double scale = Plateau.Parabola(magnetization);
        Estimate Scaled(Estimate top) => top with { Value = scale * top.Value, Error = scale * top.Error };
        const string SlowMixing =
            "The transient was long: on a network that mixes this slowly, the result depends on its size.";
        return result
            .Set(Quantity.Rho, Scaled(rho))
            .Set(Quantity.MeasuredAt, sample.Time)
            .Set(Quantity.Runs, sample.Runs)
            .Set(Table.ByDegree.Of(Quantity.Rho, sample.ByDegree.Select(p => ((double)p.Degree, Scaled(p.Rho)))))
            .AddNote(sample.Time >= LongTransient ? SlowMixing : null)
            .AddNote(
                magnetization == 0
                    ? null
                    : "It was measured at m = 0 and scaled by 1 − m², which is exact for the mean."
            );
    }
}
