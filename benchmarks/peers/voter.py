"""Loads an edge list. Then, for each line of input, prints graph-tool's seconds per voter update."""
import statistics
import sys
import time

import graph_tool
import numpy
from graph_tool.dynamics import VoterState

graph = graph_tool.Graph(directed=False)
graph.add_edge_list(numpy.loadtxt(sys.argv[1], dtype=numpy.int64))
updates = 2_000_000
for _ in sys.stdin:
    times = []
    for _ in range(3):
        state = VoterState(graph, q=2)
        start = time.perf_counter()
        state.iterate_async(niter=updates)
        times.append((time.perf_counter() - start) / updates)
    print(statistics.median(times), flush=True)
