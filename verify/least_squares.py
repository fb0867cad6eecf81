"""A descriptor model as one dense constrained least-squares problem. It shares no code with the
package, and no recursion.

The unknowns are every state and every noise, in units of its standard deviation:

    minimise    |s|^2 + sum |n[k]|^2 + sum |y[k] - H x[k]|^2 weighted by inv(R), over present entries
    subject to  x[0] = x0 + sqrt(P0) s,   E x[k+1] = F x[k] + b[k] + sqrt(Q) n[k].

The constraints are solved by a singular value decomposition, so nothing needs full rank.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import null_space

Array = NDArray[np.float64]
CUT = 1e-11


@dataclass(frozen=True)
class Problem:
    """Without P0 there is no prior. Reconciliation has Q = 0, H = I and no prior."""

    E: Array
    F: Array
    H: Array
    Q: Array
    R: Array
    x0: Array | None = None
    P0: Array | None = None


@dataclass(frozen=True)
class Solution:
    """`free[k, i]` says that the data do not determine entry i of x[k]."""

    mean: Array
    joint_cov: Array
    free: NDArray[np.bool_]

    @property
    def cov(self) -> Array:
        count, n = self.mean.shape
        return np.einsum("kikj->kij", self.joint_cov.reshape(count, n, count, n))


def solve(problem: Problem, y: Array, b: Array | None = None, *, beyond: bool = False) -> Solution:
    """Estimate x[0], ..., x[T-1]. `beyond` adds the last equation, with x[T] as a free unknown."""
    p, n = problem.E.shape
    count = len(y) + beyond
    states, noises = count * n, n + (count - 1) * p
    unknown = np.eye(states + noises)
    x = unknown[:states].reshape(count, n, -1)
    start, noise = unknown[states : states + n], unknown[states + n :]

    rows, values = [np.zeros((1, len(unknown)))], [np.zeros(1)]
    if problem.P0 is not None:
        rows.append(x[0] - _root(problem.P0) @ start)
        values.append(np.zeros(n) if problem.x0 is None else problem.x0)
    for k in range(count - 1):
        driven = _root(problem.Q) @ noise[k * p : (k + 1) * p]
        rows.append(problem.E @ x[k + 1] - problem.F @ x[k] - driven)
        values.append(np.zeros(p) if b is None else b[k])
    constraints = np.vstack(rows)
    feasible = np.linalg.pinv(constraints, CUT) @ np.concatenate(values)
    moves = null_space(constraints, CUT)

    rows, values = [unknown[states:]], [np.zeros(noises)]
    for k, measured in enumerate(y):
        present = ~np.isnan(measured)
        whiten = np.linalg.inv(np.linalg.cholesky(problem.R[np.ix_(present, present)]))
        rows.append(whiten @ problem.H[present] @ x[k])
        values.append(whiten @ measured[present])
    design = np.vstack(rows)
    spread = moves @ np.linalg.pinv(design @ moves, CUT)
    best = feasible + spread @ (np.concatenate(values) - design @ feasible)
    unseen = moves @ null_space(design @ moves, CUT)
    return Solution(
        mean=best[:states].reshape(count, n),
        joint_cov=spread[:states] @ spread[:states].T,
        free=(np.linalg.norm(unseen[:states], axis=1) > 1e-8).reshape(count, n),
    )


def _root(covariance: Array) -> Array:
    values, vectors = np.linalg.eigh(covariance)
    return vectors * np.sqrt(np.where(values > 1e-13 * values.max(), values, 0.0))
