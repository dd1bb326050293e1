using HetPair.Analysis.Charts;

namespace HetPair.Analysis.Methods;

internal sealed class QmfMethod() : NetworkTheory("quenched mean field", "#666633"), IWalkerMeanField
{
    public override string Summary =>
        "Each node has its own probabilities, and the states of neighbours are independent.";

    public override Mark Mark => Mark.SparseDotted;

    public bool IsQuenched => true;
}
