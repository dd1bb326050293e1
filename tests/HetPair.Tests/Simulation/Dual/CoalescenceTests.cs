using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Dual;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Tests.Simulation.Dual;

public class CoalescenceTests
{
    public static TheoryData<CopyingRule> Rules => SmallGraphs.Rules;

    // Large networks take every stage of a run, so small ones are made to, where the truth is known.
    [Theory, MemberData(nameof(Rules))]
    public void The_handover_between_stages_leaves_the_law_unchanged(CopyingRule rule)
    {
        Network network = SmallGraphs.Named("kite10");
        var chain = new VoterChain(network, rule);
        foreach (Start start in new[] { Start.Random(0.3), Start.RandomNodes(1), Start.Hubs(2) })
        {
            double time = chain.ConsensusTime(start, Token),
                survival = chain.Survival(start, time, 2, Token)[1].Survival;
            foreach ((int lane, int ending) in new[] { (7, 1), (5, 3), (8, 8) })
            {
                Job job = new Coalescence(new VoterProcess(network, rule, start), start.IsFixed ? [time] : [])
                {
                    LaneWalkers = lane,
                    EndingWalkers = ending,
                }.NewJob(seed: 1);
                var rows = new double[40_000 * job.Width];
                job.NewRunner()(0, rows, Token);
                RunningMean mean = default,
                    undecided = default;
                foreach (double[] row in rows.Chunk(job.Width))
                {
                    mean.Add(row[ConsensusTally.Mean]);
                    undecided.Add(
                        start.IsFixed ? row[ConsensusTally.Grid]
                        : row[ConsensusTally.Exact] > time ? 1
                        : 0
                    );
                }

                Near.Sampled(time, mean.Estimate);
                Near.Sampled(survival, undecided.Estimate);
            }
        }
    }

    // Any two of n walkers merge at the rate 2/(N − 1). The network is large enough for the settings of one out of
    // cache.
    [Theory, MemberData(nameof(Rules))]
    public void A_complete_network_follows_Kingmans_coalescent(CopyingRule rule)
    {
        const int Nodes = 1200;
        Network network = NetworkSpec.Parse($"complete:n={Nodes}").Draw(1, Token);
        double time = Enumerable
            .Range(2, Nodes - 1)
            .Sum(n => (1 - Math.Pow(0.99, n) - Math.Pow(0.01, n)) * (Nodes - 1) / (n * (n - 1.0)));
        Near.Sampled(
            time,
            ConsensusTime.Sample(network, rule, Start.Random(0.01), new() { Runs = 2000, Seed = 2 }).Mean,
            0.011
        );
    }

    [Fact]
    public void Even_and_windowed_walks_agree_on_a_network_with_hubs()
    {
        Network network = NetworkSpec.Parse("ucm:n=2000,gamma=2.2").Draw(1, Token).LargestComponent();
        Network weighted = Network.FromWeightedLinks(network.Links());

        // A start with few up nodes weights the early stays, when walkers are many.
        Estimate Time(Network on) =>
            ConsensusTime.Sample(on, CopyingRule.Direct, Start.Random(0.002), new() { Runs = 4000, Seed = 3 }).Mean;
        Near.Sampled(Time(weighted), Time(network), 0.005);
    }

    [Theory, MemberData(nameof(Rules))]
    public void Rates_far_apart_match_the_exact_chain(CopyingRule rule)
    {
        Network network = Network.FromWeightedLinks([
            (0, 1, 300.0),
            (1, 2, 1.0),
            (2, 0, 1.0),
            (2, 3, 1.0),
            (3, 4, 0.1),
        ]);
        Estimate sampled = ConsensusTime.Sample(network, rule, Start.Random(), new() { Runs = 20_000, Seed = 4 }).Mean;
        Near.Sampled(new VoterChain(network, rule).ConsensusTime(Start.Random(), Token), sampled, 0.015);
    }

    [Theory, MemberData(nameof(Rules))]
    public void A_run_does_not_depend_on_the_runs_beside_it(CopyingRule rule)
    {
        Network network = NetworkSpec.Parse("er:n=3000,mean=70").Draw(1, Token);
        Job job = new Coalescence(new VoterProcess(network, rule, Start.Random()), []).NewJob(seed: 5, endings: 2);
        double[] together = new double[70 * job.Width],
            alone = new double[together.Length];
        job.NewRunner()(0, together, Token);
        Runner runner = job.NewRunner();
        for (int run = 69; run >= 0; run--)
        {
            runner(run, alone.AsSpan(run * job.Width, job.Width), Token);
        }

        Assert.Equal(together, alone);
    }

    [Theory]
    [InlineData("ucm:n=60000,gamma=2.5", CopyingRule.Reverse, 3)]
    [InlineData("ucm:n=20000,gamma=2.2", CopyingRule.Link, 3)]
    [InlineData("ring:n=300", CopyingRule.Link, 40)]
    public void Sifting_jumps_changes_no_run(string spec, CopyingRule rule, int runs)
    {
        Network network = NetworkSpec.Parse(spec).Draw(1, Token).LargestComponent();
        var process = new VoterProcess(network, rule, Start.Random(0.01));
        var tables = new SiteTables(process);
        double[] Rows(MeetingFilter filter)
        {
            double[] agree = Genealogy.AgreeChances(process);
            Beginning[] all = [.. Enumerable.Range(0, runs).Select(_ => new Beginning(new Genealogy(agree, [])))];
            for (int run = 0; run < runs; run++)
            {
                all[run].Random = new RandomStream(7, run);
                all[run].Genealogy.Reset(network.NodeCount, 0, ref all[run].Random);
            }

            new WindowedBeginnings(tables, 1, filter).Run(all, Token);
            return [.. all.SelectMany(run => run.Genealogy.Row)];
        }

        Assert.Equal(Rows(null), Rows(new MeetingFilter()));
    }

    [Fact]
    public void Aiming_in_vectors_agrees_with_aiming_one_by_one_and_doubts_the_edge_of_a_range()
    {
        Network network = NetworkSpec.Parse("ucm:n=2000,gamma=2.2").Draw(1, Token).LargestComponent();
        var table = new JumpTable(new VoterProcess(network, CopyingRule.Direct, Start.Random()));
        var random = new RandomStream(8);
        int[] sites = table.Sites[..1600],
            cells = new int[sites.Length];
        ulong[] words = [.. sites.Select(_ => random.NextBits())];
        table.Aim(sites, ref words[0], ref cells[0], ref random);
        Assert.Equal(sites.Select((site, at) => table.AimExactly(site, words[at], ref random)), cells);
        (words[43], words[61]) = (uint.MaxValue, uint.MaxValue);
        Assert.Equal(1UL << 43, table.AimInDoubt(ref sites[0], ref words[0], ref cells[0], 61));
    }

    // A window costs a visit to every walker, so windows cut to the hub's rate would make a large star quadratic.
    [Fact]
    public void Only_a_rate_that_walkers_can_keep_up_shortens_the_windows()
    {
        static double Longest(Network network, CopyingRule rule)
        {
            return new SiteTables(new VoterProcess(network, rule, Start.Random())).LongestWindow / (1 << 18);
        }

        Near.Relative(100, Longest(NetworkSpec.Parse("star:n=101").Draw(1, Token), CopyingRule.Reverse), 1e-9);
        Network trap = Network.FromWeightedLinks([(0, 1, 1e9), (1, 2, 1.0), (2, 3, 1.0)]);
        Near.Relative(0.5, Longest(trap, CopyingRule.Link), 1e-6);
    }

    [Fact]
    public void Jumps_are_sorted_by_time_and_ties_keep_their_order()
    {
        (var random, var sorter) = (new Random(6), new JumpSorter());
        foreach (int count in new[] { 0, 1, 2, 500, 37, 3000 })
        {
            Jump[] jumps =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(at => new Jump(Math.BitDecrement(0.3) * Math.Pow(random.Next(200) / 199.0, 3), at, at)),
            ];
            Assert.Equal(jumps.OrderBy(jump => jump.Time), sorter.Sort(jumps, 0.3).ToArray());
        }
    }

    // The winning opinion's domain is a walk of rate 2 from one node, which takes (N² − 1)/3 steps given that it wins.
    [Theory, MemberData(nameof(Rules))]
    public void A_ring_has_the_closed_form_of_its_winning_domain(CopyingRule rule)
    {
        const int Nodes = 100;
        Network ring = NetworkSpec.Parse($"ring:n={Nodes}").Draw(1, Token);
        Estimate time = ConsensusTime.Sample(ring, rule, Start.AllDifferent(), new() { Runs = 1500, Seed = 9 }).Mean;
        Near.Sampled(((Nodes * Nodes) - 1) / 6.0, time, 0.02);
    }
}
