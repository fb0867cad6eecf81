"""The helpers that emitted CVXPY code calls. A module gets a copy of those that it needs.

A value is a CVXPY expression, an array of floats, or an array of rationals. `one` is the number 1
in the arithmetic of the call: a rational if any input holds one, and otherwise 1.0.
"""

from fractions import Fraction
from typing import Any

import cvxpy as cp
import numpy as np
from cvxpy.atoms.affine.hstack import hstack
from cvxpy.atoms.affine.vstack import vstack

_Matrix = Any


def _is_rational(value: Any) -> bool:
    return hasattr(value, "denominator") and not isinstance(value, int | np.integer)


def _unit(*inputs: Any) -> Any:
    if not any(isinstance(value, cp.Expression) for value in inputs):
        for value in inputs:
            if not isinstance(value, np.ndarray) or value.dtype == object:
                for entry in filter(_is_rational, np.asarray(value, dtype=object).flat):
                    return entry * 0 + 1
    return 1.0


def _numbers(name: str, value: Any, one: Any) -> Any:
    if isinstance(value, cp.Expression):
        if value.is_complex():
            raise ValueError(f"{name} must be real")
        return value
    try:
        given = np.asarray(value)
        if _is_rational(one):
            # A float stands for the decimal that it prints as.
            ratios = (x if _is_rational(x) else Fraction(str(x)) for x in given.flat)
            entries = [one * int(x.numerator) / int(x.denominator) for x in ratios]
            return np.array(entries, dtype=object).reshape(given.shape)
        array = given.astype(np.float64, casting="unsafe" if given.dtype == "O" else "same_kind")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers, in rows of one length") from error
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must hold finite numbers")
    return array


def _scalar(name: str, value: Any, one: Any = 1.0) -> Any:
    array = _numbers(name, value, one)
    if array.size != 1:
        raise ValueError(f"{name} must be one number, but has shape {array.shape}")
    return array.reshape((), order="C") if isinstance(array, cp.Expression) else array.item()


def _matrix(name: str, value: Any, one: Any, flat: tuple[int, int] | None = None) -> _Matrix:
    """`flat` is the shape that a number or a 1-D array takes, if the matrix is a vector."""
    array = _numbers(name, value, one)
    if array.size == 0 or array.ndim > 2 or (array.ndim < 2 and flat is None):
        raise ValueError(f"{name} must be a 2-D array with entries, but has shape {array.shape}")
    return array.reshape(flat, order="C") if flat and array.ndim < 2 else array


def _symmetric(matrix: _Matrix) -> _Matrix:
    if isinstance(matrix, cp.Expression) and matrix.is_symmetric():
        return matrix
    return (matrix + matrix.T) / 2


def _eye(size: int, one: Any) -> _Matrix:
    return np.eye(size, dtype=object if _is_rational(one) else float) * one


def _zeros(rows: int, cols: int, one: Any) -> _Matrix:
    return np.full((rows, cols), one * 0)


def _block(rows: list[list[Any]]) -> _Matrix:
    """Of matrices, or of scalars."""
    if any(isinstance(part, cp.Expression) for row in rows for part in row):
        cells = [[x if getattr(x, "ndim", 0) else x * np.ones((1, 1)) for x in row] for row in rows]
        return vstack([hstack(row) for row in cells])
    return np.block(rows)


def _trace(matrix: _Matrix) -> Any:
    return sum(matrix[index, index] for index in range(matrix.shape[0]))


def _known(operation: str, matrix: _Matrix) -> _Matrix:
    if not isinstance(matrix, cp.Expression):
        return matrix
    if matrix.variables() or matrix.parameters():
        raise ValueError(f"{operation} is not affine, so its operand must be an array")
    return np.asarray(matrix.value)


def _floats(operation: str, matrix: _Matrix) -> _Matrix:
    if (array := _known(operation, matrix)).dtype == object:
        raise ValueError(f"{operation} is not computed in rationals; make its value an input")
    return array


def _pinv(matrix: _Matrix) -> _Matrix:
    array = _floats("pinv", matrix)
    return np.linalg.pinv(array, rtol=max(array.shape) * np.finfo(float).eps)


def _inverse(name: str, matrix: _Matrix, one: Any) -> _Matrix:
    size = matrix.shape[0]
    rows = np.hstack([_known(f"inv({name})", matrix), _eye(size, one)])
    # Gauss-Jordan elimination, since LAPACK has no rationals.
    for column in range(size):
        pivot = column + int(np.argmax(abs(rows[column:, column])))
        if rows[pivot, column] == 0:
            raise np.linalg.LinAlgError(f"{name} is singular")
        rows[[column, pivot]] = rows[[pivot, column]]
        unit_row = rows[column] / rows[column, column]
        rows = rows - np.outer(rows[:, column], unit_row)
        rows[column] = unit_row
    return rows[:, size:]
