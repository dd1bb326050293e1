using HetPair.Analysis.Charts;

namespace HetPair.Analysis.Methods;

internal sealed class HpaSpectralMethod() : HpaResistanceMethod("resistance closure with slow modes", "#117733")
{
    public override string Summary =>
        "The resistance closure, in which a bottleneck delays only the last few opinions to merge.";

    public override Mark Mark => Mark.ShortDashed;
}
