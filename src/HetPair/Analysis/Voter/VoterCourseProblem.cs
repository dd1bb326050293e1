using HetPair.Simulation;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Voter;

/// <summary>The voter model's time course.</summary>
internal sealed class VoterCourseProblem(Question question) : IProblem
{
    private readonly double[] times = TimeCourse.Grid(question.Until ?? 0, question.Points ?? 21);

    public string MainTable => "series";

    public IEnumerable<Method> DefaultMethods(Setting setting) => [Method.Pa, Method.Hpa, Method.Dual];

    public string? Refusal(Method method, Setting setting) => method switch
    {
        Method.Exact => VoterMethods.ExactRefusal(setting),
        Method.HpaLinks when setting.Start.Up is null => "Its time course needs the start --up.",
        Method.PaDegree or Method.Ame => RateEquations.Refusal(method, Models.BinaryModel.Voter(setting.Rule, 1)),
        _ => null,
    };

    public Reads ReadBy(Method method) =>
        (VoterMethods.ReadBy(method) & (question.Start is { Up: null } ? ~Reads.Pairs : ~Reads.Nothing)) | Reads.Start | Reads.Until | Reads.Points;

    public MethodResult Solve(Method method, Setting setting)
    {
        CancellationToken cancellation = setting.Sampling.Cancellation;
        MethodResult result = new MethodResult(method).Set("rule", setting.Rule.Name()).Set("start", setting.Start.ToString());
        MethodResult Series(IEnumerable<double[]> rows) => result.Set("series", new ResultTable(["time", "up", "rho"], rows));
        if (method.IsSampled())
        {
            TimeCourse course = ActiveLinks.Evolve(setting.Network, setting.Rule, setting.Start, times[^1], times.Length, setting.Sampling, VoterMethods.SimulatorOf(method));
            return result.Set("runs", course.Runs).Set("series", new ResultTable(
                ["time", "up", "up_error", "rho", "rho_error"], course.Points.Select(p => new[] { p.Time, p.Up.Value, p.Up.Error, p.Rho.Value, p.Rho.Error })));
        }

        if (method == Method.Exact)
        {
            return Series(new ExactChain(setting.Network, setting.Rule).Evolve(setting.Start, times[^1], times.Length, cancellation).Select(p => new[] { p.Time, p.Up, p.Rho }));
        }

        if (MeanField.Solve(setting.Law, setting.Rule).Tau is { } tau && times[^1] > 0.05 * tau)
        {
            setting.Notes.Add($"The theories describe an infinite network. In this one, ρ also decays towards consensus, over a time of order {Numbers.Format(tau, digits: 2)}.");
        }

        if (setting.Start.Up is not { } up || method is Method.PaDegree or Method.Ame)
        {
            RateEquations equations = method == Method.HpaCorrelated
                ? new(setting.Rule, setting.Mixing, method) { Network = setting.Network }
                : new(setting.Rule, setting.Law, method) { Network = setting.OnLaw ? null : setting.Network };
            TheoryCourse general = equations.Evolve(setting.Start, times[^1], times.Length, cancellation);
            return Series(general.Points?.Select(p => new[] { p.Time, p.Up, p.Rho }) ?? []).AddNote(general.Note);
        }

        PairSystem system = VoterMethods.System(method, setting, question.Pairs ? 2048 : 256);
        if (method is Method.Hmf or Method.Pa)
        {
            return Series(times.Select(time => new[]
            {
                time, up, Plateau.Parabola((2 * up) - 1) * (method == Method.Hmf ? 0.5 : HomogeneousPair.RhoAfter((DegreePairSystem)system, time)),
            }));
        }

        PairCourse pairs = PairCourse.Solve(system, up, times, question.Pairs, cancellation);
        Series(times.Zip(pairs.Rho, (time, rho) => new[] { time, up, rho })).AddNote(pairs.Note);
        return question.Pairs ? result.Set("pairs", VoterMethods.PairTable(pairs.LastPairs)) : result;
    }
}
