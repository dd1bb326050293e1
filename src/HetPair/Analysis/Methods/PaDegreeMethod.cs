using HetPair.Analysis.Charts;

namespace HetPair.Analysis.Methods;

internal sealed class PaDegreeMethod() : DegreeTheory("pair approximation by degree", "#56B4E9")
{
    public override string Summary => "Neighbours are correlated, in a way that depends on the degree of one of them.";

    public override Mark Mark => Mark.DoubleDotted;
}
