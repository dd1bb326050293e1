using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Forward;

namespace HetPair.Tests.Simulation.Forward;

public class PackedSpinsTests
{
    [Theory]
    [InlineData(CopyingRule.Direct, 1003)]
    [InlineData(CopyingRule.Reverse, 1024)]
    [InlineData(CopyingRule.Link, 1008)]
    public void A_run_is_the_same_in_bits_as_in_bytes(CopyingRule rule, int nodes)
    {
        Network network = NetworkSpec.Parse($"ucm:n={nodes},gamma=2.5").Draw(1, Token);
        byte[] Spins(PackedSpins packed)
        {
            var state = new VoterState(new PairSource(network, rule), Start.Random(), Start.Random().UpChances(network))
            {
                Packed = packed,
            };
            var random = new RandomStream(1);
            state.Reset(ref random);
            Assert.Equal(20_001, state.Advance(20_001, ref random, Token));
            Assert.Equal(state.Spins().Count(spin => spin == 1), state.UpCount);
            return state.Spins();
        }

        Assert.Equal(Spins(null), Spins(new PackedSpins(nodes)));
    }
}
