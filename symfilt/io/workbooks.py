"""The sheets of an .xlsx workbook."""

import datetime
import io
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any

from symfilt.errors import InputError
from symfilt.io.grids import (
    HEAD,
    Cell,
    Grid,
    Row,
    is_data,
    listed,
    named_header,
    position_of,
    require_size,
)

MAX_UNPACKED = 256 << 20
# Strings and styles are held in memory whole, where sheets are read row by row.
MAX_SHARED = 64 << 20

_UNSAVED_FORMULA = re.compile(rb"(?:</f>|<f [^<>]*/>)\s*(?:<v\s*/>|<v></v>|</c>)")


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    # openpyxl lets through whatever its XML, zip and number parsers raise.
    except Exception as error:
        raise InputError(f"it is a damaged workbook ({error}); save it again as .xlsx") from error


def _inspect(data: bytes) -> bool:
    """Refuses what is no workbook or too large, and says if a formula may lack its value."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if not any(re.fullmatch(r"xl/workbook\w*\.xml", part.filename) for part in parts):
            raise InputError(
                "it is an archive such as .zip, .npz, .ods or .xlsb, and not an .xlsx workbook; "
                "save it as .xlsx, .csv or .npy"
            )
        sheets = [part for part in parts if part.filename.startswith("xl/worksheets/")]
        total = sum(part.file_size for part in parts if "/media/" not in part.filename)
        shared = total - sum(part.file_size for part in sheets)
        if total > MAX_UNPACKED or shared > MAX_SHARED:
            raise InputError(
                f"it unpacks to {total >> 20} MiB, but the limit is {MAX_UNPACKED >> 20} MiB, with "
                f"{MAX_SHARED >> 20} outside the sheets; save the sheet as CSV"
            )
        for part in sheets:
            with archive.open(part) as stream:
                if _UNSAVED_FORMULA.search(stream.read(part.file_size)):
                    return True
    return False


def _sheets(data: bytes, data_only: bool) -> list[Any]:
    try:
        from openpyxl import load_workbook
    except ImportError as error:
        raise InputError(
            "reading .xlsx needs openpyxl: pip install openpyxl, or save the sheet as CSV"
        ) from error
    book = load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)
    return list(book.worksheets)


def _cell(value: object) -> Cell:
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    return "" if value is None else str(value)


def _rows(sheet: Any, formulas: Any, advance: Callable[[float], None]) -> Iterator[Row]:
    """A formula with no saved value is given as its text, so that it is not taken for a gap."""
    # Some programs state the size wrongly, which would cut the sheet short.
    stated, cells = sheet.max_row or 1 << 20, 0
    sheet.reset_dimensions()
    rows = sheet.iter_rows(values_only=True)
    if formulas is not None:
        formulas.reset_dimensions()
        rows = (
            [
                text if cell.value is None and cell.data_type == "n" else cell.value
                for cell, text in zip(saved, written, strict=True)
            ]
            for saved, written in zip(sheet.rows, formulas.values, strict=True)
        )
    with _damage_reported():
        for number, values in enumerate(rows, 1):
            require_size(number, cells := cells + len(values))
            if not number % 2048:
                advance(min(number / stated, 1))
            row = [_cell(value) for value in values]
            while row and row[-1] == "":
                row.pop()
            yield number, row


def sheet_grid(
    data: bytes,
    sheet: str | None,
    names: Sequence[str],
    preferred: str,
    advance: Callable[[float], None],
) -> Grid:
    """Of the sheet asked for, or the preferred one, or the only one with the names or with data."""
    with _damage_reported():
        has_unsaved = _inspect(data)
        sheets = _sheets(data, data_only=True)
        formulas = _sheets(data, data_only=False) if has_unsaved else [None] * len(sheets)
        titles = [str(each.title) for each in sheets]
        if sheet is None and preferred in titles:
            sheet = preferred
        grids = {}
        for i in range(len(sheets)) if sheet is None else [position_of(sheet, titles, "sheet")]:
            rows = _rows(sheets[i], formulas[i], advance)
            grids[titles[i]] = Grid(list(islice(rows, HEAD)), rows)
    filled = [title for title, grid in grids.items() if any(is_data(row) for _, row in grid.head)]
    named = [title for title in filled if named_header(grids[title].head, names) is not None]
    if len(found := named or filled) > 1:
        raise InputError(
            f"the sheets {listed(found)} all hold numbers; choose one, with --sheet for the data "
            "or the key sheet for a matrix"
        )
    if not found:
        raise InputError("it has no rows of numbers")
    return grids[found[0]]
