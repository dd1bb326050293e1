namespace HetPair.Analysis.Quantities;

/// <summary>The quantities and tables of compartmental models.</summary>
internal static class EpidemicQuantities
{
    public static readonly Quantity FinalSize = new(
        "final_size",
        "final size",
        "The fraction of nodes that were ever infected, seeds included, over all runs."
    );
    public static readonly Quantity OutbreakProbability = new(
        "outbreak_probability",
        "probability of an outbreak",
        "The probability that a run infects more nodes than the cutoff."
    );
    public static readonly Quantity OutbreakSize = new(
        "outbreak_size",
        "final size of an outbreak",
        "The final size of the runs that are outbreaks."
    );
    public static readonly Quantity Variability = new(
        "variability",
        "variability Δ",
        "The standard deviation of the final size over its mean, which peaks at the epidemic threshold."
    );
    public static readonly Quantity Cutoff = new(
        "outbreak_cutoff",
        "cutoff",
        "The most nodes that a run can infect, seeds included, without being an outbreak."
    );
    public static readonly Quantity Peak = new(
        "peak",
        "peak prevalence",
        "The largest fraction that is infectious at one time: of a theory's curve, or the mean of each outbreak's own."
    );
    public static readonly Quantity PeakTime = new("peak_time", "time of the peak", "When the peak is first reached.");
    public static readonly Quantity Risk = new("risk", "risk of infection", "The probability of ever being infected.");
    public static readonly Quantity SizeFrom = new(
        "size_from",
        "nodes infected",
        "The fewest nodes infected in a bin."
    );
    public static readonly Quantity SizeTo = new("size_to", "nodes infected", "The most nodes infected in a bin.");
    public static readonly Quantity Probability = new(
        "probability",
        "probability",
        "The probability that the number of nodes ever infected falls in a bin."
    );

    public static readonly Table Histogram = new("histogram", SizeFrom, SizeTo) { OverNetworks = OverNetworks.None };

    /// <summary>The fraction of nodes in a state, or one node's probability of it.</summary>
    public static Quantity State(string name) =>
        new(name, $"fraction in {name}", $"The fraction of nodes in the state {name}, or one node's probability of it.")
        {
            Head = name,
        };
}
