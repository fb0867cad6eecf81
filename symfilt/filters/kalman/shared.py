"""What the recursions share. Vectors are columns, and time is the first axis of a series."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from symfilt.filters.results import EstimationError
from symfilt.numerics.switch import assign, keep_small, loop_with
from symfilt.numerics.validation import Array

# Why a recursion stopped.
FINISHED, SETTLED, INACCURATE, IMPOSSIBLE, AMPLIFIED = range(5)

HALF_LOG_TWO_PI = float(np.log(2 * np.pi) / 2)

# The largest change that counts as none, relative to the standard deviations.
_CALM = 1e-12
# An entry of a factor that counts as zero, relative to the same.
_NEGLIGIBLE = 1e-60


class ImpossibleDataError(EstimationError):
    """The data contradict an exact part of the model."""


class System(NamedTuple):
    """Q is the covariance of the whole noise term G w."""

    F: Array
    H: Array
    Q: Array
    R: Array


class Data(NamedTuple):
    """The measurements less Du u, and the terms Bu u. With no inputs, b is one row of zeros."""

    y: Array
    b: Array


class Gain(NamedTuple):
    """The latest update: W whitens the innovation, Kw is the gain on that, and P remains."""

    Kw: Array
    W: Array
    P: Array

    @classmethod
    def of(cls, m: int, n: int) -> "Gain":
        return cls(np.zeros((n, m)), np.zeros((m, m)), np.zeros((n, n)))


class Record(NamedTuple):
    """The filtered estimates, and what the backward pass needs. Those not wanted have length 0."""

    x: Array
    P: Array
    z: Array
    Kw: Array
    W: Array

    @classmethod
    def of(cls, m: int, n: int, estimates: int = 0, updates: int = 0) -> "Record":
        return cls(
            np.empty((estimates, n, 1)),
            np.empty((estimates, n, n)),
            np.empty((updates, m, 1)),
            np.empty((updates, n, m)),
            np.empty((updates, m, m)),
        )


class Watch(NamedTuple):
    """A matrix and a log-density as they were when they last moved.

    `counts` has that density, the steps since it, and the steps since the last missing value.
    """

    snapshot: Array
    counts: Array
    patience: float
    """The fewest calm steps that count as settled."""

    @classmethod
    def of(cls, shape: tuple[int, int], patience: float) -> "Watch":
        return cls(np.zeros(shape), np.array([np.inf, 0.0, 0.0]), float(patience))


class Recursion(ABC):
    """A filter's state: `x` is the prediction for the next row of data."""

    x: Array
    gain: Gain

    @abstractmethod
    def advance(self, data: Data, start: int, record: Record) -> tuple[int, int, float]:
        """Filter from row `start`. Returns why it stopped, the next row and the log-likelihood."""


def require_answer(status: int, row: int) -> None:
    """Raise if a recursion stopped at this row for a reason that no other method would mend."""
    if status == IMPOSSIBLE:
        raise ImpossibleDataError(
            "the data are impossible: the model and the earlier data fix a part of "
            f"y[{row}] exactly, and it has another value"
        )
    if status == AMPLIFIED:
        raise EstimationError(
            f"rounding errors have grown too large by y[{row}]: exact measurements fix the state "
            "through an unstable recursion. Make P0 or R definite, even if only slightly"
        )


def _is_near(A: Array, B: Array, rows: Array, cols: Array) -> bool:
    return bool((np.abs(A - B) <= _CALM * np.outer(rows, cols)).all())


@loop_with(allocates=False, plain=_is_near)
def is_near(A: Array, B: Array, rows: Array, cols: Array) -> bool:
    for i in range(A.shape[0]):
        for j in range(A.shape[1]):
            if not abs(A[i, j] - B[i, j]) <= _CALM * rows[i] * cols[j]:
                return False
    return True


@loop_with(allocates=False)
def has_settled(watch: Watch, y: Array, density: float, A: Array, rows: Array, cols: Array) -> bool:
    """Whether A, scaled by `rows` and `cols`, and the density have stood still for long enough.

    A slow recursion moves little in one step, so the calm must last for a fifth of the run.
    """
    keep_small()
    counts = watch.counts
    counts[2] += 1.0
    for i in range(len(y)):
        if np.isnan(y[i, 0]):
            counts[0], counts[1], counts[2] = np.inf, 0.0, 0.0
            return False
    if abs(density - counts[0]) <= _CALM and is_near(A, watch.snapshot, rows, cols):
        counts[1] += 1.0
        return bool(counts[1] >= max(watch.patience, counts[2] / 5))
    assign(watch.snapshot, A)
    counts[0], counts[1] = density, 0.0
    return False


@loop_with(allocates=False, inline=True)
def peak_density(W: Array) -> float:
    """The log-density of an innovation of zero."""
    total = 0.0
    for i in range(len(W)):
        if W[i, i] != 0.0:
            total += np.log(abs(W[i, i])) - HALF_LOG_TWO_PI
    return total


@loop_with(allocates=False, inline=True)
def half_square(z: Array) -> float:
    keep_small()
    total = 0.0
    for i in range(len(z)):
        total += z[i, 0] * z[i, 0]
    return total / 2


def _reach(out: Array, A: Array, sizes: Array) -> None:
    out[:] = np.abs(A) @ sizes


@loop_with(allocates=False, reorders=True, plain=_reach)
def reach(out: Array, A: Array, sizes: Array) -> None:
    """The size of the terms of A v, where v has these sizes. Rounding errors scale with it."""
    for i in range(A.shape[0]):
        total = 0.0
        for j in range(A.shape[1]):
            total += abs(A[i, j]) * sizes[j]
        out[i] = total


def _keep_symmetric(out: Array, P: Array) -> None:
    out[:] = (P + P.T) / 2


@loop_with(allocates=False, plain=_keep_symmetric)
def keep_symmetric(out: Array, P: Array) -> None:
    keep_small()
    for i in range(len(P)):
        for j in range(len(P)):
            out[i, j] = (P[i, j] + P[j, i]) / 2


def _flush(out: Array, Y: Array, deviations: Array) -> None:
    out[:] = np.where(np.abs(Y) < _NEGLIGIBLE * deviations[:, None], 0.0, Y)


@loop_with(allocates=False, inline=True, plain=_flush)
def flush(out: Array, Y: Array, deviations: Array) -> None:
    """Copy Y without the entries that are on their way to subnormal numbers, which are slow."""
    keep_small()
    for i in range(Y.shape[0]):
        floor = _NEGLIGIBLE * deviations[i]
        for j in range(Y.shape[1]):
            out[i, j] = 0.0 if abs(Y[i, j]) < floor else Y[i, j]
