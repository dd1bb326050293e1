using HetPair.Networks;
using HetPair.Simulation.Kinetics;
using HetPair.Simulation.Runs;
using HetPair.Text;

namespace HetPair.Simulation.Outbreaks;

/// <summary>Makes runs of an epidemic to their end.</summary>
internal static class OutbreakSampler
{
    // Many runs die early, so more are needed than of other simulations.
    private const long FewestRuns = 64;
    private const long MostRuns = 200_000;

    // With fewer outbreaks than this among runs that mostly die, their spread says little of the mean.
    private const long FewestOutbreaks = 5;

    public static OutbreakSample Sample(
        Epidemic epidemic,
        Sampling sampling,
        bool byNode,
        NodeGroups? groups,
        bool followsTime
    )
    {
        if (groups is not null && groups.OfNode.Length != epidemic.NodeCount)
        {
            throw new InputException("The groups belong to another network. Make them from the one that is simulated.");
        }

        TransitionTables rates = epidemic.Rates.Transitions!;
        int nodesAt = OutbreakTally.CountsAt + rates.StateCount,
            nodes = byNode || groups is not null ? epidemic.NodeCount : 0;
        bool searches = !followsTime && TransmissionSearch.Supports(rates.Model);
        Job job = Job.RunByRun("running to the end", nodesAt + nodes, 1e-6 + (5e-9 * nodes), sampling.Seed, () =>
            searches ? Search(epidemic, nodesAt) : Follow(epidemic, nodesAt)
        );
        (GroupRiskTally all, long runs) = Ensemble.Sample(
            job with
            {
                DefaultRuns = (FewestRuns, MostRuns),
            },
            sampling,
            () => new GroupRiskTally(new(new OutbreakTally(epidemic), nodes, rates.StateCount), epidemic, groups)
        );

        OutbreakTally tally = all.Rest.Rest;
        (int Nodes, double Probability)[] sizes = tally.Sizes;
        string? doubt = Doubt(epidemic, tally, runs);
        Estimate Mean(Estimate mean) => doubt is null ? mean : mean.WithUnknownError;
        double[] frequencies = all.Rest.Frequencies;
        return new OutbreakSample
        {
            States = epidemic.History.Original.States,
            FinalSize = Mean(tally.FinalSize),
            Variability = Mean(tally.Variability),
            Cutoff = epidemic.Cutoff,
            OutbreakProbability = Estimate.OfShare(tally.Outbreaks, runs),
            OutbreakSize = tally.OutbreakSize,
            Peak = followsTime ? tally.Peak : null,
            PeakTime = followsTime ? tally.PeakTime : null,
            Fractions = [.. tally.Fractions.Select(Mean)],
            Sizes = sizes,
            Risk = epidemic.History.InfectedByRow(frequencies),
            RiskByGroup = [.. all.Risks.Select(Mean)],
            ByNode = epidemic.History.Merge(frequencies),
            Runs = runs,
            Note = doubt ?? (tally.Outbreaks >= FewestOutbreaks ? epidemic.NoteOnCutoff(sizes) : null),
        };
    }

    // Why the runs' spread may hide the error of their mean size.
    private static string? Doubt(Epidemic epidemic, OutbreakTally tally, long runs)
    {
        if (epidemic.Rates.Transitions!.Model.Induced.Length == 0 || runs == 1)
        {
            return null;
        }

        if (tally.HasOneSize && tally.FinalSize.Value < 1)
        {
            return "Every run had the same size, so the errors are unknown. Raise --runs to look for rarer outcomes.";
        }

        // Below the threshold large runs never come, and that shows once the runs are many.
        const long ManyRuns = 1000;
        return tally.Outbreaks < FewestOutbreaks && runs - tally.Outbreaks > tally.Outbreaks && runs < ManyRuns
            ? $"Only {Numbers.Count(tally.Outbreaks)} of {Numbers.Count(runs)} runs were outbreaks. "
                + "Rare outbreaks may carry the mean, so its error is unknown. Raise --runs."
            : null;
    }

    private static OneRun Search(Epidemic epidemic, int nodesAt)
    {
        var search = new TransmissionSearch(epidemic.Rates.Transitions!, epidemic.Start, epidemic.UpChances);
        return (row, ref random, cancellation) =>
        {
            search.Run(row[OutbreakTally.CountsAt..nodesAt], ref random, cancellation);
            if (row.Length > nodesAt)
            {
                search.WriteStates(row[nodesAt..]);
                WorkMeter.Spend(4L * row.Length, cancellation);
            }
        };
    }

    private static OneRun Follow(Epidemic epidemic, int nodesAt)
    {
        var process = (CompartmentProcess)epidemic.Rates.NewProcess();
        return (row, ref random, cancellation) =>
        {
            process.Begin(epidemic.Start, epidemic.UpChances, ref random);
            process.Advance(double.PositiveInfinity, ref random, cancellation);
            row[OutbreakTally.PeakAt] = (double)process.Prevalence.Peak / epidemic.NodeCount;
            row[OutbreakTally.PeakTimeAt] = process.Prevalence.PeakTime;
            for (int state = 0; state < process.StateCount; state++)
            {
                row[OutbreakTally.CountsAt + state] = process.Count(state);
            }

            process.WriteStates(row[nodesAt..], cancellation);
        };
    }
}
