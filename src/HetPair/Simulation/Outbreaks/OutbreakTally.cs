using System.Runtime.InteropServices;
using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Outbreaks;

/// <summary>
/// Gathers runs, each given as its peak, the time of that, and the number of nodes that end in each state.
/// </summary>
internal sealed class OutbreakTally(Epidemic epidemic) : ITally
{
    public const int PeakAt = 0;
    public const int PeakTimeAt = 1;
    public const int CountsAt = 2;

    private readonly Dictionary<int, long> runsBySize = [];
    private readonly RunningMean[] fractions = new RunningMean[epidemic.History.Original.States.Count];
    private readonly double seeds = epidemic.UpChances.Sum();
    private RunningMean size,
        outbreakSize,
        peak,
        peakTime;

    public double RelativeError => FinalSize.RelativeError;

    public long Outbreaks => outbreakSize.Count;

    public bool HasOneSize => runsBySize.Count == 1;

    public Estimate FinalSize => Unseen.Widen(size.Estimate, Spread);

    public Estimate OutbreakSize => outbreakSize.Estimate;

    public Estimate Peak => peak.Estimate;

    public Estimate PeakTime => peakTime.Estimate;

    public IEnumerable<Estimate> Fractions =>
        fractions.Select((fraction, state) => Unseen.Widen(fraction.Estimate, ChangeByOutbreak(state)));

    public (int Nodes, double Probability)[] Sizes =>
        [.. runsBySize.OrderBy(pair => pair.Key).Select(pair => (pair.Key, (double)pair.Value / size.Count))];

    /// <summary>The standard deviation over the mean, with its error by the delta method.</summary>
    public Estimate Variability
    {
        get
        {
            (int Nodes, double Probability)[] sizes = Sizes;
            double mean = size.Mean * epidemic.NodeCount;
            double Mean(Func<double, double> value) =>
                sizes.Sum(each => each.Probability * value((each.Nodes / mean) - 1));
            double squared = Mean(x => x * x),
                spread = Mean(x => Math.Pow((x * x) - squared - (2 * squared * x), 2));
            return Unseen.WidenVariability(
                new Estimate(Math.Sqrt(squared), Math.Sqrt(spread / (size.Count - 1) / (4 * squared))),
                Spread / size.Mean
            );
        }
    }

    // The mean fraction of nodes that are infected besides the seeds.
    private double Spread => size.Mean - (seeds / epidemic.NodeCount);

    /// <summary>The early extinctions that the runs may hide, if none of them was small.</summary>
    public UnseenExtinction Unseen =>
        epidemic.History.Model is { Induced.Length: > 0, Spontaneous.Length: > 0 }
        && runsBySize.Keys.All(nodes => nodes - seeds > Spread * epidemic.NodeCount / 2)
            ? UnseenExtinction.Of(size.Count, epidemic.Start, seeds, size.Mean)
            : default;

    public void Add(ReadOnlySpan<double> row)
    {
        ReadOnlySpan<double> counts = row[CountsAt..];
        double infected = epidemic.History.Infected(counts);
        CollectionsMarshal.GetValueRefOrAddDefault(runsBySize, (int)infected, out _)++;
        size.Add(infected / epidemic.NodeCount);
        if (infected > epidemic.Cutoff)
        {
            outbreakSize.Add(infected / epidemic.NodeCount);
            peak.Add(row[PeakAt]);
            peakTime.Add(row[PeakTimeAt]);
        }

        Span<double> merged = stackalloc double[fractions.Length];
        for (int state = 0; state < counts.Length; state++)
        {
            merged[epidemic.History.OriginOf(state)] += counts[state];
        }

        for (int state = 0; state < merged.Length; state++)
        {
            fractions[state].Add(merged[state] / epidemic.NodeCount);
        }
    }

    // About how far a run that dies early ends from the mean fraction in a state.
    private double ChangeByOutbreak(int state)
    {
        if (state == epidemic.History.Original.IndexOf(CompartmentModel.ImmuneName))
        {
            return 0;
        }

        return state == CompartmentModel.Susceptible ? Spread : Math.Min(Spread, fractions[state].Mean);
    }
}
