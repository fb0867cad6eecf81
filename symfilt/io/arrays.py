"""Arrays as tables, and from NumPy's .npy files. Nothing is ever unpickled."""

import io
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from numpy.lib import format as npy
from numpy.typing import NDArray

from symfilt.errors import InputError
from symfilt.io.grids import Column, Table, require_size


@contextmanager
def damage_reported(kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    # The readers raise errors of many types on a file that is cut short.
    except Exception as error:
        raise InputError(f"it is a damaged {kind} file ({error})") from error


def npy_array(data: bytes) -> NDArray[Any]:
    with damage_reported(".npy"):
        stream = io.BytesIO(data)
        is_first = npy.read_magic(stream) == (1, 0)
        header = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
        shape, _, dtype = header(stream)
        if dtype.hasobject:
            raise InputError("it holds pickled objects, which are never loaded; save plain floats")
        require_size(0, math.prod(shape) * len(dtype.names or [0]))
        if math.prod(shape) * dtype.itemsize > len(data):
            raise ValueError("it is cut short")
        return npy.read_array(io.BytesIO(data), allow_pickle=False)


def array_table(array: NDArray[Any]) -> Table:
    """One row a time. The fields of a structured array are named columns."""
    names = array.dtype.names or ()
    if names and array.ndim == 1 and all(array[name].ndim == 1 for name in names):
        return columns_table(names, [array[name] for name in names])
    if names or array.ndim not in (1, 2):
        raise InputError(f"the data must have one row a time, but have shape {array.shape}")
    if array.ndim == 2 and array.shape[1] > 100_000:
        raise InputError(f"the data must have one row a time, but have {array.shape[1]} columns")
    return columns_table((), list(array.T) if array.ndim == 2 else [array])


def columns_table(names: Sequence[str], arrays: Sequence[NDArray[Any]]) -> Table:
    if not arrays or not arrays[0].size:
        raise InputError("it has no rows of numbers")
    require_size(len(arrays[0]), len(arrays[0]) * len(arrays))
    columns: dict[int, Column] = dict(enumerate(arrays))
    return Table(names, columns, range(1, len(arrays[0]) + 1))
