using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Outbreaks;

/// <summary>
/// Averages the fraction of each group that a run infects, from the nodes' states with which rows end. Nodes are
/// infected together, so the error of that mean cannot be had from their separate risks.
/// </summary>
internal sealed class GroupRiskTally(NodeTally<OutbreakTally> rest, Epidemic epidemic, NodeGroups? groups) : ITally
{
    private readonly RunningMean[] risks = new RunningMean[groups?.Names.Count ?? 0];

    public NodeTally<OutbreakTally> Rest => rest;

    public double RelativeError => rest.RelativeError;

    public IEnumerable<Estimate> Risks =>
        risks.Select(risk =>
            risk.Mean == 0 ? Estimate.OfShare(0, risk.Count) : rest.Rest.Unseen.Widen(risk.Estimate, risk.Mean)
        );

    public void Add(ReadOnlySpan<double> row)
    {
        rest.Add(row);
        if (groups is null)
        {
            return;
        }

        ReadOnlySpan<double> states = row[^epidemic.NodeCount..];
        Span<int> infected = stackalloc int[risks.Length];
        for (int node = 0; node < states.Length; node++)
        {
            if (groups.OfNode[node] >= 0 && epidemic.History.WasInfected((int)states[node]))
            {
                infected[groups.OfNode[node]]++;
            }
        }

        for (int group = 0; group < risks.Length; group++)
        {
            risks[group].Add((double)infected[group] / groups.Sizes[group]);
        }
    }
}
