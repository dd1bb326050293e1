"""One function for each command of the tool."""

import json
import os
import reprlib
import tempfile
from pathlib import Path
from typing import Any

from . import _networks, _tool
from ._answer import Answer
from ._errors import InputError, warn
from ._graph import labels_in_file
from ._options import flags, with_options
from ._study import Study

PathLike = str | os.PathLike[str]


@with_options
def info(network: Any, **options: Any) -> Answer:
    """What is in a network, and what was cleaned on reading.

    Here and in every other function, a network is a NetworkX, igraph or graph-tool graph, a SciPy sparse matrix, a
    pandas or NumPy table of links, a list of links, a path, or a spec. Its weights count with ``weighted=True`` or
    ``weighted="name"``, and its direction with ``directed=True``.

    >>> info([("a", "b"), ("b", "c")]).network["links"]
    2
    """
    return _ask("info", network, options)


@with_options
def predict(network: Any, **options: Any) -> Answer:
    """What the theories say.

    >>> round(predict("regular:n=1e6,k=4", model="sis:infection=0.5")["hpa"]["up"], 3)
    0.4
    """
    return _ask("predict", network, options)


@with_options
def simulate(network: Any, **options: Any) -> Answer:
    """What really happens, by simulation or by an exact solution.

    >>> answer = simulate([("hub", leaf) for leaf in range(5)], up_nodes=["hub"], method="exact")
    >>> round(answer["exact"]["up_wins"], 6)
    0.5
    """
    return _ask("simulate", network, options)


@with_options
def compare(network: Any, **options: Any) -> Answer:
    """Theory beside simulation, with a verdict on which theory to trust.

    >>> compare("regular:n=500,k=8", method=["hpa", "dual"], runs=4000, seed=1).verdict[:14]
    'Trust hpa here'
    """
    return _ask("compare", network, options)


@with_options
def evolve(network: Any, **options: Any) -> Answer:
    """The time course, by theory and simulation.

    >>> [row["time"] for row in evolve("regular:n=1e4,k=4", until=2, points=3, method="hpa")["hpa"]["series"]]
    [0, 1, 2]
    """
    return _ask("evolve", network, options)


@with_options
def scan(network: Any, **options: Any) -> Answer:
    """Stationary states against a parameter, and the critical point.

    >>> answer = scan("regular:n=1e4,k=4", model="sis", over=("infection", 0.1, 1), method="hpa")
    >>> round(answer["hpa"]["critical_point"], 3)
    0.333
    """
    return _ask("scan", network, options)


@with_options
def cooperate(network: Any, **options: Any) -> Answer:
    """The benefit-to-cost ratio from which cooperation wins.

    >>> round(cooperate("ring:n=10")["exact"]["critical_ratio"], 3)
    2.667
    """
    return _ask("cooperate", network, options)


@with_options
def generate(spec: PathLike, out: PathLike | None = None, **options: Any) -> list[tuple[int, int]] | None:
    """Draws a network. Writes it to ``out``, or else returns its links.

    >>> generate("star:n=3")
    [(0, 1), (0, 2)]
    """
    if out is not None:
        warn(_tool.run(["generate", _file(spec), *flags("generate", {**options, "out": _file(out)})]).notes)
        return None
    with tempfile.TemporaryDirectory(prefix="hetpair-") as folder:
        generate(spec, Path(folder, "links.txt"), **options)
        with open(Path(folder, "links.txt"), encoding="utf-8") as lines:
            links = (line.split() for line in lines if not line.startswith("#"))
            return [(int(ends[0]), int(ends[1])) for ends in links]


def models() -> list[dict[str, Any]]:
    """The built-in models, with their formulas and parameters.

    >>> "sis" in [model["name"] for model in models()]
    True
    """
    return list(json.loads(_tool.run(["models", "--json"]).output)["models"])


@with_options
def sweep(study: PathLike, out: PathLike | None = None, **options: Any) -> Study:
    """Runs the grid of questions in a TOML file, keeping each finished task in the folder ``out``.

    >>> sweep("examples/sizes.toml", out="sizes").table()  # doctest: +SKIP
    """
    outcome = _tool.run(["sweep", os.path.abspath(study), *flags("sweep", {**options, "out": out})])
    warn(outcome.notes)
    return Study(None if out is None else Path(out).resolve(), outcome.output.strip())


@with_options
def reproduce(out: PathLike, **options: Any) -> list[dict[str, Any]]:
    """Computes the figures of Pugliese and Castellano's paper into the folder ``out``, and returns its tested claims.

    >>> reproduce("paper", quick=True)  # doctest: +SKIP
    """
    output = _tool.run(["reproduce", "--json", *flags("reproduce", {**options, "out": out})]).output
    return list(json.loads(output)["results"])


def _file(path: PathLike) -> str:
    if os.fspath(path) == "-":
        raise InputError("'-' stands for standard input or output, which a call from Python lacks. Name a file.")
    return os.fspath(path)


def _ask(command: str, network: Any, options: dict[str, Any]) -> Answer:
    given = "".join(f", {name}={reprlib.repr(value)}" for name, value in options.items())
    if isinstance(options.get("weighted"), str):
        options = {**options, "weighted": True, "weight_name": options["weighted"]}
    with tempfile.TemporaryDirectory(prefix="hetpair-") as name:
        folder, graph = Path(name), None
        if isinstance(network, (str, os.PathLike)):
            source = _file(network)
        else:
            source = str(folder / "network.npz")
            weight = (options.get("weight_name") or "weight") if options.get("weighted") else None
            graph = _networks.convert(network, weight, options.get("columns"))
            graph.write(Path(source))
            options = {**options, "columns": None, **({"weight_name": None} if weight else {})}
        outcome = _tool.run(
            [command, "--json", *flags(command, options, folder, graph.labels_of if graph else labels_in_file), source],
            page=str(folder / "page.json"),
            name=graph.name if graph else None,
            call=f"hetpair.{command}({'network' if graph else repr(source)}{given})",
        )
        answer = Answer(json.loads(outcome.output), (folder / "page.json").read_bytes(), graph)
    warn(outcome.notes)
    return answer
