using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Problems.Epidemics;
using HetPair.Analysis.Problems.Scans;
using HetPair.Analysis.Quantities;

namespace HetPair.Analysis.Problems;

/// <summary>
/// One kind of question, and the methods that answer it. <see cref="Plan"/> does the rest: it refuses options that have
/// no effect, keeps theories to predict and the others to simulate, and averages over networks.
/// </summary>
/// <param name="subject">What it asks for, to follow "It does not give".</param>
/// <param name="headline">The number that stands for a result, in figures and for the precision.</param>
/// <param name="goals">The commands that pose it.</param>
internal abstract class Problem(string subject, Quantity headline, params Goal[] goals)
{
    /// <summary>About what the default effort of a simulation takes on two cores.</summary>
    public const double SimulationSeconds = 5;

    // What a method without a forecast is given.
    private const double BriefSeconds = 0.1;

    /// <summary>Every problem. A question poses the first that has its goal and <see cref="Matches"/> it.</summary>
    public static IReadOnlyList<Problem> All { get; } =
    [
        new OutbreakProblem(),
        new EndemicProblem(),
        new CompartmentCourseProblem(),
        new InfoProblem(),
        new CooperationProblem(),
        new CompartmentScanProblem(),
        new ModelScanProblem(),
        new ModelCourseProblem(),
        new ModelStateProblem(),
        new FixationProblem(),
        new OpinionCourseProblem(),
        new VoterCourseProblem(),
        new ZealotProblem(),
        new PlateauProblem(),
        new ConsensusProblem(),
    ];

    public string Subject => subject;

    public Quantity Headline => headline;

    public IReadOnlyList<Goal> Goals => goals;

    /// <summary>The table that <c>--csv</c> and the terminal show; null for one row of numbers a method.</summary>
    public virtual Table? MainTable => null;

    /// <summary>Whether, on a directed network, it is posed on the largest strongly connected component.</summary>
    public virtual bool NeedsStrongComponent => false;

    public static Problem Of(Question question) =>
        All.First(problem => problem.Goals.Contains(question.Goal) && problem.Matches(question));

    /// <summary>The methods that a command can use for some question.</summary>
    public static IEnumerable<MethodDeclaration> MethodsOf(Goal goal) =>
        MethodDeclaration.All.Where(method =>
            Suits(goal, method) && All.Any(problem => problem.Goals.Contains(goal) && problem.Supports(method))
        );

    /// <summary>Theories do not simulate, and only theories predict.</summary>
    public static bool Suits(Goal goal, MethodDeclaration method) =>
        goal != (method.IsTheory ? Goal.Simulate : Goal.Predict);

    /// <summary>The <see cref="Headline"/> in the terms of the model that a question is about.</summary>
    public virtual Quantity HeadlineOf(Question question) => headline.For(question);

    public virtual bool Matches(Question question) => true;

    /// <summary>Refuses a question that no method could answer.</summary>
    public virtual void Check(Question question) { }

    /// <summary>Whether the method solves problems of this kind at all.</summary>
    public abstract bool Supports(MethodDeclaration method);

    /// <summary>
    /// Whether the methods used where none are named are all theories, so that nothing need be drawn.
    /// </summary>
    public virtual bool DefaultsToTheory(Question question) => question.Goal == Goal.Predict;

    /// <summary>Whether a supported method runs where none are named, unless it is refused or slow.</summary>
    public abstract bool IsDefault(MethodDeclaration method, Scenario scenario);

    /// <summary>Why a supported method cannot be used here, as a sentence; null if it can. Runs nothing long.</summary>
    public virtual string? Refusal(MethodDeclaration method, Scenario scenario) => null;

    /// <summary>Whether the method makes runs, so that the effort and the seed matter.</summary>
    public virtual bool Samples(MethodDeclaration method) => method.IsSimulation;

    /// <summary>The rough time of a method before it has begun. It serves only to tell the time left.</summary>
    public virtual double ForecastSeconds(MethodDeclaration method, Scenario scenario) =>
        method switch
        {
            EquationTheory when scenario.Question.Compartments is not null => CompartmentMethods.ForecastSeconds(
                method,
                scenario
            ),
            EquationTheory theory when scenario.Question.Model is not null => theory.ForecastSeconds(scenario),
            _ when Samples(method) && scenario.Sampling.HasDefaultEffort => SimulationSeconds
                * scenario.Sampling.EffortShare,
            _ => BriefSeconds,
        };

    /// <summary>The options that have an effect on the method's result, apart from the effort.</summary>
    public abstract IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question);

    /// <summary>
    /// The tables that the method's result may have, so that a wrong name is refused before the work.
    /// </summary>
    public virtual IEnumerable<Table?> Tables(MethodDeclaration method, Question question) => [MainTable];

    /// <summary>Fills in an empty result of one method.</summary>
    public abstract MethodResult Solve(MethodResult result, Scenario scenario);

    /// <summary>The verdict, if any. It may add fields to the results, such as each theory's deviation.</summary>
    public virtual string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) => null;
}
