using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Exact;
using HetPair.Simulation.Kinetics;
using HetPair.Simulation.Outbreaks;

namespace HetPair.Simulation;

/// <summary>
/// Any <see cref="CompartmentModel"/> solved on all the configurations that a start can reach on a small connected
/// network. Each call refuses a start that can reach more than two million: any SIR epidemic on 13 nodes stays within
/// that, and one from a single seed on a larger, sparse network may.
/// </summary>
/// <param name="network">The network, whose weights and directions are followed.</param>
/// <param name="model">The model.</param>
public sealed class CompartmentChain(Network network, CompartmentModel model)
{
    /// <summary>Hears how far each call has come.</summary>
    public IProgress<ProgressReport>? Progress { get; init; }

    /// <summary>The values that <see cref="CompartmentSimulation.Outbreaks"/> samples, with each node's risk.</summary>
    /// <exception cref="InputException">
    /// The model's epidemics need not end, or the network is too large or unfit.
    /// </exception>
    public OutbreakSample Outbreaks(Start? start = null, int? cutoff = null, CancellationToken cancellation = default)
    {
        var epidemic = new Epidemic(network, model, start, cutoff);
        return ExactOutbreaks.Solve(
            epidemic,
            Enumerate(epidemic.Rates.Transitions!, epidemic.Start, cancellation),
            cancellation
        );
    }

    /// <summary>
    /// The mean state at evenly spaced times from 0 to <paramref name="until"/>, and each node's at the last.
    /// </summary>
    /// <exception cref="InputException">The network is too large or unfit.</exception>
    public CompartmentCourse Evolve(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    )
    {
        ConfigurationChain chain = Enumerate(
            new(network, model.For(start), start.FixedNodes(network)),
            start,
            cancellation
        );
        double[] law = chain.StartLaw();
        bool[] spreads = [.. Enumerable.Range(0, chain.StateCount).Select(chain.Spreads)];
        CompartmentCoursePoint Observe(double time, double[] now)
        {
            double[] surviving = [.. now.Select((chance, state) => spreads[state] ? chance : 0)];
            double survival = surviving.Sum();
            return new CompartmentCoursePoint(
                time,
                [.. chain.Fractions(now).Select(fraction => new Estimate(fraction, 0))],
                new Estimate(Math.Min(1, survival), 0),
                [.. chain.Fractions(surviving).Select(fraction => new Estimate(fraction / survival, 0))]
            );
        }

        return new CompartmentCourse
        {
            States = chain.Model.States,
            Points = chain.Follow(law, until, points, Observe, cancellation),
            ByNode = chain.ByNode(law),
        };
    }

    /// <summary>
    /// The values that <see cref="CompartmentSimulation.Stationary"/> samples. If the chain relaxes too slowly to be
    /// followed to its end, the result is <see cref="Settling.Drifting"/>.
    /// </summary>
    /// <exception cref="InputException">
    /// Every epidemic of the model ends, or the network is too large or unfit.
    /// </exception>
    public StationaryState Stationary(Start start, CancellationToken cancellation = default)
    {
        var rates = new TransitionTables(
            network,
            model.For(start).Endemic(),
            start.FixedNodes(network),
            endsAtExtinction: true
        );
        ConfigurationChain chain = Enumerate(rates, start, cancellation);
        double[] law = chain.StartLaw();
        Settling settling = chain.Settle(law, ends: false, cancellation);
        (int From, int To, double)[] links = [.. network.Links()];
        double Up(byte[] states) => states.Average(state => rates.IsInfectious[state]);
        double Rho(byte[] states) =>
            links.Average(link => rates.IsInfectious[states[link.From]] ^ rates.IsInfectious[states[link.To]]);
        Estimate Mean(Func<byte[], double> value) => new(chain.Mean(law, value), 0);
        return new StationaryState(
            Mean(Up),
            Mean(Rho),
            Mean(states => Math.Abs((2 * Up(states)) - 1)),
            settling,
            0,
            MarkovChain.NoteOn(settling)
        )
        {
            Fractions = [.. chain.Fractions(law).Select(fraction => new Estimate(fraction, 0))],
        };
    }

    private ConfigurationChain Enumerate(TransitionTables rates, Start start, CancellationToken cancellation) =>
        new(rates, start, cancellation) { Progress = Progress };
}
