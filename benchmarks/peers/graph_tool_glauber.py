"""Prints graph-tool's nanoseconds per Glauber update, and the share of active links that it reaches."""
import sys
import time

import graph_tool
import numpy
from graph_tool.dynamics import IsingGlauberState

path, temperature, updates = sys.argv[1], float(sys.argv[2]), int(sys.argv[3])
links = numpy.fromfile(path, dtype=numpy.int32).reshape(-1, 2)
graph = graph_tool.Graph(directed=False)
graph.add_edge_list(links)
state = IsingGlauberState(graph, beta=1 / temperature)
state.get_state().a = numpy.where(numpy.random.random(graph.num_vertices()) < 0.7, 1, -1)
costs = []
for _ in range(3):
    start = time.perf_counter()
    state.iterate_async(niter=updates)
    costs.append((time.perf_counter() - start) * 1e9 / updates)
spins = state.get_state().a
print(sorted(costs)[1], numpy.mean(spins[links[:, 0]] != spins[links[:, 1]]))
