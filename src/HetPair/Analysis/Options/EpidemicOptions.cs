using HetPair.Models;
using HetPair.Networks.Formats.Nodes;

namespace HetPair.Analysis.Options;

/// <summary>The options of epidemics, apart from the model itself.</summary>
internal static class EpidemicOptions
{
    public static readonly QuestionOption Immune = new(
        "immune",
        "LABELS",
        "The nodes of this comma list, or of @FILE, are never infected",
        Commands.WithStart
    )
    {
        FilePrefix = "@",
        Set = WithImmune,
    };

    public static readonly QuestionOption Cutoff = new(
        "outbreak-cutoff",
        "N",
        "A run is an outbreak if it infects more than N nodes",
        Goal.Simulate,
        Goal.Compare
    )
    {
        Set = (question, value) => question with { OutbreakCutoff = (int)value.Whole(0, int.MaxValue) },
        IsGiven = question => question.OutbreakCutoff is not null,
    };

    public static readonly QuestionOption FinalSizeOnly = new(
        "final-size-only",
        null,
        "Simulate outbreaks without their peak, which is several times faster",
        Goal.Simulate,
        Goal.Compare
    )
    {
        Set = (question, value) => question with { FinalSizeOnly = value.IsOn },
        IsGiven = question => question.FinalSizeOnly,
    };

    public static QuestionOption[] All => [Immune, Cutoff, FinalSizeOnly];

    // Immune nodes are a compartment, so sis and contact become compartmental models.
    private static Question WithImmune(Question question, OptionValue value)
    {
        CompartmentModel model = question.Compartments
            ?? (question.Model is { } binary ? CompartmentModel.Of(binary) : null)
            ?? throw new InputException(
                "--immune needs an epidemic model, such as sir or sis. In others, --zealots-down holds nodes down."
            );
        if (question.Start?.HasZealots == true)
        {
            throw new InputException("--immune and zealots both hold nodes fixed. Give one of them.");
        }

        return NodeList.Parse(value.Text, Immune.Flag, question.Network.Given) is [_, ..] labels
            ? question with
            {
                Model = null,
                Compartments = model,
                Start = (question.Start ?? model.DefaultStart).WithImmune(labels),
            }
            : throw new InputException("The list of --immune is empty. Give at least one label.");
    }
}
