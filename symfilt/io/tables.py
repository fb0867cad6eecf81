"""Tables and matrices from a file of any kind, which is told by its content."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symfilt.errors import InputError
from symfilt.io.arrays import array_table, npy_array
from symfilt.io.delimited import text_grid
from symfilt.io.grids import Table, tabulate
from symfilt.io.matlab import mat_array, mat_table
from symfilt.io.model_files import within
from symfilt.io.numerals import numbers_in
from symfilt.io.workbooks import sheet_grid

MAX_BYTES = 256 << 20

_KINDS = {
    b"PK\3\4": "xlsx",
    b"\x93NUMPY": "npy",
    b"MATLAB 5.0 MAT": "mat",
    b"MATLAB 7.3 MAT": "mat",
}
_REFUSED = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or has a password; save it as plain .xlsx or CSV",
    b"\x89HDF": "an HDF5 file; save it as CSV, .npy, or .mat with save -v7",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"PAR1\x15": "a Parquet file; save it as CSV",
    b"%PDF-": "a PDF file; save the table as CSV",
    **dict.fromkeys(
        (b"\x80\2", b"\x80\3", b"\x80\4", b"\x80\5"),
        "a pickle, which is never loaded; save it as CSV or .npy",
    ),
}


@dataclass(frozen=True)
class Source:
    """A file, and the choices that it may leave open."""

    file: Path
    sheet: str | None = None
    variable: str | None = None
    decimal: str | None = None


def _contents(source: Source) -> tuple[str, bytes]:
    path = source.file
    try:
        with path.open("rb") as stream:
            is_large = path.stat().st_size > MAX_BYTES
            data = b"" if is_large else stream.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from error
    with within(path):
        if is_large or len(data) > MAX_BYTES:
            raise InputError(f"it is larger than the limit of {MAX_BYTES >> 20} MiB")
        if not data:
            raise InputError("it is empty")
        for mark, what in _REFUSED.items():
            if data.startswith(mark):
                raise InputError(f"it is {what}")
        kind = next((kind for mark, kind in _KINDS.items() if data.startswith(mark)), "text")
        # MATLAB's version 4 has no mark, and its save -ascii writes a plain table.
        if path.suffix.lower() == ".mat" and (b"\0" in data[:128] or data.startswith(b"# Created")):
            kind = "mat"
        if source.sheet is not None and kind != "xlsx":
            raise InputError("a sheet was named, but this is not an .xlsx workbook")
        if source.variable is not None and kind != "mat":
            raise InputError("a variable was named, but this is not a .mat file")
    return kind, data


def read_table(
    source: Source,
    names: Sequence[str],
    keeps: Callable[[str], bool] | None,
    advance: Callable[[float], None],
) -> Table:
    """The table whose header has these names.

    Args:
        keeps: says of a column's name whether it is needed; None if all may be
        advance: is told the share of the file that has been read
    """
    kind, data = _contents(source)
    with within(source.file), warnings.catch_warnings(action="ignore"):
        if kind == "npy":
            return array_table(npy_array(data))
        if kind == "mat":
            return mat_table(data, source.variable, names, keeps)
        if kind == "xlsx":
            return tabulate(sheet_grid(data, source.sheet, names, "", advance), names, keeps)
        return tabulate(text_grid(data, names, source.decimal, advance), names, keeps)


def read_matrix(source: Source, name: str, notes: list[str]) -> NDArray[Any]:
    """Numbers with no gaps. A sheet or variable called `name` is the default.

    A stack of matrices is counted along its first axis, as NumPy's are and MATLAB's are not.
    """
    kind, data = _contents(source)
    with within(source.file), warnings.catch_warnings(action="ignore"):
        if kind in ("npy", "mat"):
            array = npy_array(data) if kind == "npy" else mat_array(data, source.variable, name)
            if array.dtype.kind not in "biuf":
                raise InputError(f"it holds {array.dtype}, and not real numbers")
            return np.moveaxis(array, 2, 0) if kind == "mat" and array.ndim == 3 else array
        if kind == "xlsx":
            table = tabulate(sheet_grid(data, source.sheet, (), name, lambda share: None))
        else:
            table = tabulate(text_grid(data, (), source.decimal, lambda share: None))
        found: list[str] = []
        columns = list(table.columns)
        array = numbers_in(table, columns, source.decimal, found)
        notes += [f"{source.file}: {note}" for note in found]
        for row, column in np.argwhere(np.isnan(array))[:1]:
            raise InputError(f"{table.place(row, columns[column])}: a matrix has no empty entries")
        return array
