using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace HetPair.Numerics.Laplacians;

/// <summary>
/// Estimates the inverse of a Laplacian, centred on given weights, on nodes and links. With random signs ξ on the
/// links, the solution of L x = Bᵀ √c ξ has that inverse as its covariance. Two parts of it are known exactly and are
/// not sampled: the slowest modes, and the variance that a node or a link keeps when all other nodes are given.
/// </summary>
internal sealed class InverseSampler
{
    /// <summary>The number of independent groups of samples, whose spread gives the error.</summary>
    public const int Groups = 8;

    // Each mode has an amplitude of about 1 in a sample, and iteration leaves at most this error in all together.
    private const double AmplitudeError = 0.1;
    private const int NodesPerTask = 4096;

    private static readonly EightLanes[] Signs =
    [
        .. EightLanes.Over([
            .. Enumerable
                .Range(0, 256 * EightLanes.Count)
                .Select(at => 1.0 - (2 * ((at / EightLanes.Count >> (at % EightLanes.Count)) & 1))),
        ]),
    ];

    private readonly Laplacian laplacian;
    private readonly double[] weights;
    private readonly ParallelOptions parallel;
    private readonly double[] diagonal;
    private readonly ConjugateGradients<EightLanes> iteration;
    private readonly SlowModes slowModes;
    private readonly NodeValues<EightLanes> currents;
    private readonly NodeValues<EightLanes> sample;

    // Sums have an entry for each node, then one for each link. This is where each node's links to later nodes begin.
    private readonly int[] firstLinks;
    private readonly double[] exactPart;
    private readonly double[][] sums;
    private int blocksPerGroup;

    /// <param name="laplacian">A connected graph of three nodes or more, with neighbours in rising order.</param>
    /// <param name="weights">The weights to centre on, which sum to 1.</param>
    /// <param name="parallel">The threads, and the token that stops them.</param>
    public InverseSampler(Laplacian laplacian, double[] weights, ParallelOptions parallel)
    {
        int count = laplacian.NodeCount;
        (this.laplacian, this.weights, this.parallel, diagonal) = (laplacian, weights, parallel, laplacian.Diagonal());
        (iteration, currents, sample) = (new(laplacian, parallel), new(count), new(count));
        (firstLinks, exactPart) = (new int[count + 1], new double[count + (laplacian.Targets.Length / 2)]);
        int link = firstLinks[0] = count;
        for (int node = 0; node < count; firstLinks[++node] = link)
        {
            exactPart[node] = (1 - (2 * weights[node])) / diagonal[node];
            for (int arc = laplacian.Offsets[node]; arc < laplacian.Offsets[node + 1]; arc++)
            {
                if (laplacian.Targets[arc] > node)
                {
                    (double own, double far) = DirectResistances(node, arc);
                    exactPart[link++] = own + far;
                }
            }
        }

        slowModes = new SlowModes(diagonal, iteration);
        slowModes.Vectors.Span.CopyTo(sample.Span);
        AddSquares(exactPart);
        sums = [.. Enumerable.Range(0, Groups).Select(_ => new double[exactPart.Length])];
    }

    /// <summary>The nodes and arcs that iteration has passed over so far.</summary>
    public double Work => (double)iteration.Steps * laplacian.Size;

    /// <summary>Doubles the samples of every group, or draws its first eight. Tells the finished fraction.</summary>
    public void Refine(Action<double> onProgress)
    {
        int first = blocksPerGroup * Groups;
        blocksPerGroup = Math.Max(1, 2 * blocksPerGroup);
        for (int block = first; block < blocksPerGroup * Groups; block++)
        {
            onProgress((double)block / (blocksPerGroup * Groups));
            DrawCurrents(new RandomStream(0, block));
            slowModes.RemoveFrom(currents.Span);
            iteration.Solve(currents, sample, 0, AmplitudeError * Math.Sqrt(slowModes.LeastEigenvalue));
            AddSquares(sums[block % Groups]);
        }
    }

    /// <summary>The diagonal, and the effective resistance of each link, from all groups or all but one.</summary>
    public (double[] Diagonal, double[] Resistances) Estimate(int? leftOut)
    {
        double[][] used = [.. sums.Where((_, group) => group != leftOut)];
        double[] mean = [.. exactPart];
        foreach (double[] group in used)
        {
            TensorPrimitives.MultiplyAdd(group, 1.0 / (used.Length * blocksPerGroup * EightLanes.Count), mean, mean);
        }

        return (mean[..diagonal.Length], mean[diagonal.Length..]);
    }

    // The voltage across a link for a unit current into one end, and out of the other, with all other nodes grounded.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Own, double Far) DirectResistances(int node, int arc)
    {
        double conductance = laplacian.Conductances[arc],
            ownRest = diagonal[node] - conductance,
            farRest = diagonal[laplacian.Targets[arc]] - conductance,
            inverse = 1 / ((ownRest * farRest) + (conductance * (ownRest + farRest)));
        return (farRest * inverse, ownRest * inverse);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawCurrents(RandomStream random)
    {
        Span<EightLanes> right = currents.Span;
        right.Clear();
        for (int node = 0; node < right.Length; node++)
        {
            for (int arc = FirstLaterArc(node); arc < laplacian.Offsets[node + 1]; arc++)
            {
                EightLanes current = Signs[(byte)random.NextBits()] * Math.Sqrt(laplacian.Conductances[arc]);
                right[node] += current;
                right[laplacian.Targets[arc]] -= current;
            }
        }
    }

    private int FirstLaterArc(int node) => laplacian.Offsets[node + 1] - (firstLinks[node + 1] - firstLinks[node]);

    private void AddSquares(double[] totals)
    {
        SlowModes.Centre(sample.Span, weights);
        iteration.Apply(sample, currents);
        Parallel.For(0, ((diagonal.Length - 1) / NodesPerTask) + 1, parallel, task =>
            AddSquares(totals, task * NodesPerTask)
        );
    }

    // Squares what the other nodes imply for each node's value, and for the difference across each link.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSquares(double[] totals, int first)
    {
        Span<EightLanes> values = sample.Span,
            sources = currents.Span;
        for (int node = first; node < Math.Min(first + NodesPerTask, values.Length); node++)
        {
            EightLanes mean = values[node] - (sources[node] * (1 / diagonal[node]));
            totals[node] += (mean * mean).Sum();
            for (int arc = FirstLaterArc(node), link = firstLinks[node]; link < firstLinks[node + 1]; arc++, link++)
            {
                int other = laplacian.Targets[arc];
                (double own, double far) = DirectResistances(node, arc);
                EightLanes difference = values[node] - values[other] - (sources[node] * own) + (sources[other] * far);
                totals[link] += (difference * difference).Sum();
            }
        }
    }
}
