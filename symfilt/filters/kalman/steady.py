"""The filter once its gain has settled."""

import numpy as np

from symfilt.filters.kalman.shared import Data, Gain, Record, System, half_square, peak_density
from symfilt.generated.aknouche_hamdi_2008 import joined_system
from symfilt.generated.lemmas import (
    recurrence_step,
    series_drives,
    series_outputs,
    settled_system,
    whitened_mean_step,
)
from symfilt.numerics.switch import assign, in_place, keep_small, loop, loop_with
from symfilt.numerics.validation import Array

_mean, _mean_work = in_place(whitened_mean_step)
_follow, _follow_work = in_place(recurrence_step)

# Steps are joined until one reads this many numbers, where there are enough of them to pay for it.
_JOINED_WIDTH = 16
_LEAST_JOINED = 512


def _first_gap(y: Array, start: int) -> int:
    # In pieces, so that finding a near gap takes no pass over all the rest.
    for first in range(start, len(y), 1024):
        if (gaps := np.flatnonzero(np.isnan(y[first : first + 1024]).any(axis=(1, 2)))).size:
            return first + int(gaps[0])
    return len(y)


@loop_with(allocates=False, plain=_first_gap)
def first_gap(y: Array, start: int) -> int:
    """The first row from `start` with a missing value, or else the number of rows."""
    for t in range(start, len(y)):
        for i in range(y.shape[1]):
            if np.isnan(y[t, i, 0]):
                return t
    return len(y)


@loop_with(allocates=False)
def _steps(
    system: System,
    data: Data,
    rows: tuple[int, int],
    record: Record,
    gain: Gain,
    vectors: tuple[Array, Array, Array, Array],
    work: tuple[Array, ...],
) -> float:
    keep_small()
    F, H, Kw, W, total = system.F, system.H, gain.Kw, gain.W, 0.0
    x, z, x_updated, x_next = vectors
    for t in range(rows[0], rows[1]):
        b = data.b[min(t, len(data.b) - 1)]
        z = record.z[t] if len(record.z) else z
        x_updated = record.x[t] if len(record.x) else x_updated
        _mean(x, data.y[t], b, F, H, Kw, W, z, x_updated, x_next, work)
        total += half_square(z)
        x, x_next = x_next, x
    assign(vectors[0], x)
    return total


@loop_with(allocates=False)
def _recur(A: Array, drives: Array, states: Array, work: tuple[Array, ...]) -> None:
    keep_small()
    for t in range(len(drives)):
        _follow(states[t], drives[t], A, states[t + 1], work)


@loop
def recurrence(A: Array, x: Array, drives: Array) -> Array:
    """The rows x[0] = x and x[t+1] = A x[t] + drives[t], which are one more than the drives."""
    keep_small()
    count, n = drives.shape
    states = np.empty((count + 1, n, 1))
    assign(states[0], x)
    _recur(A, drives.reshape((count, n, 1)), states, _follow_work(x, x, A))
    return states.reshape((count + 1, n))


@loop
def _joined_steps(system: System, y: Array, x: Array, gain: Gain) -> tuple[int, float]:
    """Take several rows a step, as one linear system. Returns the rows taken, and their squares."""
    keep_small()
    A, B, C = settled_system(system.F, system.H, gain.Kw, gain.W)
    D, length = gain.W, 1
    while len(D) < _JOINED_WIDTH:
        A, B, C, D = joined_system(A, B, C, D, A, B, C, D)
        length *= 2
    count = len(y) // length
    U = y[: count * length].reshape((count, len(D)))
    X = recurrence(A, x, series_drives(U, B))
    for i in range(len(x)):
        x[i, 0] = X[count, i]
    z = series_outputs(X[:count], U, C, D).reshape(U.size)
    return count * length, float(np.dot(z, z)) / 2


def advance(
    system: System, data: Data, start: int, record: Record, x: Array, gain: Gain
) -> tuple[int, float]:
    """Filter up to the next missing value. Returns its row, and the log-likelihood."""
    stop = first_gap(data.y, start)
    loglik = (stop - start) * peak_density(gain.W)
    record.P[start:stop] = (gain.P + gain.P.T) / 2 if len(record.P) else 0.0
    record.Kw[start:stop], record.W[start:stop] = gain.Kw, gain.W
    if not len(record.x) and len(data.b) == 1 and stop - start >= max(_LEAST_JOINED, 8 * len(x)):
        taken, squares = _joined_steps(system, data.y[start:stop], x, gain)
        start, loglik = start + taken, loglik - squares
    z = np.empty((len(gain.W), 1))
    work = _mean_work(x, z, x, system.F, system.H, gain.Kw, gain.W)
    vectors = (x, z, np.empty_like(x), np.empty_like(x))
    return stop, loglik - _steps(system, data, (start, stop), record, gain, vectors, work)
