namespace HetPair.Models.Compartments;

/// <summary>A spontaneous transition between two states, given by their indices.</summary>
internal readonly record struct SpontaneousRate(int From, int To, double Rate);

/// <summary>
/// A transition that each neighbour in the state <paramref name="By"/> causes at <paramref name="Rate"/>, times the
/// weight of its link and its <see cref="CompartmentModel.Reach"/>.
/// </summary>
internal readonly record struct InducedRate(int From, int To, int By, double Rate);
