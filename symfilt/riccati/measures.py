"""Sizes of errors, and stability, judged in ways that do not depend on the units of the states."""

from dataclasses import dataclass

import numpy as np
import scipy.linalg
from scipy.linalg.lapack import dpotrf

from symfilt.numerics.validation import EPS, Array
from symfilt.riccati.results import NoSolutionError

# The largest residuals that are returned.
_ENTRY_LIMIT = 1e-8
_NORM_LIMIT = 1e-6

_SQUARINGS = 12


def symmetrised(matrix: Array) -> Array:
    return (matrix + matrix.T) / 2


def cholesky(matrix: Array) -> Array | None:
    """The lower factor of a symmetric matrix, or None unless that is finite and definite."""
    L, failed = dpotrf(matrix if matrix.flags.f_contiguous else matrix.T, lower=1)
    return None if failed or not np.isfinite(L.diagonal()).all() else L


def rounding_level(n: int) -> float:
    """A relative residual that is not worth a correction."""
    return max(500, 20 * n) * EPS


def relative_size(error: Array, X: Array, floor: Array) -> float:
    """The largest entry of the error, each against what the diagonal of X allows there.

    A norm would not see a state whose units make its variance small. `floor` is added to the
    diagonal, for the states where that should be zero.
    """
    roots = np.sqrt(np.abs(X.diagonal()) + floor)
    scale = np.outer(roots, roots)
    scale += np.abs(X)
    scale += np.finfo(np.float64).tiny
    return float((np.abs(error) / scale).max())


@dataclass(frozen=True)
class Misfit:
    """The size of the residual of X = Loop' X Loop + ..., entry by entry and in norm."""

    entrywise: float
    normwise: float
    is_polished: bool

    @classmethod
    def of(cls, residual: Array, X: Array, loop: Array, Q: Array, floor: Array) -> "Misfit":
        rounding = rounding_level(len(X))
        entrywise = relative_size(residual, X, floor)
        if entrywise > rounding:
            # Where the terms of Loop' X Loop cancel, their rounding errors remain.
            terms = (np.abs(loop) * (np.abs(X) @ np.abs(loop))).sum(axis=0)
            entrywise = relative_size(residual, X, floor + 1e-4 * terms)
        error, size = _frobenius(residual), max(_frobenius(X), _frobenius(Q))
        normwise = error / size if size else np.inf if error else 0.0
        return cls(entrywise, normwise, entrywise <= rounding and normwise <= rounding)

    @property
    def worst(self) -> float:
        return max(self.entrywise, self.normwise)

    def require_small(self) -> None:
        if not (self.entrywise <= _ENTRY_LIMIT and self.normwise <= _NORM_LIMIT):
            raise NoSolutionError(f"the relative residual is still {self.worst:.1e}")


def _frobenius(matrix: Array) -> float:
    # The BLAS norm of a vector does not overflow on the squares.
    return float(scipy.linalg.norm(matrix.ravel(), check_finite=False))


def diagonal_scale(Q: Array) -> Array:
    """The size of each diagonal entry, or of its row if an indefinite Q has a zero there."""
    diagonal = np.abs(Q.diagonal())
    return np.where(diagonal > 0, diagonal, np.abs(Q).max(axis=1))


def spread(variances: Array, A: Array) -> Array:
    """Give each zero variance the first value that x -> A x carries to it, if any."""
    variances, squares = variances.copy(), A * A
    while (empty := np.flatnonzero(variances == 0)).size:
        arriving = squares[empty] @ variances
        if not arriving.any():
            break
        variances[empty] = np.where(arriving > 0, arriving.clip(1e-150, 1e150), 0)
    return variances


def is_stable(A: Array, margin: float = 0.0) -> bool:
    """Whether every eigenvalue is inside the unit circle by more than `margin` and its rounding."""
    # A power of norm below one settles it, for a fraction of the cost of the eigenvalues.
    power = A
    for _ in range(_SQUARINGS):
        size = _frobenius(power)
        if size < 0.9:
            return True
        if not size < 1e6:
            break
        power = power @ power
    balanced, _ = scipy.linalg.matrix_balance(A)
    values, left, right = scipy.linalg.eig(balanced, left=True)
    moved = (np.abs(left) * (np.abs(balanced) @ np.abs(right))).sum(axis=0)
    overlap = np.abs((left.conj() * right).sum(axis=0))
    # A first-order bound, which means nothing for a multiple eigenvalue: hence the cap.
    rounding = np.fmin(50 * EPS * moved / overlap, 1e-6)
    return bool((np.abs(values) + rounding + margin < 1).all())


def shows_stability(X: Array, decrease: Array, loop: Array, margin: float) -> bool:
    """Whether Lyapunov's inequality holds with room for `margin` and for rounding.

    X must be definite, and `decrease` is X - Loop' X Loop. False decides nothing.
    """
    n, diagonal = len(X), X.diagonal()
    size = np.sqrt(diagonal @ loop**2 @ (1 / diagonal))
    # X is at most n times its diagonal, and a radius of 1 - d takes about 2 d from x' X x.
    room = n * (2 * margin + 4 * n * EPS * (1 + size))
    rest = decrease.copy(order="K")
    np.fill_diagonal(rest, decrease.diagonal() - room * diagonal)
    return cholesky(rest) is not None


def spectral_radius(A: Array) -> float:
    return float(np.abs(np.linalg.eigvals(A)).max(initial=0.0))
