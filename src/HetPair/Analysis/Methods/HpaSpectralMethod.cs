using HetPair.Analysis.Charts;

namespace HetPair.Analysis.Methods;

internal sealed class HpaSpectralMethod() : HpaResistanceMethod("resistance closure with slow modes", "#117733")
{
    public override string Summary =>
        "The resistance closure, in which a bottleneck delays only the last few opinions to merge.";

    // Its active links are those of hpa-resistance, whose line shows through.
    public override Mark Mark => Mark.Dashed;
}
