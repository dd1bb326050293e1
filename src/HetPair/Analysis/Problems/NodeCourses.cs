using HetPair.Analysis.Methods;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Models.Walks;
using HetPair.Simulation;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The voter model's time courses that follow single nodes.</summary>
internal static class NodeCourses
{
    public const string ExactUp = "Its fractions up are exact, and only its density of active links is approximate.";

    private const double SecondsPerArc = 3e-9;
    private const int StepsPerPoint = 20;

    /// <summary>Whether a question needs more than the two means of the undirected model without zealots.</summary>
    public static bool AreNeeded(Question question) =>
        question.Network.IsDirected
        || question.Start?.HasZealots == true
        || NodeTables.Asked(question).Any(table => table is not null);

    public static bool AsksForRuns(Question question) => question.ByRun || question.Snapshots is not null;

    /// <summary>The simulation that runs where no method is named. Only forward runs are trajectories.</summary>
    public static Method DefaultSimulation(Question question) =>
        AsksForRuns(question) || question.Sampling.Runs == 1 ? Method.Forward : Method.Dual;

    /// <summary>A forecast for <see cref="Solve"/>.</summary>
    public static double Seconds(Scenario scenario, double[] times)
    {
        double fastest = WalkEquations.ExitRates(scenario.Network, scenario.Rule.CopyRates(scenario.Network)).Max();
        return SecondsPerArc
            * scenario.Network.Targets.Length
            * ((fastest * times[^1]) + (StepsPerPoint * times.Length));
    }

    /// <summary>Simulates, and adds the tables by node, group and run that were asked for.</summary>
    public static VoterCourseSample Simulate(MethodResult result, Scenario scenario, double[] times)
    {
        Simulator simulator = ((SimulationMethod)result.Declaration).Simulator;
        bool isForward = simulator == Simulator.Forward;
        RunDetails details = scenario.Details with { ByRun = isForward && scenario.Question.ByRun };
        VoterCourseSample sample = VoterCourse.Sample(
            scenario.Network,
            scenario.Rule,
            scenario.Start,
            times[^1],
            times.Length,
            scenario.Sampling,
            simulator,
            details
        );
        NodeTables.AddGroups(result, scenario, Quantity.Up, (group, at) => sample.UpByGroup[group][at], times);
        if (details.ByNode)
        {
            result.Set(NodeTables.ByNode(scenario, Quantity.NodeUp, sample.UpByNode));
        }

        if (details.ByRun)
        {
            RunTables.Add(result, sample, scenario.Start.HasManyOpinions);
        }

        if (isForward && scenario.Question.Snapshots is not null)
        {
            scenario.AddUnlessInterrupted(result, () => RunTables.Snapshots(scenario, times, sample.Course.Runs));
        }

        return sample;
    }

    /// <summary>
    /// Solves for each node's mean, and adds the tables by node and group that were asked for. Returns the exact up
    /// fraction, with the density of active links that independent nodes would have.
    /// </summary>
    public static List<CoursePoint> Solve(MethodResult result, Scenario scenario, double[] times)
    {
        List<CoursePoint> course = [];
        List<IReadOnlyList<double>?> byGroup = [];
        foreach (
            (double time, IReadOnlyList<double> up) in NodeOpinions.Evolve(
                scenario.Network,
                scenario.Rule,
                scenario.Start,
                times[^1],
                times.Length,
                scenario.Sampling.Cancellation
            )
        )
        {
            course.Add(new(time, up.Average(), NodeOpinions.IndependentRho(scenario.Network, up)));
            byGroup.Add(scenario.Groups?.Means(up));
            scenario.Sampling.Progress?.Report(new("the nodes' mean opinions", time / times[^1], null));
            if (scenario.Question.ByNode && course.Count == times.Length)
            {
                result.Set(NodeTables.ByNode(scenario, (Quantity.NodeUp, node => up[node])));
            }
        }

        NodeTables.AddGroups(result, scenario, Quantity.Up, (group, at) => new(byGroup[at]![group], 0), times);
        return course;
    }
}
