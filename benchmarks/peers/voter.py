"""Loads an edge list. Then, for each line of input, prints graph-tool's seconds per voter update."""
import sys
import time

import graph_tool
import numpy
from graph_tool.dynamics import VoterState

graph = graph_tool.Graph(directed=False)
graph.add_edge_list(numpy.loadtxt(sys.argv[1], dtype=numpy.int64))
updates = 500_000
for _ in sys.stdin:
    state = VoterState(graph, q=2)
    state.iterate_async(niter=updates // 5)  # warms the caches
    start = time.perf_counter()
    state.iterate_async(niter=updates)
    print((time.perf_counter() - start) / updates, flush=True)
