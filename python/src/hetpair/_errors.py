"""What the package raises and warns of."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class InputError(ValueError):
    """A network or an option cannot be used. The message names the cause, the place and the fix."""


class ToolError(RuntimeError):
    """The work failed, and not because of its input."""


class HetPairWarning(UserWarning):
    """Something was cleaned, assumed or left out, or a number needs care."""


def warn(notes: Iterable[str]) -> None:
    """Warns of each note, at the line from which the package was called."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for note in notes:
        warnings.warn(note, HetPairWarning, stacklevel=level)
