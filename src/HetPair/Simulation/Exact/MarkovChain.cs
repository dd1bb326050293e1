using System.Numerics.Tensors;

namespace HetPair.Simulation.Exact;

/// <summary>A Markov chain in continuous time, small enough to follow its whole distribution.</summary>
internal abstract class MarkovChain
{
    protected const string Task = "the exact chain";

    private const double MostWork = 2e10;
    private const double JumpsPerPiece = 50;
    private const double Tolerance = 1e-9;

    public IProgress<ProgressReport>? Progress { get; set; }

    public int StateCount => Exits.Length;

    /// <summary>The rate of leaving each state.</summary>
    public abstract double[] Exits { get; }

    /// <summary>The work of following a distribution for one unit of time, in multiplications.</summary>
    public double WorkPerTime => Exits.Max() * TransitionCount;

    protected abstract long TransitionCount { get; }

    /// <summary>The mean of a share under a distribution over states.</summary>
    public static double Mean(double[] law, double[] shares) =>
        Math.Clamp(TensorPrimitives.Dot<double>(law, shares), 0, 1);

    /// <summary>What to know about a limit from <see cref="Settle"/>.</summary>
    public static string? NoteOn(Settling settling) =>
        settling switch
        {
            Settling.Drifting => "The chain relaxes too slowly to be followed to its end.",
            Settling.QuasiStationary => StationaryState.Conditioned,
            _ => null,
        };

    public static double Distance(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Sum();

    /// <summary>Moves a distribution on, and observes it at evenly spaced times from 0.</summary>
    public T[] Follow<T>(
        double[] law,
        double until,
        int points,
        Func<double, double[], T> observe,
        CancellationToken cancellation
    ) => Array.ConvertAll(TimeGrid.Of(until, points), time =>
        {
            Advance(law, time == 0 ? 0 : until / (points - 1), cancellation);
            Report(new ProgressReport(Task, time / until, null), cancellation);
            return observe(time, law);
        });

    /// <summary>Moves a distribution over states on by <paramref name="time"/>, by uniformisation.</summary>
    public void Advance(double[] distribution, double time, CancellationToken cancellation = default)
    {
        double fastest = Exits.Max(),
            pieces = Math.Ceiling(fastest * time / 400),
            jumps = fastest * time / pieces;
        for (double piece = 0; piece < pieces; piece++)
        {
            double[] current = [.. distribution],
                next = new double[StateCount];
            Array.Clear(distribution);
            double weight = Math.Exp(-jumps);
            for (int step = 1; step <= jumps + 1 || weight > 1e-15; weight *= jumps / step++)
            {
                cancellation.ThrowIfCancellationRequested();
                TensorPrimitives.MultiplyAdd(current, weight, distribution, distribution);
                Jump(current, next, fastest);
                (current, next) = (next, current);
            }
        }
    }

    /// <summary>One step of the chain that jumps at the rate <paramref name="fastest"/> from every state.</summary>
    public void Jump(double[] from, double[] to, double fastest)
    {
        TensorPrimitives.Multiply<double>(from, Exits, to);
        TensorPrimitives.MultiplyAdd(to, -1 / fastest, from, to);
        AddInflow(from, to, fastest);
    }

    /// <summary>
    /// Moves a distribution on, for ever longer spans, until it no longer changes. Unless every run
    /// <paramref name="ends"/>, it is conditioned on not having been absorbed.
    /// </summary>
    public Settling Settle(double[] law, bool ends, CancellationToken cancellation)
    {
        double[] exits = Exits;
        if (TensorPrimitives.Dot<double>(law, exits) == 0)
        {
            return Settling.Final;
        }

        double piece = JumpsPerPiece / exits.Max();
        bool absorbs = false;
        for (long pieces = 1; pieces <= 2 || pieces * piece * WorkPerTime < MostWork / 4; pieces *= 2)
        {
            double[] before = [.. law];
            for (long i = 0; i < pieces; i++)
            {
                Advance(law, piece, cancellation);
                absorbs |= !ends && KeepSurvivors(law);
            }

            double change = Distance(before, law);
            Report(ProgressReport.OfSolver(Task, change, Tolerance), cancellation);

            // A one-way model can pause for long before its next change.
            double unfinished = ends ? law.Where((_, state) => exits[state] > 0).Sum() : 0;
            if (Math.Max(change, unfinished) < Tolerance)
            {
                Settling lasting = absorbs ? Settling.QuasiStationary : Settling.Stationary;
                return ends ? Settling.Final : lasting;
            }

            // What rests in a state this slow would still be there when the work is used up.
            double longest = (MostWork / WorkPerTime) + (4 * piece);
            if (
                ends
                && law.Zip(exits)
                    .Any(state => state.Second > 0 && state.First * Math.Exp(-state.Second * longest) > Tolerance)
            )
            {
                break;
            }
        }

        return Settling.Drifting;
    }

    /// <summary>Adds to each state what flows into it in one <see cref="Jump"/>.</summary>
    protected abstract void AddInflow(double[] from, double[] to, double fastest);

    protected void Report(ProgressReport report, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Progress?.Report(report);
    }

    // Conditions on not having been absorbed, and tells whether that removed anything.
    private bool KeepSurvivors(double[] law)
    {
        double[] exits = Exits;
        bool removed = false;
        for (int state = 0; state < law.Length; state++)
        {
            if (exits[state] == 0 && law[state] > 0)
            {
                (law[state], removed) = (0, true);
            }
        }

        TensorPrimitives.Divide(law, TensorPrimitives.Sum<double>(law), law);
        return removed;
    }
}
