using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Problems;

/// <summary>The voter model's consensus time.</summary>
internal sealed class ConsensusProblem() : VoterProblem("the consensus time", Quantity.ConsensusTime)
{
    private const double MostSurvivalWork = 2e8;

    public override bool NeedsStrongComponent => true;

    public override bool Supports(MethodDeclaration method) =>
        method is IPlateauTheory or IWalkerMeanField or SimulationMethod or ExactMethod;

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        method switch
        {
            ExactMethod => ExactMethod.IsCheaperThanRuns(scenario),
            QmfMethod => NeedsWalkers(scenario.Question),
            SimulationMethod => method is ForwardMethod == RunsNeedForward(scenario.Question),
            _ => base.IsDefault(method, scenario),
        };

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        method is ExactMethod ? ExactMethod.AbsorptionRefusal(scenario) : null;

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question)
    {
        List<QuestionOption> options = [.. base.Options(method, question), StartOptions.Any, StartOptions.Opinions];
        options.AddRange(
            method is IWalkerMeanField || !method.IsTheory ? [ReadingOptions.Directed, StartOptions.Zealots] : []
        );
        options.AddRange(question.Start?.HasZealots == true ? [] : [NodeOptions.ByNode, NodeOptions.GroupBy]);
        options.AddRange(
            method is ForwardMethod || (method is DualMethod && !RunsNeedForward(question)) ? [NodeOptions.ByRun] : []
        );
        return GivesActiveLinks(method, question)
            ? [.. options, MeasurementOptions.Magnetization]
            : options.Except([MeasurementOptions.Pairs]);
    }

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        [
            .. NodeTables.Asked(question),
            .. GivesActiveLinks(method, question) ? new[] { Table.ByDegree, PairsIfAsked(method, question) } : [],
            method.IsTheory ? null : Table.Survival,
            method.IsSimulation ? Table.Quantiles : null,
        ];

    public override MethodResult Solve(MethodResult result, Scenario scenario) =>
        scenario.Describe(result).Declaration switch
        {
            SimulationMethod method => Simulate(InfluenceTables.Add(result, scenario), method, scenario),
            ExactMethod => SolveChain(InfluenceTables.Add(result, scenario), scenario),
            IWalkerMeanField theory when theory is not IPlateauTheory || NeedsWalkers(scenario.Question) =>
                PredictByWalkers(result, theory, scenario),
            _ when scenario.Start.HasManyOpinions => PredictManyOpinions(result, scenario),
            _ => Predict(result, scenario),
        };

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        ResistanceFindings.Conclude(Verdict.On(results, new(Headline, Subject), scenario), results, scenario);

    private static bool NeedsWalkers(Question question) =>
        question.Network.IsDirected || question.Start?.HasZealots == true;

    // From a fixed start, coalescing walks give the distribution of the time but no sample of it.
    private static bool RunsNeedForward(Question question) => question is { ByRun: true, Start.IsFixed: true };

    private static bool GivesActiveLinks(MethodDeclaration method, Question question) =>
        method is IPlateauTheory && !NeedsWalkers(question) && question.Start?.HasManyOpinions != true;

    private static bool HasTwoContenders(Start start) => !start.HasZealots && !start.HasManyOpinions;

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

        if (scenario.Question.ByRun && sample.Times.Count > 0)
        {
            RunTables.Add(result, sample);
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
        result.Set(Quantity.ConsensusTime, time);
        if (HasTwoContenders(start))
        {
            result.Set(Quantity.UpWins, chain.UpWins(start, cancellation));
        }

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

    private static MethodResult PredictByWalkers(MethodResult result, IWalkerMeanField theory, Scenario scenario)
    {
        WalkerMeanField walkers = theory.Walkers(scenario);
        InfluenceTables
            .Add(result, scenario)
            .Set(Quantity.Tau, walkers.Tau)
            .Set(Quantity.ConsensusTime, walkers.ConsensusTime());
        if (scenario.Question.Goal == Goal.Predict)
        {
            scenario.Notes.Add(
                "Mean field ignores that neighbours tend to agree, so on a sparse network its time is too short. "
                    + "Check it with compare."
            );
        }

        return HasTwoContenders(scenario.Start) ? result.Set(Quantity.UpWins, walkers.UpShare()) : result;
    }

    private static MethodResult PredictManyOpinions(MethodResult result, Scenario scenario)
    {
        Plateau plateau = ((IPlateauTheory)result.Declaration).Solve(scenario);
        return InfluenceTables
            .Add(result, scenario, plateau.Lags)
            .Set(Quantity.Rho, 2 * plateau.SharesOf(scenario.Start).Diversity * plateau.Rho)
            .Set(Quantity.Tau, plateau.Tau)
            .Set(Quantity.ConsensusTime, plateau.ConsensusTime(scenario.Start))
            .AddNote(plateau.Note);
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
        return InfluenceTables
            .Add(result, scenario, plateau.Lags)
            .Set(Quantity.Tau, plateau.Tau)
            .Set(Quantity.ConsensusTime, plateau.ConsensusTime(scenario.Start))
            .Set(Quantity.UpWins, plateau.UpWins(scenario.Start));
    }
}
