"""The time column. It is copied to the output; the model takes one step a row regardless."""

import re
import warnings
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symfilt.errors import InputError
from symfilt.io.grids import Column, Table, folded, quoted
from symfilt.io.numerals import is_numeral

# Earlier ones are preferred, since T may be a temperature.
TIME_NAMES = (
    *("timestamp", "datetime", "date", "time", "seconds", "minute", "hour", "day", "week"),
    *("month", "quarter", "year", "step", "index", "t", "k"),
)

_DAY_AND_MONTH = re.compile(r"(\d\d?)[./-](\d\d?)[./-](\d{4})(.*)")


def time_rank(name: str) -> int | None:
    """The place in TIME_NAMES, for a name that may have a unit, as in `Time (s)` or `time_s`."""
    bare = re.sub(r"\s*[(\[].*|_(?:[mun]?s|sec|min|h|utc)$", "", folded(name))
    return TIME_NAMES.index(bare) if bare in TIME_NAMES else None


def labels_of(column: Column) -> list[str]:
    """As the file has them, but with decimal points, and dates without a time that is all 0."""
    cells = (
        column.tolist() if isinstance(column, np.ndarray) and column.dtype.kind == "f" else column
    )
    labels = [cell.strip() if isinstance(cell, str) else _written(cell) for cell in cells]
    if all(label.endswith(" 00:00:00") or not label for label in labels):
        return [label[:-9] for label in labels]
    marked = [label for label in labels if "," in label]
    if not all(is_numeral(label, ",") and "." not in label for label in marked):
        return labels
    is_decimal = any(not is_numeral(label, ".") for label in marked)
    return [label.replace(",", ".") for label in labels] if is_decimal else labels


def _written(cell: object) -> str:
    return cell.decode("latin-1") if isinstance(cell, bytes) else str(cell).removesuffix(".0")


def instants(labels: Sequence[str]) -> NDArray[Any] | None:
    """As numbers or dates, if all can be read so, and in only one way."""
    with suppress(ValueError):
        numbers = np.array(labels, dtype=np.float64)
        return numbers if np.isfinite(numbers).all() else None
    readings = [[label.replace("/", "-") for label in labels] if "/" in labels[0] else labels]
    if _DAY_AND_MONTH.fullmatch(labels[0]):
        parts = [match.groups() for label in labels if (match := _DAY_AND_MONTH.fullmatch(label))]
        readings = [
            [f"{each[2]}-{each[month]:0>2}-{each[1 - month]:0>2}{each[3]}" for each in parts]
            for month in (0, 1)
        ]
    found = []
    for reading in readings:
        with suppress(ValueError, OverflowError), warnings.catch_warnings(action="ignore"):
            found.append(np.array(reading, dtype="datetime64[us]"))
    # Dates that run backwards on either reading must not pass for want of a choice.
    if found and all((steps_of(each) < 0).all() for each in found):
        del found[1:]
    is_clear = len(found) == 1 and len(found[0]) == len(labels) and not np.isnat(found[0]).any()
    return found[0] if is_clear else None


def steps_of(times: NDArray[Any] | None) -> NDArray[np.float64]:
    with np.errstate(over="ignore"):
        return np.zeros(0) if times is None else np.diff(times).astype(np.float64)


def check_times(
    table: Table, column: int, labels: Sequence[str], times: NDArray[Any] | None, notes: list[str]
) -> None:
    """Refuses rows that are not data or run backwards, and notes steps that are not equal."""
    if len(labels) > 2 and all(re.search(r"\d", label) for label in labels[1:-1][:100]):
        for row in (0, -1):
            if not re.search(r"\d", labels[row]):
                raise InputError(
                    f"{table.place(row, column)}: {quoted(labels[row])} is not a time like the "
                    "others; give it one, or delete the row if it holds units or totals"
                )
    if table.guessed_encoding and not all(map(str.isascii, labels)):
        notes.append(
            f"the times are read as {table.guessed_encoding}; save it as UTF-8 if they look wrong"
        )
    if (steps := steps_of(times)).size < 2:
        return
    if (steps <= 0).all() and steps.any():
        raise InputError(
            f"{table.title(column)} runs backwards, from {labels[0]} to {labels[-1]}; put the "
            "oldest row first, or name another column as time"
        )
    usual = np.quantile(steps, 0.5, method="lower")
    if (uneven := np.flatnonzero((steps < usual / 1.5) | (steps > usual * 1.5))).size:
        row = int(uneven[0]) + 1
        notes.append(
            f"{table.place(row, column)}: {labels[row]} follows {labels[row - 1]}, which is not "
            "the usual step. The model takes one step a row, so a time with no data needs a row"
        )
