using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Kinetics;
using HetPair.Tests.Simulation.Outbreaks;
using static HetPair.Tests.Models.CompartmentModelTests;

namespace HetPair.Tests.Simulation.Kinetics;

public class CompartmentProcessTests
{
    private const int Copies = 600;

    // Many copies of a small network, joined by links too weak to matter, have its exact course and enough nodes for
    // sweeps. A fast transition of a state that never occurs makes sweeps dear, so that calls are batched instead.
    [Theory]
    [InlineData("weighted", "S + I -> 2I: 0.8; I -> S: 1", false)]
    [InlineData("weighted", "S + I -> 2I: 0.8; I -> S: 1", true)]
    [InlineData("directed", "S + I -> E + I: 1; E -> I: 2; I -> R: 1; I -> S: 0.5; R -> S: 0.3", false)]
    [InlineData("directed", "S + I -> E + I: 1; E -> I: 2; I -> R: 1; I -> S: 0.5; R -> S: 0.3", true)]
    [InlineData("weighted", "S + I -> 2I: 1; S + I -> R + I: 0.3; I + I -> R + I: 0.7; I -> R: 1; S -> I: 0.1", false)]
    [InlineData("weighted", "S + I -> 2I: 1; S + I -> R + I: 0.3; I + I -> R + I: 0.7; I -> R: 1; S -> I: 0.1", true)]
    public void Sweeps_and_batches_follow_the_exact_chain(string kind, string transitions, bool batches)
    {
        Network small = OutbreakTests.Six(kind);
        (int, int, double)[] links =
        [
            .. Enumerable
                .Range(0, Copies)
                .SelectMany(copy =>
                    small
                        .Links()
                        .Select(link => ((6 * copy) + link.From, (6 * copy) + link.To, link.Weight))
                        .Append((6 * copy, (6 * copy + 6) % (6 * Copies), 1e-12))
                ),
        ];
        Network large = small.IsDirected ? Network.FromWeightedDirectedLinks(links) : Network.FromWeightedLinks(links);
        CompartmentModel model = Typed(batches ? $"{transitions}; I -> X: 0; X -> I: 100" : transitions);
        CompartmentCourse exact = new CompartmentChain(small, model).Evolve(Start.Random(0.2), 2, 3, Token),
            sampled = CompartmentSimulation.Evolve(
                large,
                model,
                Start.Random(0.2),
                2,
                3,
                new() { Seed = 4, Runs = 100 }
            );
        foreach (
            (CompartmentCoursePoint expected, CompartmentCoursePoint point) in exact.Points.Zip(sampled.Points).Skip(1)
        )
        {
            Assert.All(expected.Fractions.Zip(point.Fractions).Where(both => both.First.Value > 0), both =>
                Near.Sampled(both.First.Value, both.Second, 0.02)
            );
        }
    }

    [Theory]
    [InlineData("sir:infection=0.6")]
    [InlineData("contact:infection=2,recovery=0")]
    [InlineData("S + I -> 2I: 0.6; I -> R: 1; I -> X: 0; X -> R: 100")]
    public void Contacts_and_links_agree_on_peaks_and_on_the_time_of_the_end(string transitions)
    {
        Network network = NetworkSpec.Parse("ucm:n=1200,gamma=2.5").Draw(1, Token);
        var rates = new NetworkRates(network, Typed(transitions));
        Start start = Start.RandomNodes(20);
        Estimate[] Measure(SpinProcess process, int seed)
        {
            var means = new RunningMean[4];
            var random = new RandomStream(seed);
            double[] chances = start.UpChances(network);
            for (int run = 0; run < 300; run++)
            {
                process.Begin(start, chances, ref random);
                process.Advance(1, ref random, Token);
                means[0].Add(process.Rho());
                means[1].Add(1e4 - process.Advance(1e4, ref random, Token));
                means[2].Add(((CompartmentProcess)process).Prevalence.Peak);
                means[3].Add(((CompartmentProcess)process).Prevalence.PeakTime);
            }

            return [.. means.Select(mean => mean.Estimate)];
        }

        Estimate[] byLinks = Measure(new LinkProcess(new LinkProcess.Tables(rates.Transitions!)), 1);
        Assert.All(byLinks.Zip(Measure(rates.NewProcess(), 2)), both => Near.Sampled(both.First, both.Second, 0.02));
    }

    [Theory]
    [InlineData("weighted", "sis:infection=0.7", "", "")]
    [InlineData("directed", "sis:infection=5", "", "")]
    [InlineData("directed", "contact:infection=3", "", "3")]
    [InlineData("plain", "sis:infection=0.5", "0", "4")]
    [InlineData("plain", "sis:infection=5", "0", "")]
    [InlineData("plain", "glauber:temperature=2", "0", "4")]
    [InlineData("plain", "majority:noise=0", "0", "4")]
    public void Two_state_models_follow_weights_direction_and_zealots(string kind, string spec, string up, string down)
    {
        (Network network, var model) = (OutbreakTests.Six(kind), BinaryModel.Parse(spec));
        Start start = Start.Random(0.3).WithZealots(up.Select(label => $"{label}"), down.Select(label => $"{label}"));
        CoursePoint exact = new ModelChain(network, model).Evolve(start, 2, 2, Token)[^1];
        SampledPoint sampled = ModelSimulation
            .Evolve(network, model, start, 2, 2, new() { Seed = 5, Runs = 20_000 })
            .Points[^1];
        Near.Sampled(exact.Up, sampled.Up, 0.02);
        Near.Sampled(exact.Rho, sampled.Rho, 0.02);
    }

    [Theory]
    [InlineData("weighted", "sirs:infection=1.5,waning=0.3")]
    [InlineData("directed", "S + I -> E + I: 5; E -> I: 2; I -> S: 1")]
    public void The_endemic_state_is_conditioned_on_some_node_being_infected(string kind, string transitions)
    {
        (Network network, CompartmentModel model) = (OutbreakTests.Six(kind), Typed(transitions));
        var chain = new CompartmentChain(network, model);
        StationaryState exact = chain.Stationary(Start.Random(), Token),
            sampled = CompartmentSimulation.Stationary(network, model, null, new() { Seed = 9, EffortShare = 0.1 });
        IReadOnlyList<Estimate> late = chain.Evolve(Start.Random(), 30, 2, Token).Points[^1].Surviving;
        Assert.Equal(Settling.QuasiStationary, sampled.Settling);
        for (int state = 0; state < 3; state++)
        {
            Near.Relative(late[state].Value, exact.Fractions[state].Value, 1e-4);
            Near.Sampled(exact.Fractions[state].Value, sampled.Fractions[state], 0.02);
        }
    }

    [Fact]
    public void A_zealot_keeps_its_only_neighbour_infected_as_two_rates_say()
    {
        Start start = Start.Random(0).WithZealots(up: ["a"]);
        (Network link, var model) = (SmallGraphs.Parse("a-b"), BinaryModel.Parse("sis:infection=3"));
        Near.Relative((1 + 0.75) / 2, new ModelChain(link, model).Stationary(start, Token).Up.Value, 1e-8);
        Near.Sampled(
            (1 + 0.75) / 2,
            ModelSimulation.Stationary(link, model, start, new() { Seed = 1, EffortShare = 0.05 }).Up
        );
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("directed")]
    public void Sis_typed_as_transitions_is_the_built_in_model(string kind)
    {
        (Network network, Start start) = (OutbreakTests.Six(kind), Start.Random(0.4));
        (var builtIn, CompartmentModel typed) = (
            BinaryModel.Parse("sis:infection=0.7"),
            Typed("S + I -> I + I: 0.7; I -> S: 1")
        );
        Near.Relative(
            new ModelChain(network, builtIn).Evolve(start, 2, 2, Token)[^1].Up,
            new CompartmentChain(network, typed).Evolve(start, 2, 2, Token).Points[^1].Fractions[1].Value,
            1e-12
        );
        Sampling sampling = new() { Seed = 6, Runs = 500 };
        Assert.Equal(
            ModelSimulation.Evolve(network, builtIn, start, 2, 2, sampling).Points[^1].Up.Value,
            CompartmentSimulation.Evolve(network, typed, start, 2, 2, sampling).Points[^1].Fractions[1].Value
        );
    }

    // The network is large enough for memory to be fetched ahead.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Large_outbreaks_are_the_same_on_any_number_of_threads_and_without_the_clock(bool weighted)
    {
        Network network = NetworkSpec.Parse("ucm:n=4e4,gamma=2.5").Draw(1, Token);
        network = weighted
            ? Network.FromWeightedLinks(
                network.Links().Select(link => link with { Weight = 0.1 + ((link.From + link.To) % 3) })
            )
            : network;
        (CompartmentModel model, Start start) = (Typed("sir:infection=0.3"), Start.Hubs(40));
        (Estimate Timed, Estimate? PeakTime, Estimate Searched) Sample(int threads)
        {
            Sampling sampling = new()
            {
                Seed = 7,
                Runs = 12,
                Threads = threads,
            };
            OutbreakSample timed = CompartmentSimulation.Outbreaks(network, model, start, sampling);
            return (
                timed.FinalSize,
                timed.PeakTime,
                CompartmentSimulation.FinalSize(network, model, start, sampling).FinalSize
            );
        }

        var alone = Sample(1);
        Assert.Equal(alone, Sample(3));
        Near.Sampled(alone.Timed, alone.Searched);
    }

    [Theory]
    [InlineData("sirs:infection=0.5,waning=0.05")]
    [InlineData("sis:infection=9")]
    public void A_loaded_state_is_the_saved_one(string spec)
    {
        Network network = NetworkSpec.Parse("ucm:n=5000,gamma=2.5").Draw(1, Token);
        var rates = new NetworkRates(network, Typed(spec));
        (SpinProcess first, SpinProcess second, var random) = (
            rates.NewProcess(),
            rates.NewProcess(),
            new RandomStream(8)
        );
        first.Begin(Start.Hubs(3), Start.Hubs(3).UpChances(network), ref random);
        for (int step = 0; step < 12; step++)
        {
            first.Advance(0.02 * step * step, ref random, Token);
            second.Load(first.Save());
            Assert.Equal(first.Save(), second.Save());
            Assert.Equal((first.Up, first.Rho(), first.Count(0)), (second.Up, second.Rho(), second.Count(0)));
            second.Advance(0.1, ref random, Token);
        }
    }

    [Fact]
    public void Node_states_find_the_nodes_outside_the_commonest_state()
    {
        var (random, states, plain) = (new Random(2), new NodeStates(8192, 3), new int[8192]);
        for (int round = 0; round < 100; round++)
        {
            foreach (
                int node in round % 25 == 24 ? Enumerable.Range(0, plain.Length) : [random.Next(plain.Length), 8191]
            )
            {
                states.Change(node, plain[node], plain[node] = (plain[node] + 1) % 3);
            }

            Assert.Equal(
                Enumerable.Range(0, plain.Length).Where(node => plain[node] != (round + 1) / 25 % 3),
                states.Minority()
            );
        }
    }

    // So little effort leaves the pilot only a few deaths. Its rough rate shapes the runs, and must not bias them.
    [Fact]
    public void The_lifetime_with_waning_immunity_is_unbiased_at_the_least_effort()
    {
        (Network network, CompartmentModel model) = (
            OutbreakTests.Six("plain"),
            Typed("sirs:infection=1.5,waning=0.3")
        );
        IReadOnlyList<CompartmentCoursePoint> exact = new CompartmentChain(network, model)
            .Evolve(Start.Random(), 40, 3, Token)
            .Points;
        var mean = default(RunningMean);
        for (int seed = 0; seed < 8; seed++)
        {
            var sampling = new Sampling
            {
                Seed = seed,
                EffortShare = 0.001,
                Threads = 1,
            };
            mean.Add(CompartmentSimulation.Stationary(network, model, null, sampling).Lifetime!.Value.Value);
        }

        Near.Sampled(20 / Math.Log(exact[1].Survival.Value / exact[2].Survival.Value), mean.Estimate, 0.02);
    }
}
