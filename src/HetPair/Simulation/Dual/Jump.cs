using System.Runtime.InteropServices;

namespace HetPair.Simulation.Dual;

/// <summary>A walker's arrival at a site.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Jump(double Time, int Walker, int Site);
