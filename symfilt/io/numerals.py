"""Numbers as people write them, with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from symfilt.errors import InputError
from symfilt.io.grids import MISSING, Cell, Column, Table, quoted

MARKS = {"point": ".", "comma": ","}

# Later cells that disagree with this many are refused as not being numbers.
_WITNESSES = 100_000

_PLAIN = str.maketrans("−–－．’\u00a0\u202f\u2009", "---.'   ")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_WHOLE = re.compile(r"[-+]?\d{1,3}")


def _numeral(mark: str, other: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{other} ']\d{{3}})+"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?")


_NUMERALS = {".": _numeral(".", ","), ",": _numeral(",", ".")}
_TO_PYTHON = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}


def is_numeral(text: str, mark: str) -> bool:
    return bool(_NUMERALS[mark].fullmatch(text.translate(_PLAIN).strip()))


def _texts(column: Column) -> Iterator[tuple[int, str]]:
    if not isinstance(column, np.ndarray):
        for row, cell in enumerate(islice(column, _WITNESSES)):
            if isinstance(cell, str):
                yield row, cell.translate(_PLAIN).strip()


def _ambiguous(place: str, text: str) -> InputError:
    small, large = text.replace(",", "."), re.sub("[.,]", "", text)
    return InputError(
        f"{place}: {quoted(text)} may mean {small} or {large}; say whether the decimal mark is "
        "a point or a comma, with --decimal for the data or the key decimal for a matrix"
    )


def _decimal_mark(table: Table, columns: Sequence[int], notes: list[str]) -> str:
    """From the first number that can be read in only one way, or else from the separator."""
    doubt, has_whole = None, False
    for j in columns:
        for row, text in _texts(table.columns[j]):
            if _EITHER.fullmatch(text):
                doubt = doubt or (table.place(row, j), text)
            elif _WHOLE.fullmatch(text):
                has_whole = True
            elif len(marks := [mark for mark in ".," if is_numeral(text, mark)]) == 1:
                return marks[0]
    usual = "," if table.separator == ";" else "."
    if doubt is None or (table.separator in (",", " ") and "." in doubt[1]):
        return usual
    place, text = doubt
    # 987 beside 1.002 is how thousands look, and not how three decimals do.
    if usual not in text or has_whole:
        raise _ambiguous(place, text)
    notes.append(f"{place}: {quoted(text)} is read as {text.replace(',', '.')}, not as thousands")
    return usual


class _AmbiguousError(ValueError):
    pass


def _number(cell: Cell, mark: str, is_stated: bool) -> float:
    if not isinstance(cell, str):
        return float(cell)
    other = "," if mark == "." else "."
    if other not in cell and "_" not in cell:
        try:
            return float(cell.replace(",", "."))
        except ValueError:
            pass
    text = cell.translate(_PLAIN).strip()
    if text.lower() in MISSING:
        return math.nan
    if not _NUMERALS[mark].fullmatch(text):
        raise ValueError(text)
    if other in text and not is_stated and _EITHER.fullmatch(text):
        raise _AmbiguousError(text)
    return float(text.translate(_TO_PYTHON[mark]))


def _parsed(table: Table, j: int, mark: str, is_stated: bool) -> Iterator[float]:
    for row, cell in enumerate(table.columns[j]):
        try:
            yield _number(cell, mark, is_stated)
        except _AmbiguousError as error:
            raise _ambiguous(table.place(row, j), str(error)) from None
        except (ValueError, OverflowError):
            why = _fault(str(cell), mark, row)
            raise InputError(f"{table.place(row, j)}: {quoted(cell)} {why}") from None


def _fault(text: str, mark: str, row: int) -> str:
    if is_numeral(text, ".") or is_numeral(text, ","):
        name = "point" if mark == "." else "comma"
        return f"is not a number with a decimal {name}, which this file is taken to use"
    if text.startswith("="):
        return "is a formula with no saved value; open the file in a spreadsheet and save it"
    units = "; delete a row of units" if row == 0 and not re.search(r"\d", text) else ""
    return f"is not a number like -12{mark}5, nor empty or NA for a missing one{units}"


def numbers_in(
    table: Table, columns: Sequence[int], decimal: str | None, notes: list[str]
) -> NDArray[np.float64]:
    """These columns side by side, with NaN for a missing value. `decimal` is a key of MARKS."""
    mark = MARKS[decimal] if decimal else _decimal_mark(table, columns, notes)
    values = np.empty((len(table.rows), len(columns)))
    for i, j in enumerate(columns):
        if not isinstance(column := table.columns[j], np.ndarray):
            column = np.fromiter(_parsed(table, j, mark, decimal is not None), np.float64)
        elif column.dtype.kind not in "biuf":
            raise InputError(f"{table.title(j)} holds {column.dtype}, and not real numbers")
        values[:, i] = column
        if (infinite := np.flatnonzero(np.isinf(values[:, i]))).size:
            row = int(infinite[0])
            raise InputError(
                f"{table.place(row, j)}: {quoted(table.columns[j][row])} is not a finite number"
            )
    return values
