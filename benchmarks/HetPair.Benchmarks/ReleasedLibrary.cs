using System.Reflection;
using System.Runtime.Loader;
using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Benchmarks;

/// <summary>
/// The released library, loaded beside the present one, so that both can be timed in turn on one network. It is reached
/// by reflection, and its names are those of its commit.
/// </summary>
internal sealed class ReleasedLibrary
{
    private static readonly Assembly Core = Load();
    private readonly object network;

    public ReleasedLibrary(Network network) =>
        this.network = New("Networks.Network", network.Offsets, network.Targets, null, null);

    private static object EvenStart => Call(TypeOf("Models.Start"), "Random", 0.5);

    /// <summary>
    /// A call that resets a forward run, and returns the seconds that each of its updates then takes.
    /// </summary>
    public Func<double> ForwardUpdates(CopyingRule rule, long updates)
    {
        object pairs = New("Simulation.Forward.PairSource", network, RuleOf(rule));
        object state = New("Simulation.Forward.VoterState", pairs, EvenStart, Call(EvenStart, "UpChances", network));
        object random = New("Numerics.RandomStream", 1L, 0L);
        return () =>
        {
            Call(state, "Reset", random);
            long made = 0;
            return Timing.MedianSeconds(1, () =>
                    made = (long)Call(state, "Advance", updates, random, CancellationToken.None)
                ) / made;
        };
    }

    /// <summary>The set-up that <see cref="ConsensusRuns"/> makes before its first run.</summary>
    public void BuildWalkTables(CopyingRule rule) =>
        New("Simulation.Dual.JumpTable", New("Simulation.VoterProcess", network, RuleOf(rule), EvenStart));

    /// <summary>Samples a consensus time by coalescing walks on all cores, and returns the number of runs.</summary>
    public long ConsensusRuns(CopyingRule rule, long seed, long? runs = null, double? precision = null)
    {
        object sampling = New("Simulation.Sampling");
        foreach (
            (string name, object? value) in new (string, object?)[]
            {
                ("Seed", seed),
                ("Runs", runs),
                ("Precision", precision),
            }
        )
        {
            TypeOf("Simulation.Sampling").GetProperty(name)!.SetValue(sampling, value);
        }

        object dual = Enum.Parse(TypeOf("Simulation.Simulator"), "Dual");
        dynamic sample = Call(
            TypeOf("Simulation.ConsensusTime"),
            "Sample",
            network,
            RuleOf(rule),
            EvenStart,
            sampling,
            dual
        );
        return sample.Runs;
    }

    private static Assembly Load() =>
        new AssemblyLoadContext("released").LoadFromAssemblyPath(
            Path.Combine(Timing.ReleasedFolder, "HetPair.Core.dll")
        );

    private static Type TypeOf(string name) => Core.GetType("HetPair." + name, throwOnError: true)!;

    private static object RuleOf(CopyingRule rule) => Enum.Parse(TypeOf("Models.CopyingRule"), rule.ToString());

    private static object New(string type, params object?[] arguments) =>
        Activator.CreateInstance(
            TypeOf(type),
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic,
            null,
            arguments,
            null
        )!;

    // The target is an instance, or the type of a static method.
    private static object Call(object target, string method, params object?[] arguments) =>
        (target as Type ?? target.GetType()).InvokeMember(
            method,
            BindingFlags.InvokeMethod
                | BindingFlags.Instance
                | BindingFlags.Static
                | BindingFlags.Public
                | BindingFlags.NonPublic,
            null,
            target is Type ? null : target,
            arguments,
            null
        )!;
}
