"""Calls the tool, shows its progress, and turns its messages into warnings and exceptions."""

import json
import os
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import IO, NamedTuple

from . import _worker
from ._errors import InputError, ToolError, warn

FOLDER = Path(__file__).with_name("tool")
_BAD_INPUT = 2


class Outcome(NamedTuple):
    output: str
    notes: list[str]


def executable() -> str:
    """The tool in the wheel, or the one that HETPAIR_TOOL names."""
    path = os.environ.get("HETPAIR_TOOL") or str(FOLDER / ("hetpair.exe" if os.name == "nt" else "hetpair"))
    if not os.path.isfile(path):
        raise ToolError(f"The tool '{path}' is missing. Install the package with pip, or set HETPAIR_TOOL to the tool.")
    return path


def run(arguments: Sequence[str], **context: str | None) -> Outcome:
    """Calls the tool, which reads the context as part of its PythonCall."""
    live = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    with tempfile.TemporaryDirectory(prefix="hetpair-") as folder:
        output = Path(folder, "output")
        call = {**context, "arguments": arguments, "folder": _working_folder(), "output": str(output), "live": live}
        code, notes, errors = _send(json.dumps(call, ensure_ascii=False), live)
        outcome = Outcome(output.read_text("utf-8") if output.exists() else "", notes)
    if code == _BAD_INPUT:
        raise InputError(" ".join(errors))
    # A sweep in which a task failed says so in its notes, and is no error of the call.
    if code != 0 and (errors or not outcome.output):
        warn(notes)
        raise ToolError(" ".join(errors) or f"The tool ended with code {code}. It may have run out of memory.")
    return outcome


def _working_folder() -> str:
    try:
        return os.getcwd().encode().decode()
    except UnicodeEncodeError:
        raise InputError("The working folder's name is not valid UTF-8. Go to another with os.chdir.") from None
    except FileNotFoundError:
        raise InputError("The working folder has been removed. Go to another with os.chdir.") from None


def _send(call: str, live: bool) -> tuple[int, list[str], list[str]]:
    """The exit code, the notes and the errors of a call."""
    # A worker may have ended in good order just before the call reached it. Then a new one takes the call.
    while True:
        with _worker.borrow(executable()) as worker:
            worker.send(call)
            code, notes, errors = _listen(worker.messages, live)
            if code is not None:
                worker.has_answered = True
                return code, notes, errors
            if worker.process.wait() != 0 or not worker.has_answered:
                return worker.process.returncode or 1, notes, errors


def _listen(messages: IO[str], live: bool) -> tuple[int | None, list[str], list[str]]:
    notes: list[str] = []
    errors: list[str] = []
    width = 0
    try:
        for line in messages:
            kind, _, text = line.rstrip("\n").partition(": ")
            if kind == "exit":
                return int(text), notes, errors
            if kind == "progress" and live:
                print("\r" + text.ljust(width), end="", file=sys.stderr, flush=True)
                width = max(width, len(text))
            elif kind == "progress":
                print(f"hetpair: {text}", file=sys.stderr, flush=True)
            elif kind == "note":
                notes.append(text)
            else:
                errors.append(text if kind == "error" else line.strip())
    finally:
        if width:
            print("\r" + " " * width + "\r", end="", file=sys.stderr, flush=True)
    return None, notes, errors
