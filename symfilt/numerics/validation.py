"""Arguments as arrays. An error names the argument, what was found and what was needed.

`fits` names the argument that fixed a size, for the message. Matrices and vectors come back as
C-contiguous copies, so the caller's are never changed.
"""

from collections.abc import Collection
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg.lapack import dpotrf

from symfilt.errors import InputError, ShapeError

Array = NDArray[np.float64]

EPS = float(np.finfo(np.float64).eps)

# How far a matrix with a unit diagonal may be from symmetric, or from semidefinite.
_ROUNDING = 1e-10


def real(name: str, value: ArrayLike) -> Array:
    """Any shape, and no copy if it is `float64` already. None, NA and masked entries become NaN."""
    try:
        if isinstance(value, np.ma.MaskedArray):
            return np.asarray(np.where(np.ma.getmask(value), np.nan, real(name, value.data)))
        given = np.asarray(value)
        if given.dtype != object:
            return given.astype(np.float64, casting="same_kind", copy=False)
        return np.array([_number(entry) for entry in given.flat]).reshape(given.shape)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} must hold real numbers, in rows of one length") from error


def _number(entry: Any) -> float:
    if isinstance(entry, str | bytes | complex):
        raise TypeError(f"{entry!r} is not a real number")
    return np.nan if entry is None or type(entry).__name__ == "NAType" else float(entry)


def finite(name: str, value: ArrayLike) -> Array:
    """A copy, of any shape."""
    array = np.array(real(name, value), order="C")
    if not np.isfinite(array).all():
        _refuse_entry(name, array, ~np.isfinite(array), "finite numbers")
    return array


def _refuse_entry(name: str, array: Array, wrong: NDArray[np.bool_], needed: str) -> None:
    place = tuple(int(index) for index in np.argwhere(wrong)[0])
    entry = f"{name}{list(place)}" if place else "it"
    raise InputError(f"{name} must hold {needed}, but {entry} is {array[place]}")


def _misfit(name: str, needed: str, fits: str, shape: tuple[int, ...]) -> ShapeError:
    reason = f" to fit {fits}" if fits else ""
    found = f"has shape {shape}" if shape else "is one number"
    return ShapeError(f"{name} must {needed}{reason}, but {found}")


def matrix(
    name: str, value: ArrayLike, rows: int | None = None, cols: int | None = None, fits: str = ""
) -> Array:
    """A number is 1 x 1. A 1-D array is a row or a column, whichever fits `rows` and `cols`."""
    array = finite(name, value)
    shapes = [array.shape] if array.ndim > 1 else [(1, array.size), (array.size, 1)]
    if array.ndim < 2 and rows is None and cols is None and array.size != 1:
        shapes = []
    for shape in shapes if array.size and array.ndim <= 2 else []:
        if rows in (None, shape[0]) and cols in (None, shape[1]):
            return array.reshape(shape)
    if rows is not None and cols is not None:
        needed = f"be {rows} x {cols}"
    elif rows is not None or cols is not None:
        count, kind = (cols, "column") if rows is None else (rows, "row")
        needed = f"be a matrix with {count} {kind}{'s' * (count != 1)}"
    else:
        needed = "be a matrix with at least one entry"
    raise _misfit(name, needed, fits, array.shape)


def square(name: str, value: ArrayLike, size: int | None = None, fits: str = "") -> Array:
    array = matrix(name, value, size, size, fits)
    if array.shape[0] != array.shape[1]:
        raise _misfit(name, "be square", "", array.shape)
    return array


def vector(name: str, value: ArrayLike, size: int, fits: str = "") -> Array:
    """Of shape (size,), from that, a row, a column, or a number if the size is 1."""
    array = finite(name, value)
    if array.shape not in ((size,), (size, 1), (1, size)) and (array.ndim, size) != (0, 1):
        raise _misfit(name, f"be a vector of length {size}", fits, array.shape)
    return array.reshape(size)


def symmetric(name: str, value: ArrayLike, size: int | None = None, fits: str = "") -> Array:
    """The symmetric part. Each entry is judged beside the diagonal entries in line with it."""
    array = square(name, value, size, fits)
    if (array == array.T).all():
        return array
    deviations = np.sqrt(np.abs(array.diagonal()))
    scales = np.outer(deviations, deviations)
    allowed = _ROUNDING * np.maximum(scales, np.abs(array)) + (scales == 0) * _dust(array)
    if (wrong := np.abs(array - array.T) > allowed).any():
        i, j = np.argwhere(wrong)[0]
        raise InputError(
            f"{name} must be symmetric, but {name}[{i}, {j}] is {array[i, j]} "
            f"and {name}[{j}, {i}] is {array[j, i]}"
        )
    return array / 2 + array.T / 2


def _dust(array: Array) -> float:
    """What rounding may leave of an entry that should be zero, in a row with no scale."""
    return len(array) * EPS * float(np.abs(array).max())


def covariance(
    name: str, value: ArrayLike, size: int | None = None, fits: str = "", *, definite: bool = False
) -> Array:
    """Symmetric and semidefinite, judged by the correlations so that units do not matter."""
    array = symmetric(name, value, size, fits)
    if not definite and dpotrf(array)[1] == 0:
        return array
    needed = f"{name} must be positive {'definite' if definite else 'semidefinite'}"
    varies = array.diagonal() > 0
    for i in np.flatnonzero(~varies):
        if definite or np.abs(array[i]).max() > _dust(array):
            beside = " in a row that is not zero" if array[i, i] == 0 and not definite else ""
            raise InputError(f"{needed}, but {name}[{i}, {i}] is {array[i, i]}{beside}")
    array *= np.outer(varies, varies)
    deviations = np.sqrt(np.where(varies, array.diagonal(), 1.0))
    least = np.linalg.eigvalsh(array / deviations / deviations[:, None])[0]
    if not least > (len(array) * EPS if definite else -_ROUNDING):
        raise InputError(f"{needed}, but scaled to a unit diagonal it has eigenvalue {least:.3g}")
    return array


def series(
    name: str, value: ArrayLike, width: int, fits: str = "", *, missing: bool = True
) -> Array:
    """Of shape (T, width), from a 1-D array too if the width is 1. NaN marks a missing entry.

    So that a long series costs no memory, this may be a view of the caller's array, in any layout.
    """
    array = real(name, value)
    if array.ndim == 1 and (width == 1 or array.size == 0):
        array = array.reshape(-1, width)
    if array.ndim != 2 or array.shape[1] != width:
        raise _misfit(name, f"have shape (T, {width})", fits, array.shape)
    if len(array) == 0:
        raise ShapeError(f"{name} must have at least one row, but is empty")
    _require_numbers(name, array, missing)
    return array


def sample(
    name: str, value: ArrayLike, width: int, fits: str = "", *, missing: bool = True
) -> Array:
    """One row of a series, as a copy of shape (width,)."""
    array = np.array(real(name, value))
    if array.shape not in ((width,), (width, 1), (1, width)) and (array.ndim, width) != (0, 1):
        raise _misfit(name, f"be a vector of length {width}", fits, array.shape)
    _require_numbers(name, array, missing)
    return array.reshape(width)


def _require_numbers(name: str, array: Array, missing: bool) -> None:
    # Reductions need no array of flags. fmax and fmin pass over NaN; the others hand it on.
    extremes = (np.fmax, np.fmin) if missing else (np.maximum, np.minimum)
    found = [extreme.reduce(array, axis=None) for extreme in extremes]
    if missing and np.isinf(found).any():
        _refuse_entry(name, array, np.isinf(array), "finite numbers, or NaN where one is missing")
    if not missing and not np.isfinite(found).all():
        _refuse_entry(name, array, ~np.isfinite(array), "finite numbers")


def input_matrices(
    Bu: ArrayLike | None, Du: ArrayLike | None, rows: int, m: int, fits: str = "F"
) -> tuple[Array, Array]:
    """Bu as rows x p and Du as m x p. One left out is zero, and p is 0 if both are."""
    states = None if Bu is None else matrix("Bu", Bu, rows, None, fits)
    p = None if states is None else states.shape[1]
    if Du is None:
        measured = np.zeros((m, p or 0))
    else:
        measured = matrix("Du", Du, m, p, "the measurements" + " and Bu" * (p is not None))
    return np.zeros((rows, measured.shape[1])) if states is None else states, measured


def shown_inputs(Bu: Array, Du: Array) -> dict[str, Array | None]:
    """As a model shows them: both None if it has no known inputs."""
    return {"Bu": Bu, "Du": Du} if Bu.size else {"Bu": None, "Du": None}


def _require_inputs(u: ArrayLike | None, p: int) -> None:
    if u is None and p:
        raise InputError(f"u is needed, since the model has {p} known input{'s' * (p > 1)}")
    if u is not None and not p:
        raise InputError("u was given, but the model has neither Bu nor Du")


def input_series(u: ArrayLike | None, T: int, p: int) -> Array:
    """Known inputs of shape (T, p), perhaps a view. A model without any has p = 0."""
    _require_inputs(u, p)
    array = np.zeros((T, 0)) if u is None else series("u", u, p, "Bu and Du", missing=False)
    if len(array) != T:
        raise ShapeError(f"u must have a row for each of the {T} times, but has {len(array)}")
    return array


def input_sample(u: ArrayLike | None, p: int) -> Array:
    """The known inputs of one time, of shape (p,)."""
    _require_inputs(u, p)
    return np.zeros(0) if u is None else sample("u", u, p, "Bu and Du", missing=False)


def count(name: str, value: object, least: int = 1) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, but is {value!r}")
    return int(value)


def require_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, but is {value!r}")


def generator(seed: int | np.random.Generator | None) -> np.random.Generator:
    is_ready = seed is None or isinstance(seed, np.random.Generator)
    return np.random.default_rng(seed if is_ready else count("seed", seed, 0))


def freeze(instance: object, **fields: object) -> None:
    """Set the fields of a frozen dataclass to their checked values."""
    for name, value in fields.items():
        if isinstance(value, np.ndarray):
            value.setflags(write=False)
        object.__setattr__(instance, name, value)
