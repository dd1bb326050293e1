"""Opinions, epidemics and evolution on networks: every theory beside an exact simulation.

There is a function for each command of the ``hetpair`` tool, and a keyword for each option, with ``_`` for ``-``.

>>> import hetpair
>>> answer = hetpair.compare("ucm:n=1000,gamma=2.5", rule="reverse", runs=200, seed=7)
>>> answer["hpa"]["consensus_time"] > answer["hmf"]["consensus_time"]
True
"""

from ._answer import Answer
from ._commands import compare, cooperate, evolve, generate, info, models, predict, reproduce, scan, simulate, sweep
from ._errors import HetPairWarning, InputError, ToolError
from ._options import VERSION as __version__
from ._study import Study

__all__ = [
    "Answer", "HetPairWarning", "InputError", "Study", "ToolError", "__version__", "compare", "cooperate", "evolve",
    "generate", "info", "models", "predict", "reproduce", "scan", "simulate", "sweep",
]
