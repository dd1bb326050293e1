"""A network from Python on its way to the tool, and its nodes on their way back."""

import os
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _npz
from ._errors import InputError

# What would split a label or make it a file's name, in a list of nodes.
_SPECIAL = re.compile(r'[,"\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]|^[@#%]')
_LONGEST_TEXT = 200


@dataclass
class Graph:
    """Links between nodes that are numbered by their place in ``nodes``. A table leaves ``directed`` open."""

    name: str
    nodes: Sequence[Hashable]
    source: Any
    target: Any
    weight: Any = None
    directed: bool | None = None
    attributes: Mapping[str, Iterable[object]] = field(default_factory=dict)

    def write(self, path: Path) -> None:
        arrays = {"source": self.source, "target": self.target, "nodes": len(self.nodes)}
        optional = {"weight": self.weight, "directed": self.directed}
        arrays |= {name: value for name, value in optional.items() if value is not None}
        if not isinstance(self.nodes, range):
            arrays["labels"] = self._labels
        for name, values in self.attributes.items():
            arrays[f"attribute_{name}"] = [_text(value) for value in values]
        _npz.write(path, arrays)

    def labels_of(self, nodes: Any) -> list[str]:
        """The labels of one node or of several. A tuple or a string that is a node counts as one."""
        if isinstance(nodes, Hashable) and self._place(nodes) is not None:
            nodes = [nodes]
        elif isinstance(nodes, str) or not isinstance(nodes, Iterable):
            nodes = [nodes]
        return [self._label_of(node) for node in nodes]

    def node_of(self, label: str) -> Hashable:
        return int(label) if isinstance(self.nodes, range) else self._nodes_by_label[label]

    def _label_of(self, node: Hashable) -> str:
        place = self._place(node)
        if place is None:
            raise InputError(f"The network has no node {node!r}. Its nodes look like {self.nodes[0]!r}.")
        return str(place) if isinstance(self.nodes, range) else self._labels[place]

    def _place(self, node: Any) -> int | None:
        if isinstance(self.nodes, range):
            return int(node) if hasattr(node, "__index__") and int(node) in self.nodes else None
        try:
            return self._places.get(node)
        except TypeError:
            return None

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return {node: place for place, node in enumerate(self.nodes)}

    @cached_property
    def _labels(self) -> list[str]:
        return list(self._nodes_by_label)

    @cached_property
    def _nodes_by_label(self) -> dict[str, Hashable]:
        """Each node's own text where that is plain and unique, so that figures and messages can use it."""
        named: dict[str, Hashable] = {}
        for place, node in enumerate(self.nodes):
            label = " ".join(_SPECIAL.sub(" ", str(node)[:_LONGEST_TEXT]).split()).lstrip("@#% ") or "node"
            while label in named:
                label += f" ({place})"
            named[label] = node
        return named


def labels_in_file(nodes: object) -> list[str]:
    """The labels of nodes of a file or a spec. A string is passed on as the command line would take it."""
    if isinstance(nodes, Iterable) and not isinstance(nodes, (str, os.PathLike)):
        return [str(node) for node in nodes]
    return [str(nodes)]


def _text(value: object) -> str:
    """An attribute's value; empty where it is missing, or is a collection such as a position."""
    if isinstance(value, str):
        return value[:_LONGEST_TEXT]
    return "" if value is None or isinstance(value, Iterable) or str(value) in ("nan", "<NA>") else str(value)
