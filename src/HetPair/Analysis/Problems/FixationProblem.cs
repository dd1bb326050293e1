using HetPair.Analysis.Voter;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Selection;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The chance that up takes over, beside that in a well-mixed population.</summary>
internal sealed class FixationProblem(Question question) : IProblem
{
    private readonly double fitness = question.Fitness ?? 1;

    public IEnumerable<Method> DefaultMethods(Scenario scenario) =>
        [.. VoterMethods.All.Except([Method.Pa]), Method.Forward];

    public string? Refusal(Method method, Scenario scenario)
    {
        Fitness.Check(fitness);
        return method switch
        {
            Method.PaDegree or Method.Ame => "It gives no chance of fixation. Use hpa.",
            Method.Dual when fitness != 1 => "Opinions follow random walks only at fitness 1. Use forward or exact.",
            Method.Exact => VoterMethods.ExactRefusal(scenario),
            _ => null,
        };
    }

    public bool Samples(Method method) => method == Method.Forward;

    public Reads ReadBy(Method method) =>
        (VoterMethods.ReadBy(method) & ~Reads.Pairs) | Reads.Measure | Reads.Start | Reads.Fitness;

    public MethodResult Solve(Method method, Scenario scenario)
    {
        MethodResult result = new MethodResult(method)
            .Set("rule", scenario.Rule.Name())
            .Set("start", scenario.Start.ToString());
        _ = method switch
        {
            Method.Forward => Simulate(result, scenario),
            Method.Exact => SolveChain(result, scenario),
            Method.Dual => result
                .Set(
                    "fixation",
                    new Estimate(
                        scenario
                            .Rule.NodeWeights(scenario.Network)
                            .Zip(scenario.Start.UpChances(scenario.Network), (a, b) => a * b)
                            .Sum(),
                        0
                    )
                )
                .AddNote("At fitness 1 the last walker stands on each node with its weight z, so this needs no runs."),
            _ => Predict(result, scenario),
        };
        return result.Set("fitness", fitness).Set("well_mixed", WellMixed(scenario, fitness));
    }

    public string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        string? trust = Verdict.On(results, new("fixation", "the chance of fixation"), scenario);
        if (Verdict.Truth(results, "fixation") is not { } truth || fitness == 1)
        {
            return trust;
        }

        double chance = truth["fixation"]!.Value,
            mixed = truth["well_mixed"]!.Value,
            error = truth["fixation_error"] ?? 0;

        // A sample with few successes understates the spread that a well-mixed population would show.
        error = Math.Max(error, Math.Sqrt(mixed * (1 - mixed) / truth["runs"] ?? 0));
        string effect =
            Math.Abs(chance - mixed) <= (3 * error) + (1e-9 * mixed)
                ? "Within its error, the network neither amplifies nor suppresses selection"
            : scenario.Start.IsFixed
                ? "From these nodes, which also matter without selection, up does "
                    + $"{(chance > mixed ? "better" : "worse")}"
            : $"The network {(chance > mixed == fitness > 1 ? "amplifies" : "suppresses")} selection";
        return (
            $"{effect}: fixation is {Numbers.Format(chance, digits: 3)}, against {Numbers.Format(mixed, digits: 3)} "
            + $"in a well-mixed population. {trust}"
        ).TrimEnd();
    }

    private static double WellMixed(Scenario scenario, double fitness) =>
        WeakSelection.WellMixed(scenario.Law.NodeCount, fitness, scenario.Start, scenario.UpShare);

    // From no selection to twice as much as was asked about.
    private ResultTable ByFitness(Scenario scenario, int points, Func<double, Estimate> chance)
    {
        double[] values =
        [
            .. Enumerable
                .Range(0, points)
                .Select(at => Math.Clamp(Math.Pow(fitness == 1 ? 1.05 : fitness, 2.0 * at / (points - 1)), 1e-6, 1e6)),
        ];
        return new ResultTable(
            ["fitness", "fixation", "fixation_error", "well_mixed"],
            values
                .Order()
                .Select(r =>
                    chance(r) is var found ? new[] { r, found.Value, found.Error, WellMixed(scenario, r) } : []
                )
        );
    }

    private MethodResult Predict(MethodResult result, Scenario scenario)
    {
        Plateau plateau = VoterMethods.Solve(result.Method, scenario);
        if (result.Set("fixation", plateau.Fixation(fitness, scenario.Start)).AddNote(plateau.Note)["fixation"] is null)
        {
            return result;
        }

        double[] byClass = plateau.FixationByClass(fitness)!;
        if (scenario.Start.RandomCount == 1)
        {
            result.Set("by_degree", ByDegree(plateau.System.Degrees.Zip(byClass)));
        }

        return result
            .Set(
                "by_fitness",
                ByFitness(scenario, 21, r => new Estimate(plateau.Fixation(r, scenario.Start)!.Value, 0))
            )
            .AddNote(
                Math.Abs(Math.Log(fitness)) > 0.1
                    ? "This theory assumes weak selection, a fitness within about 10% of 1, and may be far off here."
                    : null
            );
    }

    private MethodResult SolveChain(MethodResult result, Scenario scenario)
    {
        (Network network, CancellationToken cancellation) = (scenario.Network, scenario.Sampling.Cancellation);
        VoterChain chain = VoterMethods.Chain(scenario, fitness);
        result
            .Set("fixation", chain.UpWins(scenario.Start, cancellation))
            .Set("fixation_time", chain.FixationTime(scenario.Start, cancellation));
        if (scenario.Start.RandomCount == 1)
        {
            result.Set(
                "by_degree",
                ByDegree(
                    Enumerable
                        .Range(0, network.NodeCount)
                        .Select(node =>
                            ((double)network.Degree(node), chain.UpWins(Start.Nodes(network.Label(node)), cancellation))
                        )
                )
            );
        }

        return network.NodeCount > 14
            ? result
            : scenario.AddUnlessInterrupted(result, "by_fitness", () =>
                ByFitness(scenario, 9, r => new Estimate(
                    VoterMethods.Chain(scenario, r).UpWins(scenario.Start, cancellation),
                    0
                ))
            );
    }

    private MethodResult Simulate(MethodResult result, Scenario scenario)
    {
        FixationSample sample = Fixation.Sample(
            scenario.Network,
            scenario.Rule,
            fitness,
            scenario.Start,
            scenario.Sampling
        );
        result
            .Set("fixation", sample.Chance)
            .Set("fixation_low", sample.Interval.Low)
            .Set("fixation_high", sample.Interval.High)
            .Set("fixation_time", sample.Time)
            .Set("runs", sample.Runs)
            .AddNote(
                sample.Successes < 20 && question.Networks is null or 1
                    ? $"Only {sample.Successes} runs fixed, so read the 95% interval, not the error."
                    : null
            );
        if (sample.ByDegree.Count > 0)
        {
            result.Set(
                "by_degree",
                new ResultTable(
                    ["degree", "fixation", "fixation_error"],
                    sample.ByDegree.Select(p => new[] { p.Degree, p.Chance.Value, p.Chance.Error })
                )
            );
        }

        Sampling brief = scenario.Sampling with { Runs = Math.Max(2, sample.Runs / 8), Precision = null };
        Estimate ChanceAt(double other) =>
            other == fitness
                ? sample.Chance
                : Fixation
                    .Sample(
                        scenario.Network,
                        scenario.Rule,
                        other,
                        scenario.Start,
                        brief.For("fitness " + Numbers.Exact(other))
                    )
                    .Chance;
        return question.Goal == Goal.Compare
            ? scenario.AddUnlessInterrupted(result, "by_fitness", () => ByFitness(scenario, 5, ChanceAt))
            : result;
    }

    private static ResultTable ByDegree(IEnumerable<(double Degree, double Chance)> chances) =>
        new(
            ["degree", "fixation"],
            chances
                .GroupBy(entry => entry.Degree)
                .OrderBy(same => same.Key)
                .Select(same => new[] { same.Key, same.Average(entry => entry.Chance) })
        );
}
