"""Takes the links out of the networks of other libraries. None is imported here unless its object was passed."""

import sys
from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

from ._errors import InputError
from ._graph import Graph


def convert(network: Any, weight: str | None, columns: Sequence[Hashable] | None) -> Graph:
    """``weight`` names the attribute or column with the weights, if they are wanted."""
    if _is(network, "pandas", "DataFrame"):
        return _from_pandas(network, weight, columns)
    if _is(network, "numpy", "ndarray"):
        return _from_numpy(network, weight, columns)
    if columns is not None:
        raise InputError("columns has no effect, since the network is not a table of links. Leave it out.")
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(network):
        from . import _sparse

        return _sparse.convert(network, weighted=bool(weight))
    readers: dict[str, Callable[[Any, str | None], Graph]] = {
        "networkx": _from_networkx, "igraph": _from_igraph, "graph_tool": _from_graph_tool,
    }
    for library, read in readers.items():
        if _is(network, library, "Graph"):
            return read(network, weight)
    if isinstance(network, (list, tuple)) and all(isinstance(link, (list, tuple)) for link in network):
        return _from_links(network, weight)
    raise InputError(
        f"A {type(network).__name__} is not a network. Pass a NetworkX, igraph or graph-tool graph, a SciPy sparse "
        "matrix, a table or list of links, a path or a spec."
    )


def _is(network: object, library: str, kind: str) -> bool:
    return library in sys.modules and isinstance(network, getattr(sys.modules[library], kind))


def _no_weights(weight: str, names: Iterable[object]) -> InputError:
    others = ", ".join(map(repr, names))
    fix = f"Name one of {others} with weighted=NAME." if others else "Leave out weighted."
    return InputError(f"The links have no weights called {weight!r}. {fix}")


def _numbers(values: Iterable[Any]) -> "array[float]":
    weights = array("d")
    for value in values:
        try:
            weights.append(float(value))
        except (TypeError, ValueError):
            raise InputError(f"Link {len(weights) + 1} has the weight {value!r}. Give every link a number.") from None
    return weights


def _from_networkx(graph: Any, weight: str | None) -> Graph:
    nodes = list(graph)
    place = {node: at for at, node in enumerate(nodes)}
    links = list(graph.edges(data=True))
    if weight and not any(weight in data for _, _, data in links):
        raise _no_weights(weight, links[0][2] if links else [])
    names = dict.fromkeys(name for data in graph.nodes.values() for name in data)
    return Graph(
        str(graph.name or "NetworkX graph"),
        nodes,
        array("i", (place[link[0]] for link in links)),
        array("i", (place[link[1]] for link in links)),
        # As in NetworkX itself, a link without the attribute has weight 1.
        _numbers(data.get(weight, 1) for _, _, data in links) if weight else None,
        graph.is_directed(),
        {str(name): [data.get(name) for data in graph.nodes.values()] for name in names},
    )


def _from_igraph(graph: Any, weight: str | None) -> Graph:
    if weight and weight not in graph.es.attributes():
        raise _no_weights(weight, graph.es.attributes())
    links = graph.get_edgelist()
    attributes = {name: graph.vs[name] for name in graph.vs.attributes()}
    has_names = len(set(attributes.get("name", [None])) - {None}) == graph.vcount() > 0
    return Graph(
        "igraph graph",
        attributes["name"] if has_names else range(graph.vcount()),
        array("i", (link[0] for link in links)),
        array("i", (link[1] for link in links)),
        _numbers(graph.es[weight]) if weight else None,
        graph.is_directed(),
        attributes,
    )


def _from_graph_tool(graph: Any, weight: str | None) -> Graph:
    if weight and weight not in graph.ep:
        raise _no_weights(weight, graph.ep.keys())
    # A filtered graph leaves gaps among the numbers of its vertices.
    vertices, links = graph.get_vertices(), graph.get_edges([graph.ep[weight]] if weight else [])
    return Graph(
        "graph-tool graph",
        range(len(vertices)) if len(vertices) == graph.num_vertices(ignore_filter=True) else vertices.tolist(),
        vertices.searchsorted(links[:, 0]),
        vertices.searchsorted(links[:, 1]),
        links[:, 2].astype("f8") if weight else None,
        graph.is_directed(),
        {name: [values[vertex] for vertex in graph.vertices()] for name, values in graph.vp.items()},
    )


def _from_pandas(table: Any, weight: str | None, columns: Sequence[Hashable] | None) -> Graph:
    import pandas

    names = list(table.columns)
    if columns is None and "source" in names and "target" in names:
        columns = ["source", "target"]
    elif columns is None and (len(names) == 2 or (len(names) == 3 and names[2] in (weight, "weight"))):
        columns = names[:2]
    if columns is None or len(columns) not in (2, 3) or not set(columns) <= set(names):
        raise InputError(f"Say which of the columns {names} hold the ends of a link, with columns=(A, B).")
    if weight and len(columns) < 3 and weight not in names:
        raise _no_weights(weight, [name for name in names if name not in columns])
    ends = [table[name] for name in columns[:2]]
    # Columns of two types stay apart, so that a whole number does not come back as a float.
    both = pandas.concat(ends if ends[0].dtype == ends[1].dtype else [end.astype(object) for end in ends], axis=1)
    numbers, nodes = pandas.factorize(both.to_numpy().ravel())
    if (numbers < 0).any():
        raise InputError(f"Row {table.index[numbers.argmin() // 2]!r} lacks an end of its link. Fill it in or drop it.")
    weights = _numbers(table[columns[2] if len(columns) > 2 else weight]) if weight else None
    return Graph("table of links", nodes.tolist(), numbers[0::2], numbers[1::2], weights)


def _from_numpy(table: Any, weight: str | None, columns: Sequence[Any] | None) -> Graph:
    import numpy

    table = numpy.asarray(table)
    may_be_matrix = table.ndim == 2 and len(table) == table.shape[1] and not table.diagonal().astype(bool).any()
    if table.ndim != 2 or (columns is None and (table.shape[1] not in (2, 3) or may_be_matrix)):
        raise InputError(
            f"An array of shape {table.shape} is not clearly a table of links. Pass an adjacency matrix as "
            "scipy.sparse.csr_matrix(A), or number the columns of the ends from 0, with columns=(0, 1)."
        )
    columns = list(range(table.shape[1]) if columns is None else columns)
    if len(columns) not in (2, 3) or not set(columns) <= set(range(table.shape[1])):
        raise InputError(f"columns takes two or three numbers from 0 to {table.shape[1] - 1}, not {columns}.")
    if weight and len(columns) < 3:
        raise InputError("The links have no weights. Add a third column, or leave out weighted.")
    ends = table[:, columns[:2]]
    if ends.dtype.kind == "f":
        if not (numpy.isfinite(ends) & (ends == ends.round())).all():
            raise InputError("The ends of the links are not all whole numbers. Choose them with columns=(A, B).")
        ends = ends.astype("i8")
    if ends.dtype.kind == "O":
        return _from_links(table[:, columns].tolist(), weight)
    # Nodes are numbered as they first appear, as in a file, so that a seed gives the same numbers for both.
    nodes, first, numbers = numpy.unique(ends.ravel(), return_index=True, return_inverse=True)
    order = first.argsort()
    numbers = order.argsort()[numbers]
    weights = _numbers(table[:, columns[2]]) if weight else None
    return Graph("table of links", nodes[order].tolist(), numbers[0::2], numbers[1::2], weights)


def _from_links(links: Sequence[Sequence[Any]], weight: str | None) -> Graph:
    if any(len(link) not in ((3,) if weight else (2, 3)) for link in links):
        raise InputError(f"Each link must be {'(a, b, weight)' if weight else '(a, b) or (a, b, weight)'}.")
    place: dict[Hashable, int] = {}
    numbers = array("i", (place.setdefault(end, len(place)) for link in links for end in link[:2]))
    weights = _numbers(link[2] for link in links) if weight else None
    return Graph("list of links", list(place), numbers[0::2], numbers[1::2], weights)
