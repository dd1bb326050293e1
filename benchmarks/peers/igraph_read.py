"""Prints the seconds that igraph's Read_Ncol takes on an edge list, and the nodes that it finds."""

import sys
import time

import igraph

start = time.perf_counter()
graph = igraph.Graph.Read_Ncol(sys.argv[1], directed=False)
print(time.perf_counter() - start, graph.vcount())
