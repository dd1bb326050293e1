using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Simulation;

/// <summary>The sampled plateau at zero magnetization. Where there is none, the numbers are null or empty.</summary>
public sealed class PlateauSample
{
    internal PlateauSample()
    {
    }

    /// <summary>ρ, as ⟨ρ(t)⟩ / ⟨4ω(1 − ω)⟩ past the transient.</summary>
    public Estimate? Rho { get; internal init; }

    /// <summary>ρ_k for each degree.</summary>
    public IReadOnlyList<(int Degree, Estimate Rho)> ByDegree { get; internal init; } = [];

    /// <summary>The time t at which it was measured.</summary>
    public double? Time { get; internal init; }

    /// <summary>The number of runs.</summary>
    public long Runs { get; internal init; }

    /// <summary>Why there is no plateau.</summary>
    public string? Note { get; internal init; }
}

/// <summary>Samples the share of active links in the voter model on a connected network.</summary>
public static class ActiveLinks
{
    private const double LongestTransient = 2048;

    /// <summary>The plateau, after a transient that is found from separate runs.</summary>
    public static PlateauSample Plateau(Network network, CopyingRule rule, Sampling sampling, Simulator simulator = Simulator.Dual)
    {
        var process = new VoterProcess(network, rule, Start.Random());
        if (FindEndOfTransient(process, sampling, out string? whyNone) is not { } time)
        {
            return new PlateauSample { Note = whyNone };
        }

        var plan = new Snapshots(process, [time], ByDegree: true);
        (RowTally tally, long runs) = Ensemble.Sample(
            plan.Job(simulator, sampling.Seed), sampling, () => new RowTally(plan.Width, Snapshots.RhoAt(0), Snapshots.DiversityAt(0)));
        return new PlateauSample
        {
            Rho = tally[Snapshots.RhoAt(0)],
            ByDegree = [.. network.DegreeLaw().Degrees.Select((degree, c) => (degree, tally[plan.DegreeAt(c)]))],
            Time = time,
            Runs = runs,
        };
    }

    /// <summary>The mean up share and ρ at evenly spaced times from 0 to <paramref name="until"/>, both included.</summary>
    public static TimeCourse Evolve(Network network, CopyingRule rule, Start start, double until, int points, Sampling sampling, Simulator simulator = Simulator.Dual)
    {
        var plan = new Snapshots(new VoterProcess(network, rule, start), TimeCourse.Grid(until, points), ByDegree: false);
        (RowTally tally, long runs) = Ensemble.Sample(plan.Job(simulator, sampling.Seed), sampling, () => new RowTally(plan.Width, Snapshots.RhoAt(points - 1)));
        return new TimeCourse([.. plan.Times.Select((time, at) => new TimePoint(time, tally[Snapshots.UpAt(at)], tally[Snapshots.RhoAt(at)]))], runs);
    }

    // Doubles t until the ratio stops falling between t and 2t. Pairs of walkers do this for either simulator.
    private static double? FindEndOfTransient(VoterProcess process, Sampling sampling, out string? whyNone)
    {
        whyNone = null;
        for (double time = 1; ; time *= 2)
        {
            var plan = new Snapshots(process, [time, 2 * time], ByDegree: false);
            Sampling pilot = sampling.For(FormattableString.Invariant($"transient {time}")) with { Runs = 400, Precision = null, KeepFinishedRuns = false };
            Job job = plan.Job(Simulator.Dual, pilot.Seed) with { Name = "finding the transient" };
            double tolerance = Math.Max(0.001, 0.5 / process.Network.NodeCount);
            DriftTally drift = Ensemble.Sample(job, pilot, () => new DriftTally()).Tally;
            if (drift.IsBelow(tolerance))
            {
                drift = Ensemble.Sample(job, pilot with { Runs = 3000 }, () => new DriftTally()).Tally;
            }

            if (drift.IsBelow(tolerance) && drift.Diversity > 0.1)
            {
                return drift.Diversity > 0.7 ? 4 * time : 2 * time;
            }

            if (drift.Diversity < 0.25 || time >= LongestTransient)
            {
                whyNone = $"No plateau: the network mixes too slowly. At equal magnetization, ρ still fell by {Numbers.Percent(drift.Fall.Value)} from time {Numbers.Count(time)} to {Numbers.Count(2 * time)}.";
                return null;
            }
        }
    }

    /// <summary>How far the ratio falls from the first of two times to the second.</summary>
    private sealed class DriftTally : ITally
    {
        private readonly List<double[]> rows = [];

        public double RelativeError => Fall.Error;

        /// <summary>⟨4ω(1 − ω)⟩ at the second time: how much of the way to consensus is left.</summary>
        public double Diversity => Mean(Snapshots.DiversityAt(1));

        public Estimate Fall
        {
            get
            {
                int[] at = [Snapshots.RhoAt(1), Snapshots.DiversityAt(0), Snapshots.RhoAt(0), Snapshots.DiversityAt(1)];
                double[] means = Array.ConvertAll(at, Mean);
                var noise = default(RunningMean);
                foreach (double[] row in rows)
                {
                    noise.Add((row[at[0]] / means[0]) + (row[at[1]] / means[1]) - (row[at[2]] / means[2]) - (row[at[3]] / means[3]));
                }

                return new Estimate(1 - (means[0] * means[1] / (means[2] * means[3])), noise.Estimate.Error);
            }
        }

        public bool IsBelow(double tolerance) => Fall is var fall && Math.Abs(fall.Value) <= tolerance + (2 * Math.Min(fall.Error, 0.01));

        public void Add(ReadOnlySpan<double> row) => rows.Add(row.ToArray());

        private double Mean(int at) => rows.Average(row => row[at]);
    }
}
