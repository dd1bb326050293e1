using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Selection;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The probability that up takes over, beside that in a well-mixed population.</summary>
internal sealed class FixationProblem() : Problem("the fixation probability", Quantity.Fixation, Commands.Measuring)
{
    private const double MostSecondsPerExactPoint = 0.1;
    private const int FewestRunsForCurve = 400;

    public override bool Matches(Question question) => question.Measure == Measure.Fixation;

    public override void Check(Question question) => Fitness.Check(question.Fitness ?? 1);

    public override bool Supports(MethodDeclaration method) =>
        method is IPlateauTheory or SimulationMethod or ExactMethod;

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        method is (IPlateauTheory and not (PaMethod or HpaResistanceMethod)) or ForwardMethod
        || (method is ExactMethod && ExactMethod.IsCheaperThanRuns(scenario));

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        method switch
        {
            DualMethod when scenario.Fitness != 1 => "Opinions follow random walks only at fitness 1.",
            ExactMethod => ExactMethod.AbsorptionRefusal(scenario),
            _ => null,
        };

    public override bool Samples(MethodDeclaration method) => method is ForwardMethod;

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [
            ModelOptions.Rule,
            ModelOptions.Fitness,
            MeasurementOptions.Measure,
            StartOptions.Any,
            .. method.Supports.Intersect([ReadingOptions.Weighted]),
        ];

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        [Table.ByDegree, method.IsSimulation && question.Goal != Goal.Compare ? null : Table.ByFitness];

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        result = scenario.Describe(result).Declaration switch
        {
            ForwardMethod => Simulate(result, scenario),
            ExactMethod => SolveChain(result, scenario),
            DualMethod => SolveNeutral(result, scenario),
            _ => Predict(result, scenario),
        };
        return result
            .Set(Quantity.Fitness, scenario.Fitness)
            .Set(Quantity.WellMixed, WellMixed(scenario, scenario.Fitness));
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        string? trust = Verdict.On(results, new(Headline, Subject), scenario);
        double fitness = scenario.Fitness;
        if (Verdict.Truth(results, Quantity.Fixation) is not { } truth || fitness == 1)
        {
            return trust;
        }

        double chance = truth[Quantity.Fixation]!.Value,
            mixed = truth[Quantity.WellMixed]!.Value,
            error = truth[Headline.Error] ?? 0;

        // A sample with few successes understates the spread that a well-mixed population would show.
        error = Math.Max(error, Math.Sqrt(mixed * (1 - mixed) / truth[Quantity.Runs] ?? 0));
        string effect =
            Math.Abs(chance - mixed) <= (3 * error) + (1e-9 * mixed) ? NoEffect(truth)
            : scenario.Start.IsFixed
                ? "From these nodes, which also matter without selection, up does "
                    + $"{(chance > mixed ? "better" : "worse")}"
            : $"The network {(chance > mixed == fitness > 1 ? "amplifies" : "suppresses")} selection";
        return (
            $"{effect}: the fixation probability is {Numbers.Format(chance, digits: 3)}, against "
            + $"{Numbers.Format(mixed, digits: 3)} in a well-mixed population. {trust}"
        ).TrimEnd();
    }

    private static string NoEffect(MethodResult truth) =>
        truth.Declaration.IsSimulation
            ? "These runs cannot tell whether the network amplifies or suppresses selection"
            : "The network neither amplifies nor suppresses selection";

    private static double WellMixed(Scenario scenario, double fitness) =>
        WeakSelection.WellMixed(scenario.Law.NodeCount, fitness, scenario.Start, scenario.UpShare);

    // From no selection to twice as much as was asked about.
    private static ResultTable ByFitness(Scenario scenario, int points, Func<double, Estimate> fixation)
    {
        double fitness = scenario.Fitness == 1 ? 1.05 : scenario.Fitness;
        double[] Row(double r, Estimate found) => [r, found.Value, found.Error, WellMixed(scenario, r)];
        return Table.ByFitness.Of(
            [Quantity.Fixation, Quantity.Fixation.Error, Quantity.WellMixed],
            Enumerable
                .Range(0, points)
                .Select(at => Math.Clamp(Math.Pow(fitness, 2.0 * at / (points - 1)), 1e-6, 1e6))
                .Order()
                .Select(r => Row(r, fixation(r)))
        );
    }

    private static Estimate Neutral(Scenario scenario)
    {
        double[] weights = scenario.Rule.NodeWeights(scenario.Network);
        return new(weights.Zip(scenario.Start.UpChances(scenario.Network), (weight, up) => weight * up).Sum(), 0);
    }

    private static MethodResult SolveNeutral(MethodResult result, Scenario scenario) =>
        result
            .Set(Quantity.Fixation, Neutral(scenario))
            .AddNote("At fitness 1 the last walker stands on each node with its weight z, so this needs no runs.");

    private static MethodResult Predict(MethodResult result, Scenario scenario)
    {
        (Plateau plateau, double fitness) = (((IPlateauTheory)result.Declaration).Solve(scenario), scenario.Fitness);
        result.Set(Quantity.Fixation, plateau.Fixation(fitness, scenario.Start)).AddNote(plateau.Note);
        if (result[Quantity.Fixation] is null)
        {
            return result;
        }

        if (scenario.Start.RandomCount == 1)
        {
            result.Set(ByDegree(plateau.System.Degrees.Zip(plateau.FixationByClass(fitness)!)));
        }

        const string Strong =
            "This theory assumes weak selection, a fitness within about 10% of 1, and may be far off here.";
        return result
            .Set(ByFitness(scenario, 21, r => new Estimate(plateau.Fixation(r, scenario.Start)!.Value, 0)))
            .AddNote(Math.Abs(Math.Log(fitness)) > 0.1 ? Strong : null);
    }

    private static MethodResult SolveChain(MethodResult result, Scenario scenario)
    {
        (Network network, CancellationToken cancellation) = (scenario.Network, scenario.Sampling.Cancellation);
        VoterChain chain = ExactMethod.Chain(scenario, scenario.Fitness);
        result
            .Set(Quantity.Fixation, chain.UpWins(scenario.Start, cancellation))
            .Set(Quantity.FixationTime, chain.FixationTime(scenario.Start, cancellation));
        if (scenario.Start.RandomCount == 1)
        {
            // Twins have the same probability, so one of each class is asked.
            int[] classes = new TwinClasses(network).ClassOf;
            var byClass = Enumerable
                .Range(0, network.NodeCount)
                .DistinctBy(node => classes[node])
                .ToDictionary(
                    node => classes[node],
                    node => chain.UpWins(Start.Nodes(network.Label(node)), cancellation)
                );
            result.Set(ByDegree(classes.Select((c, node) => ((double)network.Degree(node), byClass[c]))));
        }

        Estimate At(double fitness) =>
            new(ExactMethod.Chain(scenario, fitness).UpWins(scenario.Start, cancellation), 0);
        return VoterChain.Seconds(network) > MostSecondsPerExactPoint
            ? result
            : scenario.AddUnlessInterrupted(result, () => ByFitness(scenario, 9, At));
    }

    private static MethodResult Simulate(MethodResult result, Scenario scenario)
    {
        FixationSample Sample(double fitness, Sampling sampling, bool needsTime = false) =>
            Fixation.Sample(scenario.Network, scenario.Rule, fitness, scenario.Start, sampling, needsTime);
        FixationSample sample = Sample(scenario.Fitness, scenario.Sampling, needsTime: true);
        result
            .Set(Quantity.Fixation, sample.Chance)
            .Set(Quantity.FixationLow, sample.Interval.Low)
            .Set(Quantity.FixationHigh, sample.Interval.High)
            .Set(Quantity.FixationTime, sample.Time)
            .Set(Quantity.Runs, sample.Runs);
        if (sample.WholeRuns is { } whole)
        {
            result.AddNote(
                $"Runs ended once fixation was sure, and the time is from {whole} further ones that went to the end. "
                    + "With --runs, all of them do."
            );
        }

        if (sample.Successes < 20 && scenario.Question.Networks is null or 1)
        {
            result.AddNote($"Only {sample.Successes} runs fixed, so read the 95% interval, not the error.");
        }

        if (sample.ByDegree.Count > 0)
        {
            result.Set(Table.ByDegree.Of(Quantity.Fixation, sample.ByDegree.Select(p => ((double)p.Degree, p.Chance))));
        }

        Sampling brief = scenario.Sampling with { Runs = Math.Max(2, sample.Runs / 8), Precision = null };
        Estimate At(double fitness)
        {
            if (fitness == scenario.Fitness)
            {
                return sample.Chance;
            }

            // Without selection a rare run takes N² flips, and the probability is known anyway.
            return fitness == 1
                ? Neutral(scenario)
                : Sample(fitness, brief.For("fitness " + Numbers.Exact(fitness))).Chance;
        }

        // Where the default effort affords this few runs, a curve would show nothing and double the wait.
        bool isWorthwhile = !scenario.Sampling.HasDefaultEffort || sample.Runs >= FewestRunsForCurve;
        return scenario.Question.Goal == Goal.Compare && isWorthwhile
            ? scenario.AddUnlessInterrupted(result, () => ByFitness(scenario, 5, At))
            : result;
    }

    private static ResultTable ByDegree(IEnumerable<(double Degree, double Fixation)> nodes) =>
        Table.ByDegree.Of(
            [Quantity.Fixation],
            nodes
                .GroupBy(node => node.Degree)
                .OrderBy(same => same.Key)
                .Select(same => new[] { same.Key, same.Average(node => node.Fixation) })
        );
}
