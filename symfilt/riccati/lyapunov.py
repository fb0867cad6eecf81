"""The discrete Lyapunov equation X = A X A' + Q."""

import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Literal

import numpy as np
import scipy.linalg
from numpy.typing import ArrayLike

from symfilt.generated.giulieri_1983 import lyapunov_doubling_step, lyapunov_step
from symfilt.numerics import validation
from symfilt.numerics.validation import EPS, Array
from symfilt.riccati.convergence import DOUBLING, LINEAR, Stopping, converge
from symfilt.riccati.measures import (
    Misfit,
    diagonal_scale,
    is_stable,
    spectral_radius,
    spread,
    symmetrised,
)
from symfilt.riccati.results import LyapunovSolution, NoSolutionError

_CORRECTIONS = 4


def solve_lyapunov(
    A: ArrayLike,
    Q: ArrayLike,
    *,
    method: Literal["auto", "doubling", "plain"] = "auto",
    max_iterations: int | None = None,
) -> LyapunovSolution:
    """Solve X = A X A' + Q, whose solution is the sum of A^i Q A'^i over i >= 0.

    A must be stable, and Q symmetric. If Q is the covariance of w, then X is the stationary
    covariance of x[k+1] = A x[k] + w[k].

    Args:
        A: n x n
        Q: n x n
        method: "plain" adds one term a step, and "doubling" doubles their number. "auto" doubles,
            and corrects by Schur's method if the residual is above rounding level
        max_iterations: the most steps; by default 20,000 plain steps or 64 doublings

    Raises:
        NoSolutionError: A is not stable, or the residual is not small
    """
    validation.require_choice("method", method, ("auto", "doubling", "plain"))
    A = validation.square("A", A)
    Q = validation.symmetric("Q", Q, len(A), "A")
    stopping = (LINEAR if method == "plain" else DOUBLING).limited(max_iterations)
    with np.errstate(all="ignore"):
        if not is_stable(A):
            raise NoSolutionError(
                f"A is not stable, so the process is not stationary: its spectral radius is "
                f"{spectral_radius(A):.6g}, and must be below 1"
            )
        equation = _Equation(A, Q)
        try:
            if method == "auto":
                X, misfit, history, used = equation.solve(stopping)
            else:
                sums = plain_sums(A, Q) if method == "plain" else doubled_sums(A, Q)
                X, history = converge(sums, equation.floor, stopping)
                misfit, used = equation.misfit(X), method
            misfit.require_small()
        except NoSolutionError as error:
            raise NoSolutionError(f"the Lyapunov equation was not solved: {error}") from error
    return LyapunovSolution(X, misfit.normwise, tuple(history), used)


def plain_sums(A: Array, Q: Array) -> Iterator[Array]:
    """The sums of 1, 2, 3, ... terms."""
    X = Q
    while True:
        yield X
        X = lyapunov_step(X, A, Q)


def doubled_sums(A: Array, Q: Array) -> Iterator[Array]:
    """The sums of 1, 2, 4, ... terms."""
    while True:
        yield Q
        A, Q = lyapunov_doubling_step(A, Q)


def lyapunov_sum(A: Array, Q: Array, tolerance: float = 0.0) -> Array:
    """X for a stable A, to the tolerance or as well as can be, for a caller who checks it."""
    stopping = replace(DOUBLING, tolerance=max(tolerance, DOUBLING.tolerance))
    return _Equation(A, symmetrised(Q)).solve(stopping)[0]


class _Equation:
    def __init__(self, A: Array, Q: Array) -> None:
        self.A, self.Q = A, Q
        self.units = spread(diagonal_scale(Q), A)
        self.floor = np.abs(Q.diagonal()) + EPS * self.units

    def residual(self, X: Array) -> Array:
        return symmetrised(lyapunov_step(X, self.A, self.Q) - X)

    def misfit(self, X: Array) -> Misfit:
        return Misfit.of(self.residual(X), X, self.A.T, self.Q, self.floor)

    def solve(self, stopping: Stopping) -> tuple[Array, Misfit, list[float], str]:
        # Squaring a matrix with clustered eigenvalues, such as a companion matrix, can lose every
        # digit. Schur's method does not.
        try:
            X, history = converge(doubled_sums(self.A, self.Q), self.floor, stopping)
            used = "doubling"
        except NoSolutionError:
            X, history, used = self._by_schur(self.Q), [], "schur"
        misfit = self.misfit(X)
        if used == "doubling" and not misfit.worst <= max(stopping.tolerance, 1e-8):
            X, history, used = self._by_schur(self.Q), [], "schur"
            misfit = self.misfit(X)
        for _ in range(_CORRECTIONS):
            if misfit.is_polished or misfit.worst <= stopping.tolerance:
                break
            corrected = X + self._by_schur(self.residual(X))
            if not (smaller := self.misfit(corrected)).worst < misfit.worst / 2:
                break
            X, misfit, used = corrected, smaller, "doubling+schur" if history else "schur"
        return X, misfit, history, used

    def _by_schur(self, Q: Array) -> Array:
        A, (scale, _) = scipy.linalg.matrix_balance(self.A, permute=False, separate=True)
        scales = np.outer(scale, scale)
        with warnings.catch_warnings(action="ignore"), suppress(ValueError):
            X = scipy.linalg.solve_discrete_lyapunov(A, Q / scales, method="bilinear") * scales
            if np.isfinite(X).all():
                # A state that the noise never reaches has a variance of exactly zero.
                return symmetrised(X * np.outer(self.units > 0, self.units > 0))
        raise NoSolutionError("the sum overflows")
