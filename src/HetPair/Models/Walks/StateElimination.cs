using System.Numerics.Tensors;
using HetPair.Networks;

namespace HetPair.Models.Walks;

/// <summary>
/// Solves <see cref="WalkEquations"/> by removing one unknown node after another from the walk, as Grassmann, Taksar
/// and Heyman do. Nothing is subtracted, so even tiny values keep their digits, however weak some links are.
/// </summary>
internal sealed class StateElimination
{
    private readonly int[] order;
    private readonly double[] values;
    private readonly int known;

    // By place in the order: the rates that remained when the later of two nodes was removed, and its rate of leaving.
    private readonly double[][] rates;
    private readonly double[] exits;

    /// <summary>The nodes of <paramref name="order"/> begin with those whose value is known.</summary>
    public StateElimination(
        Network network,
        double[] arcRates,
        int[] order,
        double[] values,
        CancellationToken cancellation
    )
    {
        (this.order, this.values, known) = (order, values, values.Count(value => !double.IsNaN(value)));
        Dictionary<int, int> places = order.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        rates = Array.ConvertAll(order, node =>
        {
            var row = new double[order.Length];
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                row[places[network.Targets[arc]]] = arcRates[arc];
            }

            return row;
        });
        exits = new double[order.Length];
        for (int last = order.Length - 1; last >= known; last--)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<double> leaving = rates[last].AsSpan(0, last);
            exits[last] = TensorPrimitives.Sum(leaving);
            for (int other = 0; other < last; other++)
            {
                if (rates[other][last] > 0)
                {
                    Span<double> row = rates[other].AsSpan(0, last);
                    TensorPrimitives.MultiplyAdd(leaving, rates[other][last] / exits[last], row, row);
                }
            }
        }
    }

    public void FillMeans() => Substitute((place, earlier) => rates[place][earlier]);

    public void FillBalance() => Substitute((place, earlier) => rates[earlier][place]);

    private void Substitute(Func<int, int, double> rate)
    {
        for (int place = known; place < order.Length; place++)
        {
            double sum = 0;
            for (int earlier = 0; earlier < place; earlier++)
            {
                sum += rate(place, earlier) * values[order[earlier]];
            }

            values[order[place]] = sum / exits[place];
        }
    }
}
