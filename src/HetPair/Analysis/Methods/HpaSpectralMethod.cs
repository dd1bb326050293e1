using HetPair.Analysis.Charts;

namespace HetPair.Analysis.Methods;

internal sealed class HpaSpectralMethod() : HpaResistanceMethod("resistance closure with slow modes", "#117733")
{
    public override string Summary =>
        "Neighbours are correlated as random walks imply, and a bottleneck delays only the last opinions to merge.";

    public override Mark Mark => Mark.ShortDashed;
}
