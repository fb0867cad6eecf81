"""Estimates as a table and as JSON, in pieces so that a long series needs little memory."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from symfilt.io.model_files import FORMAT
from symfilt.numerics.validation import Array
from symfilt.run.models import ModelFile
from symfilt.run.series import Series

_VALUES_A_PIECE = 100_000

_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
# A semicolon too, since that is where some spreadsheets would split the line.
_NEEDS_QUOTES = re.compile(r'[",;]')


@dataclass(frozen=True, eq=False)
class Outcome:
    file: ModelFile
    series: Series
    is_smoothed: bool
    mean: Array
    std: Array
    loglik: float | None


def _cell(text: str) -> str:
    """A spreadsheet takes text that starts like a formula for one, unless a ' comes first."""
    if _NUMBER.fullmatch(text):
        return text
    text = _CONTROL.sub(" ", text).strip()
    if text.startswith(tuple("=+-@＝＋－＠")):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _pieces(outcome: Outcome) -> Iterator[slice]:
    count, n = outcome.mean.shape
    size = _VALUES_A_PIECE // n
    return (slice(start, start + size) for start in range(0, count, size))


def _columns(values: Array) -> list[Iterator[str]]:
    return [map(repr, column) for column in values.T.tolist()]


def as_table(outcome: Outcome, separator: str, advance: Callable[[float], None]) -> Iterator[str]:
    series = outcome.series
    names = [name + ending for name in outcome.file.states for ending in ("", "_std")]
    time_name = series.time_name
    while time_name in names:
        time_name += "_"
    yield separator.join(map(_cell, [time_name, *names])) + "\n"
    for rows in _pieces(outcome):
        advance(rows.start / len(outcome.mean))
        values = np.stack([outcome.mean[rows], outcome.std[rows]], axis=2).reshape(-1, len(names))
        times = map(str, range(len(outcome.mean))[rows])
        if series.labels is not None:
            times = map(_cell, series.labels[rows])
        yield "\n".join(map(separator.join, zip(times, *_columns(values), strict=True))) + "\n"


def as_json(
    outcome: Outcome, notes: Sequence[str], advance: Callable[[float], None]
) -> Iterator[str]:
    """A number that is not finite is null."""
    loglik = outcome.loglik
    heading = {
        "format": FORMAT,
        "kind": outcome.file.kind,
        "smoothed": outcome.is_smoothed,
        "loglik": loglik if loglik is not None and np.isfinite(loglik) else None,
        "warnings": notes,
        "states": outcome.file.states,
        "time": outcome.series.labels,
    }
    yield json.dumps(heading, allow_nan=False).removesuffix("}")
    for half, (key, values) in enumerate({"mean": outcome.mean, "std": outcome.std}.items()):
        yield f',\n "{key}": ['
        for rows in _pieces(outcome):
            advance((half + rows.start / len(values)) / 2)
            # As json.dumps would, in a fraction of its time.
            columns = _columns(np.where(np.isfinite(values[rows]), values[rows], np.nan))
            text = "], [".join(map(", ".join, zip(*columns, strict=True)))
            yield ", " * (rows.start > 0) + f"[{text.replace('nan', 'null')}]"
        yield "]"
    yield "}\n"
