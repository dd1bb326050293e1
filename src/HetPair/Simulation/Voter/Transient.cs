using HetPair.Numerics;
using HetPair.Simulation.Runs;
using HetPair.Text;

namespace HetPair.Simulation.Voter;

/// <summary>Finds from separate runs when the voter model has reached its plateau.</summary>
internal static class Transient
{
    private const double LongestTransient = 2048;

    // Doubles t until the ratio stops falling between t and 2t. Pairs of walkers do this for either simulator.
    public static double? FindEnd(VoterProcess process, Sampling sampling, out string? whyNone)
    {
        whyNone = null;

        // The next round costs as much as all before it, and the last one is repeated with more runs.
        sampling = OpenEndedProgress.For(sampling, multiple: 3);
        for (double time = 1; ; time *= 2)
        {
            var plan = new Snapshots(process, [time, 2 * time], ByDegree: false);
            Sampling pilot = sampling.For(FormattableString.Invariant($"transient {time}")) with
            {
                Runs = 400,
                Precision = null,
                KeepFinishedRuns = false,
            };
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
                whyNone =
                    drift.Fall.Value > tolerance + (2 * drift.Fall.Error)
                        ? "There is no quasi-stationary state: the network mixes too slowly. At "
                            + "equal magnetization, ρ still fell by "
                            + $"{Numbers.Percent(drift.Fall.Value)} from time {Numbers.Count(time)} to "
                            + $"{Numbers.Count(2 * time)}."
                        : $"There is no quasi-stationary state: by time {Numbers.Count(2 * time)}, "
                            + $"{Numbers.Percent(1 - drift.Diversity)} of the disagreement was gone, and ρ had not "
                            + "been seen to settle.";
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
                    noise.Add(
                        (row[at[0]] / means[0])
                            + (row[at[1]] / means[1])
                            - (row[at[2]] / means[2])
                            - (row[at[3]] / means[3])
                    );
                }

                return new Estimate(1 - (means[0] * means[1] / (means[2] * means[3])), noise.Estimate.Error);
            }
        }

        public bool IsBelow(double tolerance) =>
            Fall is var fall && Math.Abs(fall.Value) <= tolerance + (2 * Math.Min(fall.Error, 0.01));

        public void Add(ReadOnlySpan<double> row) => rows.Add(row.ToArray());

        private double Mean(int at) => rows.Average(row => row[at]);
    }
}
