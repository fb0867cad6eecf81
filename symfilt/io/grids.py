"""Rows of cells as a file holds them, and the table among them."""

import difflib
import re
import unicodedata
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from numpy.typing import NDArray

from symfilt.errors import InputError

MAX_ROWS = 5_000_000
MAX_CELLS = 20_000_000

# The header is sought among this many rows.
HEAD = 200

MISSING = frozenset({"", "na", "n/a", "#n/a", "<na>", "nan", "null", "none"})

# A workbook's numbers are never text, so no decimal mark applies to them.
Cell = str | float
Row = tuple[int, Sequence[Cell]]
Column = Sequence[Cell] | NDArray[Any]

# Failed values too, so that one in the first row is refused and not taken for a header.
_FAILED = re.compile(r"(?i)\s*([-+]?inf(inity)?|#[a-z/0]+[!?]|[-?.]|[<>~] ?-?\d.*)\s*")
_FIGURE = re.compile(r"\s*[-+−(]?[.,]?\d")
_SUMMARY = re.compile(r"(?i)\s*(grand )?(totals?|sum|summe|gesamt|somme|mean|average):?\s*")


@dataclass(frozen=True)
class Grid:
    """Rows with their numbers, which count from 1. A sheet has no separator."""

    head: Sequence[Row]
    rest: Iterator[Row]
    separator: str | None = None
    guessed_encoding: str | None = None
    length: int = 0
    """About how many rows there are, if that is known before they are read."""


@dataclass(frozen=True)
class Table:
    """Columns by position. Without a header there are no `names`."""

    names: Sequence[str]
    columns: dict[int, Column]
    rows: Sequence[int]
    """The number of each row in the file."""
    separator: str | None = None
    empty: Sequence[int] = ()
    """The positions of the rows in which every cell is empty."""
    guessed_encoding: str | None = None

    def title(self, column: int) -> str:
        name = self.names[column] if column < len(self.names) else ""
        return f"column {quoted(name) if name else column + 1}"

    def place(self, row: int, column: int | None = None) -> str:
        where = _place(self.rows[row], self.separator)
        return where if column is None else f"{where}, {self.title(column)}"


def quoted(cell: object) -> str:
    text = str(cell)
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


def listed(names: Iterable[object]) -> str:
    shown = [quoted(name) for name in names]
    return ", ".join(shown[:12]) + (", ..." if len(shown) > 12 else "")


def folded(name: object) -> str:
    """Without what people do not see as a difference, nor the # that NumPy puts before a header."""
    words = unicodedata.normalize("NFKC", str(name)).replace("\ufeff", "").casefold().split()
    return " ".join(words).removeprefix("# ")


def position_of(name: str, names: Sequence[str], what: str) -> int:
    """Case and spaces count only between names that differ in nothing else."""
    found = [i for i, each in enumerate(names) if folded(each) == folded(name)]
    if len(found) > 1:
        found = [i for i in found if names[i] == name] or found
    if len(found) > 1:
        numbers = " and ".join(str(i + 1) for i in found[:5])
        raise InputError(f"{what}s {numbers} are each called {quoted(name)}; rename all but one")
    if not found:
        close = difflib.get_close_matches(name, names, n=1)
        hint = f"did you mean {quoted(close[0])}?" if close else f"there are {listed(names)}"
        raise InputError(f"no {what} is called {quoted(name)}; {hint}")
    return found[0]


def require_size(rows: int, cells: int = 0) -> None:
    if rows > MAX_ROWS:
        raise InputError(f"it has more than the limit of {MAX_ROWS:,} rows; split it")
    if cells > MAX_CELLS:
        raise InputError(f"it has more than the limit of {MAX_CELLS:,} values to read; split it")


def _is_value(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return True
    return bool(_FIGURE.match(cell) or _FAILED.fullmatch(cell) or folded(cell) in MISSING - {""})


def is_data(cells: Sequence[Cell]) -> bool:
    """Whether a cell is a number, a date or the mark of a missing value, in no comment."""
    if cells and str(cells[0]).startswith(("#", "%")) and not _is_value(cells[0]):
        return False
    return any(map(_is_value, cells))


def _width(cells: Sequence[Cell]) -> int:
    """Up to the last cell that is not empty."""
    width = len(cells)
    while width and isinstance(cell := cells[width - 1], str) and not cell.strip():
        width -= 1
    return width


def _place(number: int, separator: str | None) -> str:
    return f"{'row' if separator is None else 'line'} {number}"


def named_header(head: Sequence[Row], names: Sequence[str]) -> int | None:
    """The row with the most of these names. A title may repeat one, so the last before the data."""
    wanted, best, most = set(map(folded, names)), None, 1
    for i, (_, cells) in enumerate(head if wanted else ()):
        if best is not None and most == len(wanted) and is_data(cells):
            break
        if (count := len(wanted.intersection(map(folded, cells)))) >= most:
            best, most = i, count
    return best


def plain_header(head: Sequence[Row]) -> int | None:
    """The last row of text before the data."""
    header = None
    for i, (_, cells) in enumerate(head):
        if is_data(cells):
            break
        header = i if _width(cells) else header
    return header


def usual_length(head: Sequence[Row]) -> int:
    """Of the later half of the rows, which leaves out any title."""
    lengths = [len(cells) for _, cells in head if _width(cells)]
    return Counter(lengths[len(lengths) // 2 :][::-1]).most_common(1)[0][0] if lengths else 0


def _layout(grid: Grid, wanted: Sequence[str]) -> tuple[list[str], int]:
    """The header's names, and where the data start in the head."""
    header = named_header(grid.head, wanted)
    is_named = header is not None
    if header is None and (header := plain_header(grid.head)) is None:
        return [], 0
    cells = grid.head[header][1]
    is_title = not is_named and _width(cells) == 1 and usual_length(grid.head) > 1
    return [] if is_title else [str(cell).strip() for cell in cells], header + 1


def tabulate(
    grid: Grid, wanted: Sequence[str] = (), keeps: Callable[[str], bool] | None = None
) -> Table:
    """The rows below the header that has the wanted names, in the columns whose name it `keeps`."""
    names, start = _layout(grid, wanted)
    is_sheet, body = grid.separator is None, grid.head[start:]
    if is_sheet:
        least, width = 0, max([len(names), *(len(cells) for _, cells in body)])
    elif names:
        least, width = _width(names), len(names)
    else:
        least = width = next((len(cells) for _, cells in body if _width(cells)), 0)
    kept = list(range(width))
    if keeps is not None and names:
        # The first may be the time, under any name.
        kept = [j for j, name in enumerate(names) if j == 0 or keeps(name)]
    require_size(0, (grid.length - start) * len(kept))
    columns: dict[int, list[Cell]] = {j: [] for j in kept}
    numbers, empty, padding = array("q"), [], [""] * width
    waiting: list[tuple[int, bool]] = []
    last: Sequence[Cell] = ()
    before_last, most = last, MAX_CELLS // max(len(kept), 1)
    for number, cells in chain(body, grid.rest):
        filled = _width(cells)
        if not filled:
            # Empty rows count only once a later row shows that the table goes on.
            if is_sheet or width == 1 or len(cells) > 1:
                waiting.append((number, is_sheet or list(cells) == [""] or len(cells) > 1))
            continue
        if len(cells) < least or (filled > width and not is_sheet):
            raise _ragged(number, cells, width, bool(names), grid.separator or "")
        for gap, has_cells in waiting:
            if has_cells and (numbers or names or not (is_sheet or start)):
                empty.append(len(numbers))
                numbers.append(gap)
                require_size(len(numbers), len(numbers) * len(kept))
                for column in columns.values():
                    column.append("")
            elif not has_cells and (numbers or names):
                raise InputError(
                    f"line {gap} is blank, which in a file of one column may be a missing value "
                    "or nothing; write NA there, or delete the line"
                )
        waiting.clear()
        before_last, last = last, cells if len(cells) >= width else [*cells, *padding]
        numbers.append(number)
        for j, column in columns.items():
            column.append(last[j])
        if len(numbers) > most:
            require_size(len(numbers), len(numbers) * len(kept))
    if not numbers:
        raise InputError("it has no rows of numbers")
    for cell, above in zip(last, before_last, strict=False):
        if _SUMMARY.fullmatch(str(cell)) and not _SUMMARY.fullmatch(str(above)):
            place = _place(numbers[-1], grid.separator)
            raise InputError(f"{place} is a summary, {quoted(cell)}, and not data; delete it")
    # A margin beside the table has neither a name nor a value.
    used = {j: each for j, each in columns.items() if any(names[j : j + 1]) or _width(each)}
    first, final = min(used, default=0), max(used, default=-1)
    first = first if is_sheet else 0
    inside: dict[int, Column] = {j: each for j, each in columns.items() if first <= j <= final}
    return Table(names, inside, numbers, grid.separator, empty, grid.guessed_encoding)


def _ragged(
    number: int, cells: Sequence[Cell], width: int, has_header: bool, separator: str
) -> InputError:
    cause = ""
    if len(cells) > width and separator == ",":
        cause = "; a number with a comma in it needs quotes, or semicolons between the cells"
    elif len(cells) < width:
        cause = "; a missing value needs a cell of its own, such as NA"
    return InputError(
        f"line {number} has {len(cells)} cell{'s' * (len(cells) != 1)}, but the "
        f"{'header' if has_header else 'first row'} has {width}: "
        f"{quoted(separator.join(map(str, cells[:60])))}{cause}"
    )
