using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The voter model's consensus time.</summary>
internal sealed class ConsensusProblem() : VoterProblem("the consensus time", Quantity.ConsensusTime)
{
    private const double MostSurvivalWork = 2e8;

    public override bool Supports(MethodDeclaration method) =>
        method is IPlateauTheory or SimulationMethod or ExactMethod;

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        method is ExactMethod ? ExactMethod.IsCheaperThanRuns(scenario) : base.IsDefault(method, scenario);

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        method is ExactMethod ? ExactMethod.AbsorptionRefusal(scenario) : null;

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        base.Options(method, question)
            .Concat(method.IsTheory ? [StartOptions.Any, MeasurementOptions.Magnetization] : [StartOptions.Any]);

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        method.IsTheory
            ? [Table.ByDegree, PairsIfAsked(method, question)]
            : [Table.Survival, method.IsSimulation ? Table.Quantiles : null];

    public override MethodResult Solve(MethodResult result, Scenario scenario) =>
        scenario.Describe(result).Declaration switch
        {
            SimulationMethod method => Simulate(result, method, scenario),
            ExactMethod => SolveChain(result, scenario),
            _ => Predict(result, scenario),
        };

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        ResistanceFindings.Conclude(Verdict.On(results, new(Headline, Subject), scenario), results, scenario);

    private static MethodResult Simulate(MethodResult result, SimulationMethod method, Scenario scenario)
    {
        ConsensusSample sample = ConsensusTime.Sample(
            scenario.Network,
            scenario.Rule,
            scenario.Start,
            scenario.Sampling,
            method.Simulator
        );
        result.Set(Quantity.ConsensusTime, sample.Mean);
        if (sample.UpWins is not null)
        {
            result.Set(Quantity.UpWins, sample.UpWins);
        }

        if (sample.Quantiles.Count > 0)
        {
            result.Set(Table.Quantiles.Of(Quantity.Time, sample.Quantiles));
        }

        result.Set(Quantity.Runs, sample.Runs);
        if (method.Simulator == Simulator.Dual && scenario.Sampling.Runs is null)
        {
            result.Set(Quantity.Endings, sample.Runs * sample.EndingsPerRun);
        }

        return result.Set(Table.Survival.Of(Quantity.Survival, sample.Survival)).AddNote(sample.Note);
    }

    private static MethodResult SolveChain(MethodResult result, Scenario scenario)
    {
        (Start start, CancellationToken cancellation) = (scenario.Start, scenario.Sampling.Cancellation);
        VoterChain chain = ExactMethod.Chain(scenario);
        double time = chain.ConsensusTime(start, cancellation);
        result.Set(Quantity.ConsensusTime, time).Set(Quantity.UpWins, chain.UpWins(start, cancellation));
        if (time <= 0)
        {
            return result;
        }

        IEnumerable<double[]> Rows() =>
            chain.Survival(start, 5 * time, 41, cancellation).Select(p => new[] { p.Time, p.Survival });
        return chain.WorkPerTime * (time + 10) > MostSurvivalWork
            ? result.AddNote("Its survival curve would take long, and is left to simulation.")
            : scenario.AddUnlessInterrupted(result, () => Table.Survival.Of([Quantity.Survival], Rows()));
    }

    private static MethodResult Predict(MethodResult result, Scenario scenario)
    {
        double fewer = scenario.Law.NodeCount * Math.Min(scenario.UpShare, 1 - scenario.UpShare);
        if (fewer is > 1e-6 and < 10 && scenario.Law.NodeCount > 100)
        {
            scenario.Notes.Add(
                "With so few nodes of one opinion, most runs end before the quasi-stationary state that the theories "
                    + "assume, so their consensus time is rough."
            );
        }

        Plateau plateau = PredictActiveLinks(result, scenario);
        return result
            .Set(Quantity.Tau, plateau.Tau)
            .Set(Quantity.ConsensusTime, plateau.ConsensusTime(scenario.Start))
            .Set(Quantity.UpWins, plateau.UpWins(scenario.Start));
    }
}
