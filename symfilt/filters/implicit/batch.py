"""Reconciliation in one dense problem, which needs no condition on the pencil."""

import numpy as np

from symfilt.filters.implicit import passes
from symfilt.filters.implicit.passes import Path
from symfilt.filters.implicit.subspaces import split
from symfilt.filters.implicit.system import Belief, System
from symfilt.filters.results import EstimationError
from symfilt.generated.darouach_zasadzinski_1992 import reconciliation_batch
from symfilt.numerics.validation import Array


def reconciled(system: System, y: Array, b: Array) -> Path:
    count, n = y.shape
    Phi, known = _independent_balances(system, b[:-1])
    U, stacked = np.kron(np.eye(count), system.R).astype(np.float64), y.reshape(1, -1)
    if len(Phi) and not known.any() and not np.isnan(y).any():
        mean, cov = reconciliation_batch(Phi, U, stacked.T)
        free = np.zeros(y.size, np.bool_)
    else:
        # The whole record is one step of the descriptor filter, whose prior is the balances.
        idle = np.zeros((1, y.size))
        whole = System(idle, idle, np.eye(y.size), np.eye(1), U)
        start = Belief.of(Phi, known, np.zeros((len(Phi), len(Phi))))
        path = passes.filtered(passes.forward(whole, start, stacked, np.zeros((1, 1)))[0], y.size)
        mean, cov, free = path.mean[0], path.cov[0], path.free[0]
    blocks = np.einsum("kikj->kij", cov.reshape(count, n, count, n))
    return Path(mean.reshape(y.shape), blocks, free.reshape(y.shape))


def _independent_balances(system: System, b: Array) -> tuple[Array, Array]:
    """Orthonormal rows Phi and a vector, such that the balances say Phi X = that vector."""
    steps = len(b)
    now, after = np.eye(steps, steps + 1), np.eye(steps, steps + 1, 1)
    left, values, right = split(np.kron(after, system.E) - np.kron(now, system.F))
    rotated, r = left.T @ b.ravel(), len(values)
    if np.linalg.norm(rotated[r:]) > 1e-9 * np.linalg.norm(rotated):
        raise EstimationError("u is impossible: with it the balances contradict one another")
    return right[:, :r].T, rotated[:r] / values
