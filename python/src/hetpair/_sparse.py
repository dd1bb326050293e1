"""Takes the links out of a SciPy sparse matrix. A symmetric one is an undirected network."""

from typing import Any

import numpy

from ._errors import InputError
from ._graph import Graph

# Arrays of this length stay in the processor's cache.
_BLOCK = 1 << 15
_MIXERS = numpy.array([0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9], "u8")


def convert(matrix: Any, weighted: bool) -> Graph:
    size = matrix.shape[0]
    if matrix.shape != (size, size) or matrix.dtype.kind == "c":
        raise InputError(f"An adjacency matrix is square and real, and this one is {matrix.shape} of {matrix.dtype}.")
    matrix = matrix.tocsr()
    if not matrix.has_canonical_format or not matrix.data.all():
        matrix = matrix.copy()
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
    rows, columns = numpy.arange(size, dtype=matrix.indices.dtype).repeat(numpy.diff(matrix.indptr)), matrix.indices
    symmetric = _links_are_mutual(rows, columns) and (not weighted or _weights_are_mutual(matrix))
    keep = rows <= columns if symmetric else slice(None)
    weights = matrix.data[keep].astype("f8") if weighted else None
    return Graph("sparse matrix", range(size), rows[keep], columns[keep], weights, not symmetric)


def _links_are_mutual(rows: Any, columns: Any) -> bool:
    """Adds a hash of each link above the diagonal and subtracts one below it, which is cheaper than transposing."""
    balance = 0
    for first in range(0, len(rows), _BLOCK):
        sources, targets = rows[first:first + _BLOCK], columns[first:first + _BLOCK]
        bits = numpy.minimum(sources, targets).astype("u8")
        bits <<= 32
        bits |= numpy.maximum(sources, targets).astype("u8")
        for factor in _MIXERS:
            bits *= factor
            bits ^= bits >> 31
        balance += int(bits.view("i8") @ numpy.sign(targets - sources).astype("i8"))
    return balance % 2**64 == 0


def _weights_are_mutual(matrix: Any) -> bool:
    """Compares two products with a random vector, which forgives the rounding of a computed matrix."""
    probe = numpy.random.default_rng(0).uniform(1, 2, matrix.shape[0])
    return bool(numpy.allclose(matrix @ probe, matrix.T @ probe, rtol=1e-13, atol=0))
