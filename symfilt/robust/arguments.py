"""The kinds of argument that only the stochastic models have."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from symfilt.errors import InputError, ShapeError
from symfilt.numerics import validation
from symfilt.numerics.validation import Array


def positive(name: str, value: Any, *, infinite: bool = False) -> float:
    array = validation.real(name, value)
    is_number = array.ndim == 0 and not isinstance(value, bool)
    if not (is_number and array > 0 and (infinite or np.isfinite(array))):
        raise InputError(f"{name} must be a positive number, but is {value!r}")
    return float(array)


def terms(name: str, value: ArrayLike) -> Array:
    """[X0, X1, ...] for X0 + u1 X1 + ..., from that or from X0 alone."""
    array = validation.finite(name, value)
    return array if array.ndim == 3 and array.size else validation.matrix(name, array)[None]


def fitted_terms(name: str, value: ArrayLike, inputs: int, rows: int, cols: int) -> Array:
    """With one term for each input after the first. X0 alone does not depend on the inputs."""
    array = terms(name, value)
    validation.matrix(name, array[0], rows, cols, "the plant")
    if len(array) not in (1, inputs + 1):
        raise ShapeError(
            f"{name} must be one matrix, or one and then one for each row of bounds, "
            f"which has {inputs}, but it holds {len(array)} matrices"
        )
    return np.concatenate([array, np.zeros((inputs + 1 - len(array), rows, cols))])


def optional(name: str, value: ArrayLike | None, rows: int, cols: int) -> Array:
    """Zero if it is left out."""
    if value is None:
        return np.zeros((rows, cols))
    return validation.matrix(name, value, rows, cols, "the other matrices")


def require_type(name: str, value: object, *kinds: type) -> None:
    if not isinstance(value, kinds):
        needed = " or ".join(kind.__name__ for kind in kinds)
        raise InputError(f"{name} must be of type {needed}, but is {type(value).__name__}")
