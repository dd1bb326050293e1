using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>Chooses the methods of a question, and says why a method or an option cannot be used.</summary>
internal sealed class MethodChoice(Problem problem, Scenario scenario)
{
    private readonly Question question = scenario.Question;

    public MethodDeclaration[] Choose()
    {
        MethodDeclaration[] methods = question.Methods is { } named
            ? [.. named.Distinct().Select(MethodDeclaration.Of)]
            : [.. Defaults().Where(method => Refusal(method) is null && method.IsQuick(scenario))];
        foreach (MethodDeclaration method in methods.Length > 0 ? methods : Defaults().TakeLast(1))
        {
            if (Refusal(method) is { } reason)
            {
                throw new InputException(
                    $"{question.Goal.Name()} cannot use {method.Name} here. {reason} {Advice()}".Trim()
                );
            }
        }

        RefuseUnusedOptions(methods);
        return methods;
    }

    private IEnumerable<MethodDeclaration> Candidates() =>
        MethodDeclaration.All.Where(method => Problem.Suits(question.Goal, method) && problem.Supports(method));

    private IEnumerable<MethodDeclaration> Defaults() =>
        Candidates().Where(method => !(scenario.OnDegrees && method.NeedsLinks) && problem.IsDefault(method, scenario));

    private IEnumerable<QuestionOption> Given() =>
        QuestionOption.All.Where(option => option.IsGiven?.Invoke(question) == true);

    private QuestionOption? Ignored(MethodDeclaration method) =>
        Given().Except(problem.Options(method, question)).FirstOrDefault(option => option.Feature is not null);

    private string? Refusal(MethodDeclaration method)
    {
        if (!problem.Supports(method))
        {
            return $"It does not give {problem.Subject}.";
        }

        if (!Problem.Suits(question.Goal, method))
        {
            return method.IsTheory
                ? "It is a theory, which belongs to predict and compare."
                : "It is no theory, so it belongs to simulate and compare.";
        }

        return Ignored(method) is { } option
            ? $"It does not support {option.Feature}."
            : problem.Refusal(method, scenario);
    }

    private string Advice()
    {
        if (Candidates().Where(method => Refusal(method) is null).ToArray() is [_, ..] usable)
        {
            return $"Use {Names.Join(usable.Select(method => method.Name), "or")}.";
        }

        return Candidates().Select(Ignored).LastOrDefault() is { } option
            ? $"No method of {question.Goal.Name()} supports {option.Feature} for this model. Leave out {option.Flag}."
            : "";
    }

    private void RefuseUnusedOptions(MethodDeclaration[] methods)
    {
        QuestionOption[] effort = methods.Any(problem.Samples) ? EffortOptions.All : [];
        IEnumerable<QuestionOption> used = methods
            .SelectMany(method => problem.Options(method, question))
            .Concat(effort);
        if (Given().Except(used).FirstOrDefault(option => option.Feature is null) is { } unused)
        {
            string what = unused == StartOptions.Any ? $"The start ({question.Start})" : unused.Flag;
            string by = methods.Length > 0 ? $" by {Names.Join(methods.Select(method => method.Name))}" : "";
            throw new InputException(
                $"{what} has no effect on {problem.Subject}{by}. "
                    + "Leave it out, or change the model, measure or method."
            );
        }

        if (
            question.Networks is { } count
            && (count < 1 || !question.Network.IsRandom || !EffortOptions.Networks.Goals.Contains(question.Goal))
        )
        {
            throw new InputException(
                "--networks averages over one or more networks drawn from a random spec, such as "
                    + "ucm:n=1e4,gamma=2.5. It has no effect here: leave it out."
            );
        }
    }
}
