"""What a paper's experiments return, and how their figures are drawn."""

import io
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from symfilt.io.text import write_bytes

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Table:
    """Each row maps a column's name to text, a number, a truth value, a list or None."""

    title: str
    rows: Sequence[Mapping[str, Any]]
    note: str = ""

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(column for row in self.rows for column in row))


@dataclass(frozen=True)
class Report:
    """`results` is what `--json` prints. Left out, it is every row, with its table's title."""

    tables: Sequence[Table]
    figures: Sequence[Path] = ()
    results: Sequence[Mapping[str, Any]] | None = None

    def as_json(self) -> dict[str, Any]:
        results = self.results
        if results is None:
            results = [{"table": table.title, **row} for table in self.tables for row in table.rows]
        return {"format": 1, "results": plain_data(results)}


def plain_data(value: Any) -> Any:
    """NumPy's values as Python's. A number that is not finite becomes None, as JSON has none."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: plain_data(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [plain_data(entry) for entry in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


@contextmanager
def drawing(path: Path, size: tuple[float, float] = (9, 5)) -> Iterator["Figure"]:
    """A figure, in inches, saved as PNG on leaving. It needs no display and no pyplot state."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    figure = Figure(figsize=size, layout="constrained")
    FigureCanvasAgg(figure)
    yield figure
    picture = io.BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower() or "png", dpi=130)
    write_bytes(path, picture.getvalue())
