"""The helpers that emitted NumPy code calls. A module gets a copy of those that it needs."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import cho_factor
from scipy.linalg.lapack import dgetrf

_Matrix = NDArray[np.float64]


def _real(name: str, value: ArrayLike) -> _Matrix:
    try:
        given = np.asarray(value)
        array = given.astype(np.float64, casting="unsafe" if given.dtype == "O" else "same_kind")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers, in rows of one length") from error
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must hold finite numbers")
    return array


def _scalar(name: str, value: ArrayLike) -> float:
    array = _real(name, value)
    if array.size != 1:
        raise ValueError(f"{name} must be one number, but has shape {array.shape}")
    return array.item()


def _matrix(name: str, value: ArrayLike, flat: tuple[int, int] | None = None) -> _Matrix:
    """`flat` is the shape that a number or a 1-D array takes, if the matrix is a vector."""
    array = _real(name, value)
    if array.size == 0 or array.ndim > 2 or (array.ndim < 2 and flat is None):
        raise ValueError(f"{name} must be a 2-D array with entries, but has shape {array.shape}")
    return array.reshape(flat) if flat and array.ndim < 2 else array


def _size(name: str, value: float) -> int:
    if not (value >= 1 and value % 1 == 0):
        raise ValueError(f"{name} must be a whole number of at least 1, but is {value:g}")
    return int(value)


def _require_shape(name: str, matrix: _Matrix, shape: tuple[int, int], rule: str) -> None:
    if matrix.shape != shape:
        raise ValueError(f"{name} must be {rule}: expected shape {shape}, found {matrix.shape}")


def _cholesky(name: str, matrix: _Matrix) -> tuple[_Matrix, bool]:
    try:
        factor, lower = cho_factor(matrix)
    except np.linalg.LinAlgError as error:
        raise np.linalg.LinAlgError(f"{name} is not positive definite") from error
    return factor, lower


def _lu(name: str, matrix: _Matrix) -> tuple[_Matrix, NDArray[np.int32]]:
    factors, pivots, zero_pivot = dgetrf(matrix)
    if zero_pivot:
        raise np.linalg.LinAlgError(f"{name} is singular")
    return factors, pivots
