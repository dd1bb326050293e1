using HetPair.Analysis.Voter;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Problems;

/// <summary>The voter model's time course.</summary>
internal sealed class VoterCourseProblem(Question question) : IProblem
{
    private readonly Series series = new(question);

    public string MainTable => Series.Table;

    public IEnumerable<Method> DefaultMethods(Scenario scenario) => [Method.Pa, Method.Hpa, Method.Dual];

    public string? Refusal(Method method, Scenario scenario) =>
        method switch
        {
            Method.Exact => VoterMethods.ExactRefusal(scenario),
            Method.HpaLinks when scenario.Start.Up is null => "Its time course needs the start --up.",
            Method.PaDegree or Method.Ame => RateEquations.Refusal(method, BinaryModel.Voter(scenario.Rule, 1)),
            _ => null,
        };

    public Reads ReadBy(Method method) =>
        (VoterMethods.ReadBy(method) & (question.Start is { Up: null } ? ~Reads.Pairs : ~Reads.Nothing))
        | Reads.Start
        | Reads.Until
        | Reads.Points;

    public MethodResult Solve(Method method, Scenario scenario)
    {
        CancellationToken cancellation = scenario.Sampling.Cancellation;
        MethodResult result = new MethodResult(method)
            .Set("rule", scenario.Rule.Name())
            .Set("start", scenario.Start.ToString());
        if (method.IsSampled())
        {
            return Series.Fill(
                result,
                ActiveLinks.Evolve(
                    scenario.Network,
                    scenario.Rule,
                    scenario.Start,
                    series.Until,
                    series.Points,
                    scenario.Sampling,
                    VoterMethods.SimulatorOf(method)
                )
            );
        }

        if (method == Method.Exact)
        {
            return Series.Fill(
                result,
                VoterMethods.Chain(scenario).Evolve(scenario.Start, series.Until, series.Points, cancellation)
            );
        }

        if (scenario.Start.Up is not { } up || method is Method.PaDegree or Method.Ame)
        {
            BinaryModel voter = BinaryModel.Voter(scenario.Rule, scenario.Law.LinkedMeanDegree);
            return series.Solve(result, ModelMethods.Equations(method, voter, scenario), scenario);
        }

        PairSystem system = VoterMethods.System(method, scenario, question.Pairs ? 2048 : 256);
        if (method is Method.Hmf or Method.Pa)
        {
            double RhoAfter(double time) =>
                method == Method.Hmf ? 0.5 : HomogeneousPair.RhoAfter((DegreePairSystem)system, time);
            return Series.Fill(
                result,
                series.Times.Select(time => new CoursePoint(time, up, Plateau.Parabola((2 * up) - 1) * RhoAfter(time)))
            );
        }

        PairCourse pairs = PairCourse.Solve(system, up, series.Times, question.Pairs, cancellation);
        Series
            .Fill(result, series.Times.Zip(pairs.Rho, (time, rho) => new CoursePoint(time, up, rho)))
            .AddNote(pairs.Note);
        return question.Pairs ? result.Set("pairs", VoterMethods.PairTable(pairs.LastPairs)) : result;
    }

    public string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        if (
            results.Any(result => result.Method.IsTheory())
            && MeanField.Solve(scenario.Law, scenario.Rule).Tau is { } tau
            && series.Until > 0.05 * tau
        )
        {
            scenario.Notes.Add(
                "The theories describe an infinite network. In this one, ρ also decays towards consensus, over "
                    + $"a time of order {Numbers.Format(tau, digits: 2)}."
            );
        }

        return null;
    }
}
