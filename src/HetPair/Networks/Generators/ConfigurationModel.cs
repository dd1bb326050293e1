using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Networks.Generators;

/// <summary>Random simple graphs with given degrees, which are kept exactly.</summary>
internal static class ConfigurationModel
{
    private const int MostSequences = 200;

    public static Recipe PowerLaw(SpecText spec)
    {
        spec.Allow("n", "gamma", "kmin", "kmax");
        long nodes = Recipe.NodesOf(spec),
            most = Math.Min(nodes - 1, 10_000_000);
        double gamma = spec.Number("gamma");
        int low = (int)spec.Whole("kmin", 1, most, 3),
            high = (int)spec.Whole("kmax", 1, most, (long)Math.Sqrt(nodes));
        Recipe.Require(spec, gamma is > 0 and <= 30, "gamma must be above 0 and at most 30");
        Recipe.Require(
            spec,
            low <= high,
            $"kmin = {low} is above kmax = {high}, which is √n unless given. Raise n or kmax"
        );
        Recipe.Require(
            spec,
            low < high || nodes * low % 2 == 0,
            "n × k is odd, and every link has two ends. Change n by one"
        );
        int[] degrees = [.. Enumerable.Range(low, high - low + 1)];
        var law = new Lazy<DegreeLaw>(() =>
            new DegreeLaw(nodes, degrees, Array.ConvertAll(degrees, k => Math.Pow((double)k / low, -gamma)))
        );
        return new Recipe(nodes, (random, cancellation) => Sample(law.Value, ref random, cancellation))
        {
            Law = () => law.Value,
        };
    }

    public static Recipe Regular(SpecText spec)
    {
        spec.Allow("n", "k");
        long nodes = Recipe.NodesOf(spec);
        int degree = (int)spec.Whole("k", 1, Math.Min(nodes - 1, 1_000_000));
        Recipe.Require(
            spec,
            nodes * degree % 2 == 0,
            "n × k is odd, and every link has two ends. Change n or k by one"
        );
        return Of(DegreeLaw.FromShares(nodes, [(degree, 1)]));
    }

    /// <summary>
    /// Keeps the distribution's counts where they are whole, and otherwise draws each degree from it.
    /// </summary>
    public static Recipe Of(DegreeLaw law) => new(law.NodeCount, (random, cancellation) =>
        {
            double[] counts = [.. law.Shares.Select(share => share * law.NodeCount)];
            if (counts.Any(count => Math.Abs(count - Math.Round(count)) > 1e-6))
            {
                return Sample(law, ref random, cancellation);
            }

            int[] degrees =
            [
                .. law.Degrees.SelectMany((degree, c) => Enumerable.Repeat(degree, (int)Math.Round(counts[c]))),
            ];
            return IsGraphical(degrees)
                ? Wire(degrees, ref random, cancellation)
                : throw new InputException(
                    "No simple graph has these degrees: "
                        + "their sum is odd, or the hubs need more neighbours than there are. Check the list."
                );
        }) { Law = () => law };

    private static Network Sample(DegreeLaw law, ref RandomStream random, CancellationToken cancellation)
    {
        var table = new AliasTable([.. law.Shares]);
        var degrees = new int[(int)law.NodeCount];
        for (int attempt = 0; attempt < MostSequences; attempt++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int node = 0; node < degrees.Length; node++)
            {
                degrees[node] = law.Degrees[table.Draw(ref random)];
            }

            if (IsGraphical(degrees))
            {
                return Wire(degrees, ref random, cancellation);
            }
        }

        throw new InputException(
            $"No simple graph had any of {MostSequences} degree sequences drawn from this distribution: "
                + "their sums were odd, or the hubs too large. Lower kmax, or change n."
        );
    }

    // Erdős and Gallai's condition, which need only be checked up to the last r with d_r ≥ r.
    private static bool IsGraphical(int[] degrees)
    {
        if (degrees.Sum(degree => (long)degree) % 2 != 0 || degrees.Max() >= degrees.Length)
        {
            return false;
        }

        var atLeast = new long[degrees.Max() + 2];
        Array.ForEach(degrees, degree => atLeast[degree]++);
        for (int k = atLeast.Length - 2; k >= 0; k--)
        {
            atLeast[k] += atLeast[k + 1];
        }

        long slack = 0;
        for (int rank = 1, degree = atLeast.Length - 2; degree >= rank && slack >= 0; rank++)
        {
            while (atLeast[degree] < rank)
            {
                degree--;
            }

            slack += degree >= rank ? atLeast[rank] - 1 - degree : 0;
        }

        return slack >= 0;
    }

    private static Network Wire(int[] degrees, ref RandomStream random, CancellationToken cancellation)
    {
        var wiring = new Wiring(degrees);
        wiring.Match(ref random);
        if (wiring.Repair(ref random, cancellation))
        {
            return wiring.Finish();
        }

        // Too dense to repair: build one such graph outright, and shuffle it by swaps.
        wiring = Wiring.Of(HavelHakimi(degrees, cancellation));
        for (long swaps = 10L * wiring.StubCount; swaps > 0; swaps--)
        {
            cancellation.ThrowIfCancellationRequested();
            wiring.TrySwap(random.NextBelow(wiring.StubCount), random.NextBelow(wiring.StubCount));
        }

        return wiring.Finish();
    }

    private static Network HavelHakimi(int[] degrees, CancellationToken cancellation)
    {
        var builder = new NetworkBuilder();
        var open = new PriorityQueue<int, int>(degrees.Select((degree, node) => (node, -degree)));
        int[] left = [.. degrees];
        while (open.TryDequeue(out int node, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int other in Enumerable.Range(0, left[node]).Select(_ => open.Dequeue()).ToArray())
            {
                builder.Add(node, other);
                open.Enqueue(other, -(--left[other]));
            }
        }

        return builder.Build(degrees.Length);
    }
}
