"""Arrays from MATLAB's .mat files."""

import io
import math
import struct
import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.io import matlab

from symfilt.errors import InputError
from symfilt.io.arrays import array_table, columns_table, damage_reported
from symfilt.io.grids import (
    MAX_CELLS,
    Table,
    folded,
    listed,
    position_of,
    quoted,
    require_size,
)

_NUMERIC = ("double", "single", "int", "uint", "logical", "sparse")

# Type codes of the MAT format: a compressed variable, and the parts of a numeric one.
_COMPRESSED = 15
_PART_TYPES = (1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16)


@dataclass(frozen=True)
class _Variable:
    name: str
    shape: tuple[int, ...]
    kind: str
    file: io.BytesIO

    def load(self) -> NDArray[Any]:
        require_size(0, math.prod(self.shape))
        with damage_reported(".mat"):
            if matlab.matfile_version(self.file)[0] == 1:
                _require_known_types(self.file.getvalue())
            value = matlab.loadmat(self.file, variable_names=[self.name])[self.name]
            if not sparse.issparse(value):
                return np.asarray(value)
            (value := value.tocsc()).check_format()
            return np.asarray(value.toarray())


def _require_known_types(file: bytes) -> None:
    """SciPy's reader crashes the process on a part of unknown type. The file has one variable."""
    tag, element = struct.Struct("<2I" if file[126:128] == b"IM" else ">2I"), file[128:]
    if tag.unpack_from(element)[0] == _COMPRESSED:
        element = zlib.decompressobj().decompress(element[8:], 32 * MAX_CELLS)
    start = tag.size
    while start + tag.size <= len(element):
        kind, size = tag.unpack_from(element, start)
        if kind & 0xFFFF not in _PART_TYPES:
            raise ValueError(f"it has a part of type {kind & 0xFFFF}")
        # A small part keeps its size in the upper half of the type, and its data in the tag.
        start += tag.size + (0 if kind >> 16 else size + -size % 8)


def _variables(data: bytes) -> list[_Variable]:
    if data.startswith(b"MATLAB 7."):
        raise InputError("it is a MATLAB v7.3 file, which is HDF5; save it again with save -v7")
    if data.startswith(b"#"):
        raise InputError("it is in Octave's text format; save it again with save -v7")
    found = []
    with damage_reported(".mat"):
        files = [io.BytesIO(data)]
        if matlab.matfile_version(files[0])[0] == 1:
            files = [file for _, file in matlab.varmats_from_mat(files[0])]
        for file in files:
            # SciPy cannot list a table, string or datetime, so each variable is listed by itself.
            with suppress(TypeError):
                for name, shape, kind in matlab.whosmat(file):
                    found.append(_Variable(name, shape, kind, file))
    return [each for each in found if not each.name.startswith("__")]


def _named(variables: Sequence[_Variable], name: str) -> _Variable:
    found = variables[position_of(name, [each.name for each in variables], "variable")]
    if not found.kind.startswith(_NUMERIC):
        raise InputError(f"{quoted(found.name)} is a {found.kind}, and not an array of numbers")
    return found


def _chosen(variables: Sequence[_Variable], name: str | None) -> _Variable:
    numeric = [each for each in variables if each.kind.startswith(_NUMERIC)]
    if name is not None and variables:
        return _named(variables, name)
    if not numeric:
        raise InputError("it holds no array of numbers; a struct, cell or table is not read")
    if len(numeric) > 1:
        raise InputError(
            f"it holds {listed(each.name for each in numeric)}; choose one, with --variable for "
            "the data or the key variable for a matrix"
        )
    return numeric[0]


def mat_array(data: bytes, variable: str | None, preferred: str) -> NDArray[Any]:
    """The variable asked for, or the preferred one, or the only one."""
    variables = _variables(data)
    if variable is None and any(each.name == preferred for each in variables):
        variable = preferred
    return _chosen(variables, variable).load()


def mat_table(
    data: bytes, variable: str | None, names: Sequence[str], keeps: Callable[[str], bool] | None
) -> Table:
    """The vectors with these names and others that it `keeps`, or else one matrix."""
    variables = _variables(data)
    known = [each.name for each in variables]
    if variable is not None or not set(map(folded, names)) & set(map(folded, known)):
        array = _chosen(variables, variable).load()
        return array_table(array.T if array.ndim == 2 and len(array) == 1 else array)
    chosen = [_named(variables, name) for name in dict.fromkeys(names)]
    length = math.prod(chosen[0].shape)
    require_size(length, length * len(chosen))
    for each in chosen:
        if sorted(each.shape) != sorted((1, length)):
            raise InputError(
                f"variables that are named as columns must be vectors of one length, but "
                f"{', '.join(f'{one.name} has shape {one.shape}' for one in chosen[:12])}"
            )
    chosen += [
        each
        for each in variables
        if keeps and keeps(each.name) and each not in chosen and each.kind.startswith(_NUMERIC)
        if sorted(each.shape) == sorted((1, length))
    ]
    return columns_table([each.name for each in chosen], [each.load().ravel() for each in chosen])
