"""Runs the tool as a child process, shows its progress, and stops it on an interrupt."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import IO, NamedTuple

from ._errors import InputError, ToolError, warn

FOLDER = Path(__file__).with_name("tool")
_BAD_INPUT = 2
_SECONDS_TO_STOP = 2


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
    """Calls the tool. It reads the context as its PythonCall, and ends by itself if this process does."""
    live = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output, subprocess.Popen(
        [executable(), *arguments],
        stdin=subprocess.PIPE,
        stdout=output,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        env={**os.environ, "HETPAIR_PYTHON": json.dumps({**context, "live": live})},
        start_new_session=True,
    ) as process:
        assert process.stderr is not None
        try:
            notes, errors = _listen(process.stderr, live)
            code = process.wait()
        finally:
            _stop(process)
        output.seek(0)
        outcome = Outcome(output.read(), notes)
    if code == _BAD_INPUT:
        raise InputError(" ".join(errors))
    # A sweep in which a task failed says so in its notes, and is no error of the call.
    if code != 0 and (errors or not outcome.output):
        warn(notes)
        raise ToolError(" ".join(errors) or f"The tool ended with code {code}. It may have run out of memory.")
    return outcome


def _listen(messages: IO[str], live: bool) -> tuple[list[str], list[str]]:
    notes, errors, width = [], [], 0
    try:
        for line in messages:
            kind, _, text = line.rstrip("\n").partition(": ")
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
    return notes, errors


def _stop(process: "subprocess.Popen[str]") -> None:
    """Lets a tool that still runs finish the file in hand, and then ends it."""
    try:
        process.terminate()
        process.wait(_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
