using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Kinetics;
using HetPair.Simulation.Runs;
using HetPair.Text;

namespace HetPair.Simulation.Averaging;

/// <summary>The mean final state of a model whose nodes flip one way only.</summary>
internal static class FinalStates
{
    private const string Note = "Nodes flip one way only, so this is the mean final state.";

    public static StationaryState Sample(NetworkRates rates, Start start, Sampling sampling)
    {
        double[] upChances = rates.UpChances(start);
        void Finish(SpinProcess process, Span<double> row, ref RandomStream random, CancellationToken cancellation)
        {
            process.Begin(start, upChances, ref random);
            process.Advance(double.PositiveInfinity, ref random, cancellation);
            Moments.Add(row, process.Up, process.Rho());
        }

        SpinProcess pilot = rates.NewProcess();
        var stream = new RandomStream(sampling.For("pilot").Seed);
        Finish(pilot, new double[Moments.Width], ref stream, sampling.Cancellation);
        Job job = rates.NewJob("running to the end", Moments.Width, pilot.Work * 1e-9, sampling.Seed, Finish);
        var seeding = new Seeding(rates, start, upChances);
        double startUp = upChances.Average();

        // A run whose cascade fails ends about where it began, with few active links.
        var failed = new double[Moments.Width];
        Moments.Add(failed, startUp, rho: 0);
        Estimate Widened(RowTally sums, long count, int moment) =>
            seeding
                .Unseen(count, sums[Moments.Up].Value - startUp)
                .Widen(sums[moment], sums[moment].Value - failed[moment]);
        (JudgedTally<RowTally> judged, long runs) = Ensemble.Sample(job, sampling, () =>
            new JudgedTally<RowTally>(new(job.Width, Moments.Up), (sums, count) => Widened(sums, count, Moments.Up))
        );
        RowTally ends = judged.Rest;

        // One cascade through the network would outweigh all that these runs have flipped.
        double flipped = Math.Abs(ends[Moments.Up].Value - startUp);
        bool isRandom = ends[Moments.Up].Error != 0 || !(start.IsFixed || Start.Agrees(upChances));
        bool isBlind = isRandom && runs > 1 && flipped * runs < 0.1;
        Estimate Mean(int moment) => isBlind ? ends[moment].WithUnknownError : Widened(ends, runs, moment);
        return new StationaryState(
            Mean(Moments.Up),
            Mean(Moments.Rho),
            Mean(Moments.Magnetization),
            Settling.Final,
            runs,
            Note
        ).AddNote(
            isBlind
                ? $"No run had a large cascade. One rarer than 1 in {Numbers.Count(runs)} could still carry the "
                    + "mean, so the errors are unknown. Raise --runs to look for it."
                : null
        );
    }
}
