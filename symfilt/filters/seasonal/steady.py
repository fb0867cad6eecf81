"""The likelihood under a filter whose gains have settled, many times at once."""

import numpy as np

from symfilt.filters.kalman.shared import HALF_LOG_TWO_PI
from symfilt.filters.seasonal.seasons import Seasons
from symfilt.filters.seasonal.transitions import trajectory
from symfilt.generated.aknouche_hamdi_2008 import joined_system, steady_system
from symfilt.generated.lemmas import series_drives, series_outputs
from symfilt.numerics.validation import Array

_System = tuple[Array, Array, Array, Array]

# The entries of data in one stride, and the strides that are in memory together.
_STRIDE = 128
_BATCH = 64


def log_density(innovations: Array, Omega: Array) -> float:
    """Of independent rows, whose covariances are those in Omega, over and over."""
    (count, m), S = innovations.shape, len(Omega)
    factors = np.linalg.cholesky(Omega)
    padded = np.zeros((-(-count // S), S, m))
    padded.reshape(-1, m)[:count] = innovations
    white = padded.transpose(1, 0, 2) @ np.linalg.inv(factors).transpose(0, 2, 1)
    logs = (np.log(factors.diagonal(axis1=1, axis2=2)) + HALF_LOG_TWO_PI).sum(axis=1)
    return -float(count // S * logs.sum() + logs[: count % S].sum() + np.vdot(white, white) / 2)


def steady_loglik(seasons: Seasons, Omega: Array, K: Array, x: Array, y: Array, u: Array) -> float:
    """Of rows with no missing values, from the prediction x of the first season."""
    S, m, p = seasons.period, seasons.m, seasons.p
    # A generated step takes no empty matrix, so a model without inputs gets one that is zero.
    Bu = seasons.Bu if p else np.zeros((S, seasons.n, 1))
    steps = [steady_system(Omega[s], K[s], seasons.F[s], seasons.H[s], Bu[s]) for s in range(S)]
    system = _joined([(A, B[:, : m + p], C, D[:, : m + p]) for A, B, C, D in steps])
    stride = S
    while 2 * stride * (m + p) <= _STRIDE and 64 * stride <= len(y):
        system, stride = _joined([system, system]), 2 * stride
    (A, B, C, D), total = map(np.ascontiguousarray, system), 0.0
    for first in range(0, len(y), _BATCH * stride):
        rows = slice(first, first + _BATCH * stride)
        count = len(y[rows])
        # No innovation depends on later data, so zeros may fill the last stride.
        data = np.zeros((-(-count // stride), stride * (m + p)))
        by_time = data.reshape(-1, m + p)
        by_time[:count, :m], by_time[:count, m:] = y[rows] - seasons.known_part(u[rows]), u[rows]
        states = trajectory(A[None], x, series_drives(data, B)[:, :, None])
        x = states[-1]
        innovations = series_outputs(states[:-1, :, 0], data, C, D)
        total += log_density(innovations.reshape(-1, m)[:count], Omega)
    return total


def _joined(systems: list[_System]) -> _System:
    if len(systems) == 1:
        return systems[0]
    half = len(systems) // 2
    return joined_system(*_joined(systems[:half]), *_joined(systems[half:]))
