#!/usr/bin/env python3
"""Times the installed Python package: a small call, and what passing a matrix of 10^7 links adds to a call."""

import statistics
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from contextlib import suppress

import numpy
import scipy.sparse

import hetpair

NODES, LINKS = 2_000_000, 10_000_000


def seconds(work: Callable[[], object], rounds: int) -> str:
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return summary(times)


def summary(times: list[float]) -> str:
    return f"{statistics.median(times):.3f} s ({min(times):.3f} to {max(times):.3f})"


def pass_only(network: object, weighted: bool) -> None:
    # The tool builds the network before it looks at the start, so this refusal marks the end of passing it.
    with suppress(hetpair.InputError):
        hetpair.predict(network, weighted=weighted, up=2)


def main() -> None:
    warnings.simplefilter("ignore", hetpair.HetPairWarning)
    ring = [(node, (node + step) % 30) for node in range(30) for step in (1, 2)]
    first = "import hetpair, time; start = time.perf_counter(); hetpair.predict('ucm:n=1e4,gamma=2.5'); " \
        "print(time.perf_counter() - start)"
    print("the first call:", summary([float(subprocess.check_output([sys.executable, "-c", first])) for _ in range(5)]))
    print("predict on a spec:", seconds(lambda: hetpair.predict("ucm:n=1e4,gamma=2.5"), 9))
    print("predict on 30 nodes:", seconds(lambda: hetpair.predict(ring), 9))
    print("compare on 30 nodes, 1,000 runs:", seconds(lambda: hetpair.compare(ring, runs=1000), 9))

    ends = numpy.random.default_rng(1).integers(NODES, size=(2, LINKS))
    half = scipy.sparse.coo_matrix((numpy.ones(LINKS), ends), shape=(NODES, NODES))
    matrix = (half + half.T).tocsr()
    print("10^7 links:", seconds(lambda: pass_only(matrix, weighted=False), 3))
    print("10^7 links with weights:", seconds(lambda: pass_only(matrix, weighted=True), 3))


if __name__ == "__main__":
    main()
