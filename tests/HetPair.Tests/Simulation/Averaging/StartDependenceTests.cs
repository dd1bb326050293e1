using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Simulation.Averaging;
using HetPair.Tests.Simulation.Kinetics;

namespace HetPair.Tests.Simulation.Averaging;

public class StartDependenceTests
{
    [Fact]
    public void A_cold_lattice_has_Onsagers_magnetization_and_no_stripes()
    {
        StationaryState state = Settle("lattice:side=32", "glauber:temperature=1", 0.5);
        Near.Sampled(Math.Pow(1 - Math.Pow(Math.Sinh(2), -4), 0.125), state.Magnetization, 1e-4);
        Assert.Equal((Settling.Mixed, new Estimate(0.5, 0)), (state.Settling, state.Up));
    }

    [Fact]
    public void Stripes_of_the_majority_model_do_not_pass_for_its_phase()
    {
        StationaryState ordered = Settle("lattice:side=32", "majority:noise=0.02", 1),
            random = Settle("lattice:side=32", "majority:noise=0.02", 0.5);
        Near.Sampled(ordered.Magnetization, random.Magnetization, 0.002);
        Assert.Contains("divided into domains", random.Note);
        Assert.Contains("depends on the start", ordered.Note);
    }

    [Theory]
    [InlineData("complete:n=30", "noisy-voter:noise=1e-9")]
    [InlineData("ring:n=400", "glauber:temperature=0.2")]
    public void Runs_that_wait_for_a_rare_flip_are_followed_to_the_symmetric_limit(string network, string model)
    {
        StationaryState state = Settle(network, model, 1);
        Assert.Equal((Settling.Mixed, 0.5), (state.Settling, state.Up.Value));
        Assert.InRange(state.Magnetization.Value, 0.99, 1);
    }

    [Fact]
    public void A_phase_in_which_nothing_is_seen_to_move_is_not_called_stationary()
    {
        StationaryState state = Settle("lattice:side=8", "glauber:temperature=0.2", 1);
        Assert.Equal((Settling.StartDependent, new Estimate(1, double.NaN)), (state.Settling, state.Up));
    }

    // The upper state decays within the runs, so that they end in both and their mean has a large error.
    [Fact]
    public void A_state_that_only_some_opposed_runs_keep_is_still_mentioned() =>
        Assert.Contains(
            "from all up",
            Settle("regular:n=300,k=20", BinaryModel.FromExpressions("0.002 + 8*(m/k)^3", "1"), 0).Note
        );

    [Theory]
    [InlineData("0.002 + 10*(m/k)^3", 0, "from all up")]
    [InlineData("0.002 + 12*(m/k)^3", 1, "from all down")]
    [InlineData("12*(m/k)^3", 1, "from nearly all down")]
    public void A_bistable_model_says_that_its_values_depend_on_the_start(string upRate, double up, string other)
    {
        StationaryState state = Settle("regular:n=300,k=20", BinaryModel.FromExpressions(upRate, "1"), up);
        Assert.True(state.Settling == Settling.StartDependent, $"{state.Settling} at {state.Up}: {state.Note}");
        Assert.Equal(up, state.Up.Value, 0.15);
        Assert.Contains(other, state.Note);
    }

    [Theory]
    [InlineData("min(1, exp((2*m - k)*0.8))", "min(1, exp((k - 2*m)*0.8))", 0.4)]
    [InlineData("min(1, exp((k - 2*m)*0.8))", "min(1, exp((2*m - k)*0.8))", null)]
    [InlineData("0.1 + m/k", "0.1 + (k - m)/k", null)]
    public void Only_rates_in_detailed_balance_with_a_ferromagnet_count_as_Ising(
        string up,
        string down,
        double? coupling
    )
    {
        double? found = ModelTraits
            .Of(BinaryModel.FromExpressions(up, down), SmallGraphs.Named("kite10"))
            .IsingCoupling;
        Assert.Equal(coupling, found is { } value ? Math.Round(value, 12) : null);
    }

    [Theory]
    [InlineData("glauber:temperature=1.5")]
    [InlineData("majority:noise=0.15")]
    public void Susceptibility_and_Binder_cumulant_are_those_of_the_exact_chain(string spec)
    {
        (Network path, BinaryModel model) = (SmallGraphs.Parse("0-1 1-2 2-0 2-3 3-4 3-5"), BinaryModel.Parse(spec));
        var chain = new PlainChain(path, model, 0.5);
        chain.Settle(surviving: false);
        double Moment(int power) => chain.MeanOf(up => Math.Pow(Math.Abs((2 * up) - 1), power));
        StationaryState state = ModelSimulation.Stationary(
            path,
            model,
            sampling: new() { Seed = 1, EffortShare = 0.05 }
        );
        Near.Sampled(6 * (Moment(2) - Math.Pow(Moment(1), 2)), state.Susceptibility!.Value);
        Near.Sampled(1 - (Moment(4) / (3 * Math.Pow(Moment(2), 2))), state.BinderCumulant!.Value);
    }

    // Among many copies from few nodes up, one soon reaches the upper state, which costs a hundred times as much.
    [Fact]
    public void Opposed_runs_that_die_out_are_not_followed_for_further_rounds()
    {
        var phases = new PhaseCounter("checking the dependence on the start");
        StationaryState state = ModelSimulation.Stationary(
            NetworkSpec.Parse("regular:n=500,k=6").Draw(1, Token),
            BinaryModel.FromExpressions("0.9*m*m/k", "1"),
            Start.Random(0.9),
            new()
            {
                Seed = 1,
                EffortShare = 0.1,
                Progress = phases,
            }
        );
        Assert.Equal(Settling.StartDependent, state.Settling);
        Assert.InRange(phases.Finished, 2, 3);
    }

    private static StationaryState Settle(string network, string model, double up) =>
        Settle(network, BinaryModel.Parse(model), up);

    private static StationaryState Settle(string network, BinaryModel model, double up) =>
        ModelSimulation.Stationary(
            NetworkSpec.Parse(network).Draw(1, Token),
            model,
            Start.Random(up),
            new() { Seed = 1, EffortShare = 0.05 }
        );

    private sealed class PhaseCounter(string task) : IProgress<ProgressReport>
    {
        public int Finished { get; private set; }

        public void Report(ProgressReport value) => Finished += value.Task == task && value.Done == 1 ? 1 : 0;
    }
}
