using HetPair.Analysis.Problems;
using HetPair.Networks;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Methods;

/// <summary>A theory that groups nodes by degree, and has rate equations for any binary-state model.</summary>
internal abstract class DegreeTheory(string title, string colour) : EquationTheory(title, colour)
{
    public override bool NeedsLinks => false;

    public override double ForecastSeconds(Scenario scenario) =>
        RateEquations.ForecastSeconds(Method, scenario.Law, Mixing(scenario));

    /// <summary>The degree correlations that it uses, if any.</summary>
    public virtual DegreeMixing? Mixing(Scenario scenario) => null;

    /// <summary>The voter model's pair equations. Beyond so many degrees, a quadrature stands for the tail.</summary>
    protected DegreePairSystem VoterSystem(Scenario scenario, int mostExact = 2048) =>
        new(scenario.Rule, scenario.Law, Mixing(scenario), scenario.NetworkIfDrawn, mostExact);

    /// <summary>The same for a time course, which needs fewer degrees unless each pair is shown.</summary>
    protected DegreePairSystem CourseSystem(Scenario scenario) =>
        scenario.Question.Pairs || NeedsLinks ? VoterSystem(scenario) : VoterSystem(scenario, mostExact: 256);
}
