using HetPair.Analysis.Voter;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Selection;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis;

/// <summary>The chance that up takes over, beside that in a well-mixed population.</summary>
internal sealed class FixationProblem(Question question) : IProblem
{
    private readonly double fitness = question.Fitness ?? 1;

    public IEnumerable<Method> DefaultMethods(Setting setting) =>
        [.. VoterMethods.All.Except([Method.Pa]), Method.Forward];

    public string? Refusal(Method method, Setting setting)
    {
        Fitness.Check(fitness);
        return method switch
        {
            Method.PaDegree or Method.Ame => "It gives no chance of fixation. Use hpa.",
            Method.Dual when fitness != 1 => "Opinions follow random walks only at fitness 1. Use forward or exact.",
            Method.Exact => VoterMethods.ExactRefusal(setting),
            _ => null,
        };
    }

    public bool Samples(Method method) => method == Method.Forward;

    public Reads ReadBy(Method method) =>
        (VoterMethods.ReadBy(method) & ~Reads.Pairs) | Reads.Measure | Reads.Start | Reads.Fitness;

    public MethodResult Solve(Method method, Setting setting)
    {
        MethodResult result = new MethodResult(method)
            .Set("rule", setting.Rule.Name())
            .Set("start", setting.Start.ToString());
        _ = method switch
        {
            Method.Forward => Simulate(result, setting),
            Method.Exact => SolveChain(result, setting),
            Method.Dual => result
                .Set(
                    "fixation",
                    new Estimate(
                        setting
                            .Rule.NodeWeights(setting.Network)
                            .Zip(setting.Start.UpChances(setting.Network), (a, b) => a * b)
                            .Sum(),
                        0
                    )
                )
                .AddNote("At fitness 1 the last walker stands on each node with its weight z, so this needs no runs."),
            _ => Predict(result, setting),
        };
        return result.Set("fitness", fitness).Set("well_mixed", WellMixed(setting, fitness));
    }

    public string? Conclude(IReadOnlyList<MethodResult> results, Setting setting)
    {
        string? trust = Verdict.On(results, new("fixation", "the chance of fixation"), setting);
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
            : setting.Start.IsFixed
                ? "From these nodes, which also matter without selection, up does "
                    + $"{(chance > mixed ? "better" : "worse")}"
            : $"The network {(chance > mixed == fitness > 1 ? "amplifies" : "suppresses")} selection";
        return (
            $"{effect}: fixation is {Numbers.Format(chance, digits: 3)}, against {Numbers.Format(mixed, digits: 3)} "
            + $"in a well-mixed population. {trust}"
        ).TrimEnd();
    }

    private static double WellMixed(Setting setting, double fitness) =>
        WeakSelection.WellMixed(setting.Law.NodeCount, fitness, setting.Start, setting.UpShare);

    // From no selection to twice as much as was asked about.
    private ResultTable ByFitness(Setting setting, int points, Func<double, Estimate> chance)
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
                .Select(r => chance(r) is var found ? new[] { r, found.Value, found.Error, WellMixed(setting, r) } : [])
        );
    }

    private MethodResult Predict(MethodResult result, Setting setting)
    {
        Plateau plateau = VoterMethods.Solve(result.Method, setting);
        if (result.Set("fixation", plateau.Fixation(fitness, setting.Start)).AddNote(plateau.Note)["fixation"] is null)
        {
            return result;
        }

        double[] byClass = plateau.FixationByClass(fitness)!;
        if (setting.Start.RandomCount == 1)
        {
            result.Set("by_degree", ByDegree(plateau.System.Degrees.Zip(byClass)));
        }

        return result
            .Set(
                "by_fitness",
                ByFitness(setting, 21, r => new Estimate(plateau.Fixation(r, setting.Start)!.Value, 0))
            )
            .AddNote(
                Math.Abs(Math.Log(fitness)) > 0.1
                    ? "This theory assumes weak selection, a fitness within about 10% of 1, and may be far off here."
                    : null
            );
    }

    private MethodResult SolveChain(MethodResult result, Setting setting)
    {
        (Network network, CancellationToken cancellation) = (setting.Network, setting.Sampling.Cancellation);
        VoterChain chain = VoterMethods.Chain(setting, fitness);
        result
            .Set("fixation", chain.UpWins(setting.Start, cancellation))
            .Set("fixation_time", chain.FixationTime(setting.Start, cancellation));
        if (setting.Start.RandomCount == 1)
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
            : setting.AddUnlessInterrupted(
                result,
                "by_fitness",
                () =>
                    ByFitness(
                        setting,
                        9,
                        r => new Estimate(VoterMethods.Chain(setting, r).UpWins(setting.Start, cancellation), 0)
                    )
            );
    }

    private MethodResult Simulate(MethodResult result, Setting setting)
    {
        FixationSample sample = Fixation.Sample(
            setting.Network,
            setting.Rule,
            fitness,
            setting.Start,
            setting.Sampling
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

        Sampling brief = setting.Sampling with { Runs = Math.Max(2, sample.Runs / 8), Precision = null };
        Estimate ChanceAt(double other) =>
            other == fitness
                ? sample.Chance
                : Fixation
                    .Sample(
                        setting.Network,
                        setting.Rule,
                        other,
                        setting.Start,
                        brief.For("fitness " + Numbers.Exact(other))
                    )
                    .Chance;
        return question.Goal == Goal.Compare
            ? setting.AddUnlessInterrupted(result, "by_fitness", () => ByFitness(setting, 5, ChanceAt))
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
