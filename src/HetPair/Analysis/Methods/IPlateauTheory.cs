using HetPair.Analysis.Problems;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Methods;

/// <summary>A theory of the voter model's quasi-stationary state, and so of its consensus time and fixation.</summary>
internal interface IPlateauTheory
{
    Plateau Solve(Scenario scenario);
}

/// <summary>A theory of how the voter model's active links relax when each node starts up independently.</summary>
internal interface IRelaxationTheory
{
    Relaxation Relax(Scenario scenario, double up, double[] times);
}

/// <summary>The density of active links at each time, and for each pair of degrees at the last.</summary>
internal sealed record Relaxation(IEnumerable<double> Rho, string? Note = null, IEnumerable<DegreePair>? Pairs = null)
{
    public static Relaxation Of(PairSystem system, Scenario scenario, double up, double[] times)
    {
        bool pairs = scenario.Question.Pairs;
        PairCourse course = PairCourse.Solve(system, up, times, pairs, scenario.Sampling.Cancellation);
        return new(course.Rho, course.Note, pairs ? course.LastPairs : null);
    }
}
