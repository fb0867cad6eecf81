"""The plain Kalman filter of a periodic model, as an oracle. It shares no code with the package.

x[t+1] = F[s] x[t] + w,  y[t] = H[s] x[t] + v,  s = t mod S,  cov(w) = Q[s],  cov(v) = R[s].
H[s] is m x n, and a model that does not change with time has S = 1.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Run:
    """Entry t of each array is about time t. The predictions use y[0], ..., y[t-1]."""

    predicted_means: Array
    predicted_covs: Array
    innovation_covs: Array
    gains: Array
    """The gains of the update; F[s] times one is the gain of the predictor."""


def kalman_filter(
    F: Sequence[Array],
    H: Sequence[Array],
    Q: Sequence[Array],
    R: Sequence[Array],
    x0: Array,
    P0: Array,
    y: Array,
) -> Run:
    """Filter the rows of y, from the mean x0 and covariance P0 of x[0], with Joseph's update."""
    x, P = x0, P0
    records = []
    for t, measured in enumerate(y):
        s = t % len(F)
        innovation_cov = H[s] @ P @ H[s].T + R[s]
        gain = np.linalg.solve(innovation_cov, H[s] @ P).T
        records.append((x, P, innovation_cov, gain))
        kept = np.eye(len(x)) - gain @ H[s]
        x = F[s] @ (x + gain @ (measured - H[s] @ x))
        P = F[s] @ (kept @ P @ kept.T + gain @ R[s] @ gain.T) @ F[s].T + Q[s]
    return Run(*map(np.array, zip(*records, strict=True)))


def stationary_covariance(F: Sequence[Array], Q: Sequence[Array]) -> Array:
    """The covariance of x[0] that one period reproduces, by one linear system in its entries."""
    n = len(F[0])
    period, noise = np.eye(n * n), np.zeros(n * n)
    for transition, added in zip(F, Q, strict=True):
        step = np.kron(transition, transition)
        period, noise = step @ period, step @ noise + added.ravel()
    entries = np.linalg.solve(np.eye(n * n) - period, noise)
    return np.asarray(entries, dtype=np.float64).reshape(n, n)
