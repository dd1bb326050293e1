using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Theory.Closures;

/// <summary>Follows equations through the times of a course, and says what can go wrong in following them.</summary>
internal static class TimeCourse
{
    public const string Restless =
        "The equations do not come to rest: they oscillate, or creep on as at a critical point. "
        + "Use evolve to follow them.";

    public const string Unstable =
        "This state is unstable: the start lies exactly on the way to it, and any disturbance leads "
        + "elsewhere. Try another --up.";

    /// <summary>What <paramref name="observe"/> sees at each time, or else why the solver failed.</summary>
    public static (T[]? Points, string? Failure) Follow<T>(
        AdaptiveSolver solver,
        double[] times,
        Func<double, T> observe,
        Method method,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation
    )
    {
        var points = new T[times.Length];
        for (int i = 0; i < times.Length; i++)
        {
            progress?.Report(new ProgressReport($"following {method.Name()}", (double)i / times.Length, null));
            if (solver.AdvanceTo(times[i], cancellation) is { } failure)
            {
                return (null, failure);
            }

            points[i] = observe(times[i]);
        }

        return (points, null);
    }

    /// <summary>The notes that there are, as one; null if there are none.</summary>
    public static string? Join(params IEnumerable<string?> notes) =>
        string.Join(' ', notes.OfType<string>()) is { Length: > 0 } all ? all : null;
}
