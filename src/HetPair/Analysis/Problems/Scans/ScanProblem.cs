using HetPair.Analysis.Methods;
using HetPair.Analysis.Quantities;
using HetPair.Theory;

namespace HetPair.Analysis.Problems.Scans;

/// <summary>What all scans have in common: their values, their tables and their default methods.</summary>
internal abstract class ScanProblem() : Problem("a scan", Quantity.Up, Goal.Scan)
{
    private const int SimulatedPoints = 11;
    private const double MostDefaultNodes = 1e5;

    // The forecasts up to which theories join the defaults. The pair approximation is worth a longer wait.
    private const double MostSecondsOfPairTheory = 30;
    private const double MostSeconds = 4;

    // Each value starts from the state at the last, so that this many take the time of one stationary state.
    private const double ValuesPerForecast = 2;

    public override Table MainTable => Table.Branches;

    public override void Check(Question question)
    {
        if (question.IsVoterModel || question.Over is null)
        {
            throw new InputException(
                "A scan needs a model and a parameter of it, as in --model sis --over infection=0.1..1."
            );
        }
    }

    public override bool DefaultsToTheory(Question question) =>
        question.Network.Spec?.Law?.NodeCount > MostDefaultNodes;

    public override bool IsDefault(MethodDeclaration method, Scenario scenario)
    {
        double seconds = method.Method is Method.Hmf or Method.Hpa ? MostSecondsOfPairTheory : MostSeconds;
        return ModelMethods.IsDrawnByDefault(method)
            && (
                method.IsTheory
                    ? IsDefault(method, scenario, seconds / (ParameterScan.DefaultPoints / ValuesPerForecast))
                    : scenario.NodeCount <= MostDefaultNodes
            );
    }

    public override double ForecastSeconds(MethodDeclaration method, Scenario scenario) =>
        base.ForecastSeconds(method, scenario)
        * (
            method.IsTheory
                ? (scenario.Question.Points ?? ParameterScan.DefaultPoints) / ValuesPerForecast
                : ScanEffort.WholeEffort
        );

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        method.IsSimulation ? [MainTable, Table.Fluctuations] : [MainTable];

    protected static double[] SimulatedGrid(Scenario scenario) =>
        ParameterScan.Grid(
            scenario.Question.Over!.Low,
            scenario.Question.Over.High,
            scenario.Question.Points ?? SimulatedPoints
        );

    /// <summary>Whether a theory is a default of this kind of model, given the seconds for one value.</summary>
    protected abstract bool IsDefault(MethodDeclaration theory, Scenario scenario, double mostSeconds);
}
