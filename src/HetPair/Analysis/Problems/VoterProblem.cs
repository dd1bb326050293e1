using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>What the voter model's consensus time and its quasi-stationary state have in common.</summary>
internal abstract class VoterProblem(string subject, Quantity headline) : Problem(subject, headline, Commands.Measuring)
{
    public override void Check(Question question)
    {
        if (question.Fitness is not (null or 1))
        {
            throw new InputException("--fitness applies to fixation only. Add --measure fixation.");
        }

        if (Math.Abs(question.Magnetization ?? 0) > 1)
        {
            throw new InputException("--magnetization must be from -1 to 1.");
        }
    }

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        method.IsTheory || method is DualMethod;

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [
            ModelOptions.Rule,
            ModelOptions.Fitness,
            MeasurementOptions.Measure,
            .. method.Supports.Except([ReadingOptions.Directed]),
        ];

    public static ResultTable PairTable(IEnumerable<DegreePair> pairs) =>
        Table.Pairs.Of([Quantity.Rho], pairs.Select(pair => new[] { pair.Degree, pair.NeighbourDegree, pair.Rho }));

    public static Table? PairsIfAsked(MethodDeclaration method, Question question) =>
        question.Pairs && method.Supports.Contains(MeasurementOptions.Pairs) ? Table.Pairs : null;

    /// <summary>Solves a theory, and writes its active links into the result.</summary>
    protected static Plateau PredictActiveLinks(MethodResult result, Scenario scenario)
    {
        Plateau plateau = ((IPlateauTheory)result.Declaration).Solve(scenario);
        double magnetization = scenario.Question.Magnetization ?? 0;
        result.Set(Quantity.Rho, plateau.RhoAt(magnetization)).AddNote(plateau.Note);
        if (plateau.Rho is null)
        {
            return plateau;
        }

        IEnumerable<double[]> rows = plateau
            .ByDegree(magnetization)
            .Select(k => new[] { k.Degree, k.Rho, k.WeightedRho });
        result.Set(Table.ByDegree.Of([Quantity.Rho, Quantity.WeightedRho], rows));
        if (PairsIfAsked(result.Declaration, scenario.Question) is not null)
        {
            result.Set(PairTable(plateau.ByDegreePair(magnetization)));
        }

        return plateau;
    }
}
