"""A descriptor model as one dense constrained least-squares problem. It shares no code with the
package, and no recursion.

The unknowns are every state and every noise, in units of its standard deviation:

    minimise    |s|^2 + sum |n[k]|^2 + sum |y[k] - H x[k]|^2 (present entries, weight inv(R))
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
        return np.asarray(np.einsum("kikj->kij", self.joint_cov.reshape(count, n, count, n)))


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
    return np.asarray(vectors * np.sqrt(np.where(values > 1e-13 * values.max(), values, 0.0)))


def loglik(problem: Problem, y: Array, b: Array | None = None) -> float:
    """The log-density of y for a square causal model, with one dense problem for each row."""
    total = 0.0
    for k, measured in enumerate(y):
        present = ~np.isnan(measured)
        if not present.any():
            continue
        law = solve(problem, np.vstack([y[:k], np.nan * measured]), b, beyond=True)
        if law.free[k].any():
            raise ValueError("the model leaves a state free, so y has no density")
        H = problem.H[present]
        cov = H @ law.cov[k] @ H.T + problem.R[np.ix_(present, present)]
        error = measured[present] - H @ law.mean[k]
        total -= (np.linalg.slogdet(2 * np.pi * cov)[1] + error @ np.linalg.solve(cov, error)) / 2
    return total


def misfit(mean: Array, cov: Array, expected: Solution, times: slice | int) -> float:
    """The largest error of estimates of the states at those times, against 1 or their size.

    It is infinite unless exactly the undetermined entries are marked, by NaN and infinite variance.
    """
    free = expected.free[times]
    if (np.isnan(mean) != free).any() or (np.isinf(cov.diagonal(0, -2, -1)) != free).any():
        return np.inf
    both = ~free[..., None] & ~free[..., None, :]
    pairs = (mean[~free], expected.mean[times][~free]), (cov[both], expected.cov[times][both])
    errors = [abs(a - b).max(initial=0.0) / abs(b).max(initial=1.0) for a, b in pairs]
    return float(np.max(errors))


def random_problem(
    rng: np.random.Generator, p: int, n: int, rank: int, m: int, noises: int
) -> Problem:
    """E is p x n with the given rank, and Q has rank `noises`. P0 is singular if n > 1."""

    def of_rank(rows: int, columns: int, count: int) -> Array:
        left, right = (np.linalg.qr(rng.standard_normal((k, count)))[0] for k in (rows, columns))
        return np.asarray(left * rng.uniform(0.5, 1.5, count) @ right.T)

    roots = of_rank(p, p, noises), of_rank(m, m, m), of_rank(n, n, max(n - 1, 1))
    Q, R, P0 = (factor @ factor.T for factor in roots)
    E, F, H = of_rank(p, n, rank), 0.8 * of_rank(p, n, min(p, n)), of_rank(m, n, min(m, n))
    return Problem(E, F, H, Q, R, rng.standard_normal(n), P0)
