"""The discrete algebraic Riccati equation, and how well a matrix solves it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from symfilt.generated.blas.giulieri_1983 import dare_definite_residual, dare_definite_weight
from symfilt.generated.giulieri_1983 import dare_residual
from symfilt.numerics.validation import EPS, Array
from symfilt.riccati.measures import (
    Misfit,
    cholesky,
    diagonal_scale,
    is_stable,
    shows_stability,
    spectral_radius,
    spread,
)
from symfilt.riccati.results import NoSolutionError

# From this many states on, the arithmetic outweighs the calls, and Cholesky factors save time.
_LARGE = 32


@dataclass(frozen=True, eq=False)
class Equation:
    """A' X A - X - (A' X B + S) inv(R + B' X B) (B' X A + S') + Q = 0."""

    A: Array
    B: Array
    Q: Array
    R: Array
    S: Array

    @cached_property
    def units(self) -> Array:
        """A positive size for each diagonal entry of X, which changes with the units as X does.

        It is the cost of the state, or of the first state with a cost that it drives. Failing that
        it is the cost of the input that moves it.
        """
        observed = spread(diagonal_scale(self.Q), self.A.T)
        if observed.all():
            return observed
        reached = spread(self.B**2 @ (1 / self.input_costs(observed)), self.A)
        units = np.where((observed == 0) & (reached > 0), 1 / reached, observed)
        units = spread(units, self.A.T)
        return np.where((units > 0) & np.isfinite(units), units, 1.0)

    def input_costs(self, state_costs: Array) -> Array:
        costs = np.abs(self.R.diagonal()) + state_costs @ self.B**2
        return np.where(costs > 0, costs, 1.0)

    @cached_property
    def floor(self) -> Array:
        floor: Array = np.abs(self.Q.diagonal()) + EPS * self.units
        return floor

    @property
    def is_large(self) -> bool:
        return len(self.A) >= _LARGE

    def at(self, X: Array) -> "Point":
        if self.is_large and not self.S.any() and (point := self._at_definite(X)):
            return point
        try:
            return Point(self, X, *dare_residual(X, self.A, self.B, self.Q, self.R, self.S))
        except np.linalg.LinAlgError as error:
            raise NoSolutionError("R + B'XB is singular") from error
        except ValueError as error:
            raise NoSolutionError("X overflows") from error

    def _at_definite(self, X: Array) -> "Point | None":
        if (L := cholesky(X)) is None or (D := cholesky(self.R)) is None:
            return None
        U, weight = dare_definite_weight(self.B, self.R, L)
        if (C := cholesky(weight)) is None:
            return None
        residual, gain, loop, decrease = dare_definite_residual(
            X, self.A, self.B, self.Q, L, U, C, D
        )
        return Point(self, X, residual, gain, loop, weight, decrease)

    def seen_from(self, X: Array) -> "Equation":
        """The equation of the solution less X. It has no cross term."""
        if not X.any() and not self.S.any():
            return self
        point = self.at(X)
        return Equation(point.loop, self.B, point.residual, point.weight, np.zeros_like(self.S))


@dataclass(frozen=True, eq=False)
class Point:
    """A matrix X, with what the equation makes of it.

    `weight` is R + B' X B. `decrease` is X - Loop' X Loop, if X was found to be definite.
    """

    equation: Equation
    X: Array
    residual: Array
    gain: Array
    loop: Array
    weight: Array
    decrease: Array | None = None

    @cached_property
    def misfit(self) -> Misfit:
        return Misfit.of(self.residual, self.X, self.loop, self.equation.Q, self.equation.floor)

    def require_stabilising_solution(self) -> None:
        self.misfit.require_small()
        # A loop that is stable by less than the residual may be tending to a marginal one.
        margin = 10 * self.misfit.entrywise
        if self.decrease is not None and shows_stability(self.X, self.decrease, self.loop, margin):
            return
        if not is_stable(self.loop, margin):
            raise NoSolutionError(
                f"the solution reached leaves a closed loop of spectral radius "
                f"{spectral_radius(self.loop):.6g}"
            )
