"""Turns keywords into flags. The tool itself declares which there are, and what they mean."""

import inspect
import json
import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from . import _tool
from ._errors import InputError

Function = TypeVar("Function", bound=Callable[..., Any])
_LONGEST_ARGUMENT = 2000


def _declarations() -> Any:
    stored = _tool.FOLDER / "options.json"
    if stored.is_file() and "HETPAIR_TOOL" not in os.environ:
        return json.loads(stored.read_bytes())
    return json.loads(_tool.run(["python", "options"]).output)


_DECLARED = _declarations()
VERSION: str = _DECLARED["version"]
OPTIONS: dict[str, dict[str, Any]] = {
    command["name"]: {option["name"].replace("-", "_"): option for option in command["options"]}
    for command in _DECLARED["commands"]
}


def with_options(function: Function) -> Function:
    """Adds the options of the command of the same name to a function's signature and help."""
    signature = inspect.signature(function)
    own = [one for one in signature.parameters.values() if one.kind is not one.VAR_KEYWORD]
    options = {name: option for name, option in OPTIONS[function.__name__].items() if name not in signature.parameters}
    keywords = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in options]
    setattr(function, "__signature__", signature.replace(parameters=own + keywords))
    lines = [f"{name} : {option['value'] or 'bool'}\n    {option['help']}." for name, option in options.items()]
    function.__doc__ = inspect.cleandoc(function.__doc__ or "") + "\n\nOptions\n-------\n" + "\n".join(lines)
    return function


def flags(
    command: str,
    keywords: Mapping[str, object],
    folder: Path | None = None,
    labels: Callable[[object], list[str]] | None = None,
) -> list[str]:
    """The keywords as arguments. One that the command lacks is passed on too, so that the tool names the near miss."""
    arguments = []
    for name, value in keywords.items():
        option, flag = OPTIONS[command].get(name, {}), "--" + name.replace("_", "-")
        if value is None:
            continue
        if option and option["value"] is None:
            if value not in (True, False):
                raise InputError(f"{name} must be True or False, not {value!r}.")
            arguments += [flag] if value else []
        elif option.get("names_nodes") and labels and folder:
            arguments += [flag, _nodes(value, labels, folder / f"{name}.txt")]
        elif option.get("repeatable"):
            arguments += [word for item in _items(value) for word in (flag, item)]
        elif isinstance(value, tuple) and ".." in option.get("value", "") and len(value) == 3:
            arguments += [flag, "{}={}..{}".format(*value)]
        else:
            arguments += [flag, ",".join(_items(value))]
    return arguments


def _items(value: object) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{name}={item}" for name, item in value.items()]
    if isinstance(value, os.PathLike):
        return [os.fsdecode(value)]
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [str(item) for item in value]
    return [str(value)]


def _nodes(value: object, labels: Callable[[object], list[str]], file: Path) -> str:
    if isinstance(value, os.PathLike):
        return "@" + os.fsdecode(value)
    named = labels(value)
    listed = ",".join(named)
    is_plain = isinstance(value, str) or not any("," in label or label.startswith("@") for label in named)
    if is_plain and len(listed) <= _LONGEST_ARGUMENT:
        return listed
    file.write_text("\n".join(named) + "\n", encoding="utf-8")
    return f"@{file}"
