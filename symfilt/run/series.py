"""The measurements, known inputs and times in a data file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symfilt.errors import InputError
from symfilt.io.grids import Column, Table, folded, position_of
from symfilt.io.model_files import within
from symfilt.io.numerals import numbers_in
from symfilt.io.tables import Source, read_table
from symfilt.numerics.validation import Array
from symfilt.run.models import Reference, Selection
from symfilt.run.times import check_times, instants, labels_of, steps_of, time_rank

# A column is judged to be the time from this many rows.
_SAMPLE = 1000


@dataclass(frozen=True, eq=False)
class Series:
    """Without a time column there are no `labels`. `times` has them as numbers or dates."""

    y: Array
    u: Array | None
    time_name: str = "k"
    labels: Sequence[str] | None = None
    times: NDArray[Any] | None = None


def _name(table: Table, column: int) -> str:
    return "".join(table.names[column : column + 1])


def _position(table: Table, reference: Reference) -> int:
    if isinstance(reference, str):
        return position_of(reference, table.names, "column")
    if reference - 1 not in table.columns:
        raise InputError(f"column {reference} is wanted, but it is empty or beyond the last one")
    return reference - 1


def _steps(column: Column) -> Array:
    return steps_of(instants(labels_of(column[:_SAMPLE])))


def _counts_evenly(column: Column) -> bool:
    steps = _steps(column)
    return len(steps) > 2 and steps[0] > 0 and bool(np.allclose(steps, steps[0], 1e-3, 0))


def _guessed_time(table: Table, free: Sequence[int], is_open: bool) -> int | None:
    """By its name. If the other columns are not listed, a first one that rises will do too."""
    ranked = [(rank, j) for j in free if (rank := time_rank(_name(table, j))) is not None]
    if ranked:
        return min(ranked)[1]
    first = min(table.columns)
    if first not in free or len(table.columns) == 1:
        return None
    steps = _steps(table.columns[first])
    rises = len(steps) > 1 and bool((steps > 0).all())
    return first if rises and (is_open or _counts_evenly(table.columns[first])) else None


def _without_names(table: Table, selection: Selection) -> Selection:
    """Names say nothing of a file with no header, which must then hold just what is needed."""
    if table.names:
        return selection
    if any(isinstance(each, str) for each in selection.inputs):
        raise InputError(
            "it has no header, but the model file names its columns; add a header, or give "
            "their numbers, counting from 1"
        )
    is_named = any(isinstance(each, str) for each in selection.columns)
    time = None if isinstance(selection.time, str) else selection.time
    return replace(selection, columns=() if is_named else selection.columns, time=time)


def _remaining(table: Table, free: Sequence[int], count: int, time: int | None) -> list[int]:
    left = [j for j in free if j != time]
    if len(left) == count:
        return left
    beside = "" if time is None else f" beside {table.title(time)}, which looks like the time"
    turned = ", or transpose it to one row a time" if len(table.rows) == count > 1 else ""
    how = "" if table.names else " by number, since the file has no header"
    raise InputError(
        f"the model has {count} measurement{'s' * (count != 1)}, but the file has {len(left)} "
        f"column{'s' * (len(left) != 1)}{beside}; list those to read in the model file's "
        f"columns{how}{turned}"
    )


def _positions(
    table: Table, selection: Selection, notes: list[str]
) -> tuple[list[int], list[int], int | None]:
    """Of the measurements, the inputs and the time."""
    measured = [_position(table, each) for each in selection.columns]
    inputs = [_position(table, each) for each in selection.inputs]
    free = [j for j in table.columns if j not in {*measured, *inputs}]
    if selection.time is None:
        time = _guessed_time(table, free, is_open=not measured)
    else:
        time = _position(table, selection.time)
    if not measured:
        measured = _remaining(table, free, selection.count, time)
        # What is taken for the header of a single column may be a spoilt first value.
        is_plain = not table.names or (table.rows[0] == 2 and table.names[0].isidentifier())
        if len(table.columns) > 1 or not is_plain:
            titles = ", ".join(table.title(j) for j in measured[:12])
            notes.append(
                f"the measurements are taken to be {titles}{', ...' * (len(measured) > 12)}"
            )
    for i, j in enumerate(measured):
        if j == time or j in measured[:i] or j in inputs:
            raise InputError(f"{table.title(j)} is used twice among columns, inputs and time")
        is_named = bool(selection.columns) and isinstance(selection.columns[i], str)
        is_clock = len(table.columns) > 1 and _counts_evenly(table.columns[j])
        # Beside a time column, T and k are something else.
        name = _name(table, j)
        is_called_time = time_rank(name) is not None and (time is None or len(name) > 1)
        if not is_named and (is_clock or is_called_time):
            raise InputError(
                f"{table.title(j)} looks like the time, and would be read as a measurement. "
                "Columns count from 1. If it is a measurement, list it in columns by its name in "
                "a header"
            )
    return measured, inputs, time


def _without_empty_rows(table: Table) -> Table:
    empty = set(table.empty)
    kept = [row for row in range(len(table.rows)) if row not in empty]
    columns: dict[int, Column] = {
        j: [column[row] for row in kept] for j, column in table.columns.items()
    }
    return replace(table, columns=columns, rows=[table.rows[row] for row in kept], empty=())


def _series(table: Table, selection: Selection, decimal: str | None, notes: list[str]) -> Series:
    filled = _without_empty_rows(table) if table.empty else table
    measured, inputs, time = _positions(filled, _without_names(table, selection), notes)
    # A real time with no measurement would still have its other cells.
    if table.empty and len(measured) >= max(len(table.columns), sum(map(bool, table.names))):
        notes.append(f"{table.place(table.empty[0])} is empty, and is read as missing values")
    else:
        table = filled
    first = [str(column[0]).strip() for column in table.columns.values()]
    if not table.names and table.separator and first[1:] and first == [*map(str, table.columns)]:
        notes.append(f"{table.place(0)} is read as data; delete it if it numbers the columns")
    values = numbers_in(table, [*measured, *inputs], decimal, notes)
    y, u = values[:, : len(measured)], values[:, len(measured) :]
    for row, i in np.argwhere(np.isnan(u))[:1]:
        raise InputError(f"{table.place(row, inputs[i])}: a known input cannot be missing")
    unseen = np.flatnonzero(np.isnan(y).all(axis=0))
    notes += [f"{table.title(measured[i])} has no values" for i in unseen]
    series = Series(y, u if inputs else None)
    if time is None:
        return series
    labels = labels_of(table.columns[time])
    times = instants(labels)
    check_times(table, time, labels, times, notes)
    name = _name(table, time).removeprefix("# ") or "time"
    if table.names and isinstance(selection.time, str):
        name = selection.time
    return replace(series, time_name=name, labels=labels, times=times)


def read_series(
    source: Source, selection: Selection, notes: list[str], advance: Callable[[float], None]
) -> Series:
    references = [*selection.columns, *selection.inputs]
    references += [] if selection.time is None else [selection.time]
    names = [each for each in references if isinstance(each, str)]
    wanted = set(map(folded, names))

    def keeps(name: str) -> bool:
        return folded(name) in wanted or time_rank(name) is not None

    is_all_named = bool(selection.columns) and len(names) == len(references)
    table = read_table(source, names, keeps if is_all_named else None, advance)
    found: list[str] = []
    with within(source.file):
        series = _series(table, selection, source.decimal, found)
    notes += [f"{source.file}: {note}" for note in found]
    return series
