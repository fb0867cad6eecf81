"""Reading the solvers' arguments."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from symfilt.errors import InputError, ShapeError
from symfilt.riccati.equation import Equation
from symfilt.riccati.measures import symmetrised
from symfilt.riccati.results import Matrix


def equation(
    A: ArrayLike, B: ArrayLike, Q: ArrayLike, R: ArrayLike, S: ArrayLike | None
) -> Equation:
    A = square("A", A)
    B = _columns("B", B, len(A))
    n, m = B.shape
    S = np.zeros((n, m)) if S is None else _columns("S", S, n)
    if S.shape != B.shape:
        raise ShapeError(f"S must have shape {B.shape} to fit B, but has {S.shape}")
    return Equation(A, B, symmetric("Q", Q, n, "A"), symmetric("R", R, m, "B"), S)


def require_choice(name: str, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def square(name: str, value: ArrayLike) -> Matrix:
    matrix = _matrix(name, value)
    if matrix.shape[0] != matrix.shape[1]:
        raise ShapeError(f"{name} must be square, but has shape {matrix.shape}")
    return matrix


def symmetric(name: str, value: ArrayLike, size: int, fitting: str) -> Matrix:
    matrix = _matrix(name, value)
    if matrix.shape != (size, size):
        raise ShapeError(
            f"{name} must have shape {(size, size)} to fit {fitting}, but has {matrix.shape}"
        )
    if np.abs(matrix - matrix.T).max() > 1e-10 * np.abs(matrix).max():
        raise InputError(f"{name} must be symmetric")
    return symmetrised(matrix)


def _columns(name: str, value: ArrayLike, rows: int) -> Matrix:
    matrix = _matrix(name, value)
    if np.ndim(value) == 1 and rows > 1:
        matrix = matrix.T
    if len(matrix) != rows:
        raise ShapeError(f"{name} must have {rows} rows to fit A, but has shape {matrix.shape}")
    return matrix


def _matrix(name: str, value: ArrayLike) -> Matrix:
    try:
        given = np.atleast_2d(np.asarray(value))
        matrix = given.astype(np.float64, casting="unsafe" if given.dtype == "O" else "same_kind")
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} must hold real numbers, in rows of one length") from error
    if matrix.ndim > 2 or matrix.size == 0:
        raise ShapeError(f"{name} must be a matrix with entries, but has shape {matrix.shape}")
    if not np.isfinite(matrix).all():
        raise InputError(f"{name} must hold finite numbers")
    return matrix
