"""What a sweep left in its folder."""

import html
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._answer import image
from ._errors import InputError


@dataclass(frozen=True)
class Study:
    """A study's folder, and a sentence on where it stands."""

    folder: Path | None
    summary: str

    def table(self) -> Any:
        """The finished tasks as a pandas DataFrame."""
        import pandas

        if self.folder is None or not (self.folder / "results.csv").is_file():
            raise InputError("The study has no table yet. Run it, or merge what has finished with merge=True.")
        return pandas.read_csv(self.folder / "results.csv", float_precision="round_trip")

    def _repr_html_(self) -> str:
        figure = self.folder and self.folder / "results.png"
        return f"<p>{html.escape(self.summary)}</p>" + (image(figure) if figure and figure.is_file() else "")
