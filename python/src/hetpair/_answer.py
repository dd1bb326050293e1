"""What a call found."""

import base64
import html
import json
import os
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from . import _tool
from ._errors import InputError, ToolError
from ._graph import Graph


class Answer(Mapping[str, dict[str, Any]]):
    """Each method's fields, under their JSON names. In a notebook it shows its verdict, table and figure.

    >>> import hetpair
    >>> answer = hetpair.predict("regular:n=1000,k=4")
    >>> list(answer)
    ['hmf', 'pa', 'hpa']
    >>> round(answer["hpa"]["rho"], 4)
    0.3333

    Attributes
    ----------
    data : dict
        The whole answer, as the tool's ``--json`` prints it.
    """

    def __init__(self, data: dict[str, Any], page: bytes, graph: Graph | None) -> None:
        self.data = data
        self._page = page
        self._results = {result["method"]: result for result in data["results"]}
        if graph is not None:
            tables = (value for result in data["results"] for value in result.values() if _is_table(value))
            for row in (row for rows in tables for row in rows if "node" in row):
                row["node"] = graph.node_of(row["node"])

    @property
    def verdict(self) -> str | None:
        """The conclusion in plain words, where the question has one."""
        verdict: str | None = self.data["verdict"]
        return verdict

    @property
    def notes(self) -> list[str]:
        """What was cleaned, assumed or left out. A method's own remark is its field ``note``."""
        return list(self.data["notes"])

    @property
    def seed(self) -> int | None:
        """The seed that gives these numbers again; None if nothing was drawn."""
        seed: int | None = self.data["seed"]
        return seed

    @property
    def network(self) -> dict[str, Any]:
        """The size and the measures of the component that was used."""
        return dict(self.data["network"])

    def table(self, name: str = "results") -> Any:
        """A table as a pandas DataFrame. With no name, it has one row for each method.

        >>> import hetpair
        >>> hetpair.predict("regular:n=1000,k=4").table("by_degree")["method"].tolist()
        ['hmf', 'pa', 'hpa']
        """
        import pandas

        results = self._results.values()
        if name == "results":
            return pandas.DataFrame([_cells(result) for result in results])
        if name == "network":
            return pandas.DataFrame([_cells(self.network)])
        if _is_table(self.network.get(name)):
            return pandas.DataFrame(self.network[name])
        if not any(_is_table(result.get(name)) for result in results):
            known = {key: None for one in (self.network, *results) for key, value in one.items() if _is_table(value)}
            raise InputError(f"This answer has no table {name!r}. Choose from {['results', 'network', *known]}.")
        rows = ({"method": one["method"], **row} for one in results if _is_table(one.get(name)) for row in one[name])
        return pandas.DataFrame(rows)

    def save(self, path: "str | os.PathLike[str]") -> None:
        """Writes a figure (.png, .svg or .pdf) or a report (.html). Nothing is computed again."""
        with tempfile.TemporaryDirectory(prefix="hetpair-") as folder:
            page = Path(folder, "page.json")
            page.write_bytes(self._page)
            _tool.run(["python", "draw", str(page), os.path.abspath(path)])

    def __getitem__(self, method: str) -> dict[str, Any]:
        if method not in self._results:
            raise KeyError(f"This answer has no result by {method!r}, only by {list(self)}. Ask for it with method=.")
        result: dict[str, Any] = self._results[method]
        return result

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __repr__(self) -> str:
        return str(json.loads(self._page)["text"]).rstrip()

    def _repr_html_(self) -> str:
        head, *rows = json.loads(self._page)["table"]
        verdict = f"<p><b>{html.escape(self.verdict)}</b></p>" if self.verdict else ""
        table = _row("th", head) + "".join(_row("td", row) for row in rows)
        with tempfile.TemporaryDirectory(prefix="hetpair-") as folder:
            try:
                self.save(Path(folder, "figure.png"))
                figure = image(Path(folder, "figure.png"))
            except ToolError as error:
                figure = f"<p>{html.escape(str(error))}</p>"
        return f'<div class="tex2jax_ignore mathjax_ignore">{verdict}<table>{table}</table>{figure}</div>'


def image(path: Path) -> str:
    """A PNG figure as HTML, at its natural size: it has three pixels for each point."""
    png = path.read_bytes()
    width = int.from_bytes(png[16:20], "big") // 3
    source = "data:image/png;base64," + base64.b64encode(png).decode()
    return f'<img alt="Figure" width="{width}" style="max-width: 100%" src="{source}">'


def _is_table(value: object) -> bool:
    return isinstance(value, list)


def _cells(fields: Mapping[str, Any]) -> dict[str, Any]:
    """The fields that fit in a cell. An undefined number is NaN, so that its column stays numeric."""
    return {
        name: float("nan") if value is None else value
        for name, value in fields.items()
        if not isinstance(value, (list, dict))
    }


def _row(tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>"
