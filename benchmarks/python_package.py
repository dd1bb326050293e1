#!/usr/bin/env python3
"""Times the installed Python package: a small call, and what passing a matrix of 10^7 links adds to a call."""

import statistics
import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy
import scipy.sparse

import hetpair
from hetpair import _networks, _tool

NODES, LINKS = 2_000_000, 10_000_000


def seconds(work: Callable[[], object], rounds: int) -> str:
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return f"{statistics.median(times):.3f} s ({min(times):.3f} to {max(times):.3f})"


def main() -> None:
    warnings.simplefilter("ignore", hetpair.HetPairWarning)
    ring = [(node, (node + step) % 30) for node in range(30) for step in (1, 2)]
    print("predict on a spec:", seconds(lambda: hetpair.predict("ucm:n=1e4,gamma=2.5"), 9))
    print("predict on 30 nodes:", seconds(lambda: hetpair.predict(ring), 9))

    ends = numpy.random.default_rng(1).integers(NODES, size=(2, LINKS))
    half = scipy.sparse.coo_matrix((numpy.ones(LINKS), ends), shape=(NODES, NODES))
    matrix = (half + half.T).tocsr()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "network.npz")
        print("10^7 links, written:", seconds(lambda: _networks.convert(matrix, None, None).write(file), 3))
        # The tool reads the network before it looks at the start, so this refusal marks the end of reading.
        refused = [_tool.executable(), "predict", str(file), "--up", "2"]
        print("and read:", seconds(lambda: subprocess.run(refused, capture_output=True), 3))


if __name__ == "__main__":
    main()
