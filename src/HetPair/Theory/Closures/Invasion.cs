using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Theory.Closures;

/// <summary>Whether a trace of infection grows in a population that is otherwise free of it, by any closure.</summary>
/// <remarks>
/// At a very long step, the relaxation takes one generation of infected nodes and pairs to the next, so power iteration
/// on it gives the reproduction number. The unknown that grows fastest bounds it from above.
/// </remarks>
internal sealed class Invasion(CancellationToken cancellation)
{
    private const double Trace = 1e-100;
    private const double LongStep = 1e10;

    /// <summary>The part of a generation that is kept, without which a bipartite network would alternate.</summary>
    private const double Kept = 0.25;

    /// <summary>The most unknowns, summed over iterations, that one reproduction number may take.</summary>
    private const double MostWork = 1e9;

    private double[] generation = [];
    private double uncertainty;

    /// <summary>The value of a parameter at which the reproduction number passes 1.</summary>
    public EpidemicThreshold Threshold(Func<double, Closure> closureAt, ClosureStart healthy, double low, double high)
    {
        double Excess(double value)
        {
            Closure closure = closureAt(value);
            double number = ReproductionNumber(closure, closure.Begin(healthy));
            return (number - 1) / (number + 1);
        }

        ClosureModel model = closureAt(low + ((high - low) / 2)).Model;
        if (model.Channels.Any(channel => Seeds(model, channel)))
        {
            return new EpidemicThreshold(null, "There is no threshold, since infection also arises without any.");
        }

        (double atLow, double atHigh) = (Excess(low), Excess(high));
        if (atLow > 0 == atHigh > 0)
        {
            return new EpidemicThreshold(
                null,
                $"There is no threshold in this range: a small seed {(atLow > 0 ? "grows" : "dies out")} at both ends."
            );
        }

        (double at, double excess) = SignChange.Between(Excess, (low, atLow), (high, atHigh), 1e-10);
        if (Math.Abs(excess) > 1e-3 || uncertainty > 1e-2)
        {
            return new EpidemicThreshold(
                null,
                "No threshold was found: the growth of a small seed does not settle, as on trees and long chains."
            );
        }

        return new EpidemicThreshold(
            at,
            uncertainty > 1e-5
                ? "This network mixes slowly, so the reproduction number at the threshold is known only to "
                    + $"{Numbers.Format(100 * uncertainty, digits: 1)}%."
                : null
        );
    }

    /// <summary>The reproduction number in a state without infection, to a hundredth of its distance from 1.</summary>
    public double ReproductionNumber(Closure closure, double[] healthy)
    {
        var model = (TransitionRates)closure.Model;
        var relaxation = new Relaxation(closure, cancellation) { Step = LongStep / model.SlowestRate };
        int[] infected = InfectedUnknowns(closure);
        double[] state = [.. healthy];
        Array.ForEach(infected, at => state[at] = 0);
        relaxation.Apply(state);
        Seed(closure, state, infected);
        double growth = 0,
            rounds = Math.Clamp(MostWork / state.Length, 200, 5000);
        for (int round = 0; round < rounds; round++)
        {
            relaxation.Apply(state);
            (growth, double fastest) = Renew(state, infected);
            uncertainty = fastest - growth;
            if (round > 0 && uncertainty <= (0.01 * Math.Abs(growth - 1)) + 1e-10)
            {
                break;
            }
        }

        return Math.Max(0, (growth - Kept) / (1 - Kept));
    }

    private static bool Seeds(ClosureModel model, Channel channel) =>
        !model.UpStates.Contains(channel.From)
        && model.UpStates.Contains(channel.To)
        && !model.UpStates.Contains(channel.Inducer ?? channel.From);

    /// <summary>The unknowns that are 0 whenever no node is infected.</summary>
    private static int[] InfectedUnknowns(Closure closure)
    {
        double[] all = Everywhere(closure, infected: 1),
            healthy = Everywhere(closure, infected: 0);
        return [.. Enumerable.Range(0, all.Length).Where(at => all[at] > 0 && healthy[at] == 0)];
    }

    /// <summary>The unknowns if every node had this weight in each infected state, and 1 in each other.</summary>
    private static double[] Everywhere(Closure closure, double infected)
    {
        ClosureModel model = closure.Model;
        double[] row = [.. Enumerable.Range(0, model.States).Select(s => model.UpStates.Contains(s) ? infected : 1)];
        return closure.Begin(new ClosureStart(model.States, [.. closure.Classes.Degrees.SelectMany(_ => row)]));
    }

    /// <summary>Starts from the last generation found, with a little everywhere so that no region is missed.</summary>
    private void Seed(Closure closure, double[] state, int[] infected)
    {
        double[] even = Everywhere(closure, infected: Trace);
        bool isFirst = generation.Length == 0;
        generation = isFirst ? new double[infected.Length] : generation;
        for (int i = 0; i < infected.Length; i++)
        {
            state[infected[i]] = generation[i] += (isFirst ? 1 : 1e-11) * even[infected[i]];
        }
    }

    /// <summary>
    /// Makes the relaxed state the next generation, at the size of a trace. Returns the growth of the sum, and the
    /// fastest of any unknown that matters.
    /// </summary>
    private (double Growth, double Fastest) Renew(double[] state, int[] infected)
    {
        double before = 0,
            after = 0,
            largest = 0,
            fastest = 0;
        for (int i = 0; i < infected.Length; i++)
        {
            double old = generation[i],
                next = generation[i] = (Kept * old) + ((1 - Kept) * state[infected[i]]);
            (before, after, largest) = (before + old, after + next, next > largest ? next : largest);
            fastest = next > 1e-12 * Trace && next > fastest * old ? next / old : fastest;
        }

        for (int i = 0; i < infected.Length; i++)
        {
            // Far tails would otherwise sink to subnormal numbers, on which arithmetic is many times slower.
            state[infected[i]] = generation[i] = Math.Max(generation[i] * (Trace / largest), 1e-40 * Trace);
        }

        return (after / before, fastest);
    }
}
