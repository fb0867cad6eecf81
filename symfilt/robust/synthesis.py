"""The search for a filter's gain, in the solver's units, and its convex case."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import cvxpy as cp
import numpy as np

from symfilt.generated.lmis import halabi_2005 as formulas
from symfilt.numerics.validation import Array
from symfilt.robust import solvers
from symfilt.robust.analysis import multiplier_variables, tightest, values_of
from symfilt.robust.certificate import Certificate, certified
from symfilt.robust.gains import Gains
from symfilt.robust.loops import Loop, majorised, merged_multipliers, repeated, vertices
from symfilt.robust.scaling import Point, Units

_ROUNDING = 1e-11


@dataclass(frozen=True, eq=False)
class Search:
    """K is in the solver's units: the gain is gains.gain(K * units.gain)."""

    gains: Gains
    loops: Sequence[Loop]
    units: Units
    is_majorised: bool

    @staticmethod
    def of(gains: Gains, is_majorised: bool) -> "Search":
        loops = (majorised if is_majorised else vertices)(*gains.loops())
        units = Units.of(loops, len(gains.plant.B))
        return Search(gains, [units.loop(loop) for loop in loops], units, is_majorised)

    @property
    def E(self) -> Array:
        """Puts a matrix in the filter's rows."""
        return np.eye(len(self.loops[0].S))[:, len(self.gains.plant.B) :]

    @property
    def reaches_noise(self) -> bool:
        return any(np.abs(loop.G1).max() > _ROUNDING for loop in self.loops)

    def gamma2(self, gamma: float | None) -> Any:
        """A variable, or a little less than what is asked for, to leave room for rounding up."""
        if gamma is None:
            return cp.Variable(nonneg=True)
        return (gamma / self.units.output) ** 2 * (1 - 1e-4)

    def closed(self, K: Array) -> list[Loop]:
        added, each = self.E @ K, np.eye(len(self.loops[0].correlation))
        return [
            replace(loop, X=loop.X - added @ loop.X1, G=loop.G - np.kron(each, added) @ loop.G1)
            for loop in self.loops
        ]

    def inequalities(self, P: Any, Y: Any, gamma2: Any, multipliers: Any) -> list[Any]:
        """Y stands for P E K."""
        correlation = self.loops[0].correlation
        Ps, matrices = repeated(correlation, P), []
        for loop in self.loops:
            S, X, X1, G, rate = loop.S, loop.X, loop.X1, loop.G, loop.rate(gamma2, multipliers)
            if self.reaches_noise:
                Ys = repeated(correlation, Y)
                matrices.append(formulas.synthesis(S, X, X1, G, loop.G1, P, Ps, Y, Ys, rate))
            else:
                matrices.append(formulas.compact_synthesis(S, X, X1, G, P, Ps, Y, rate))
        return matrices

    def capped(self, K: Array, cap: float) -> Array:
        return self.gains.within(K * self.units.gain, cap) / self.units.gain

    def certificate(self, K: Array, point: Point) -> Certificate | None:
        plant, point = self.gains.plant, self.units.original(point)
        if self.is_majorised:
            point = point._replace(multipliers=merged_multipliers(plant, point.multipliers))
        return certified(plant, self.gains.filter(K * self.units.gain), point)


def cap_constraints(weight: Any, product: Any, cap: float) -> list[cp.Constraint]:
    """Sufficient for the norm of inv(weight) product to be within the cap."""
    if np.isinf(cap):
        return []
    bounds = formulas.gain_cap(weight, product / cap, 1.0, cp.Variable(nonneg=True))
    return [solvers.below(bound, 0.0) for bound in bounds]


def block_diagonal(
    search: Search, gamma: float | None, cap: float, solver: str, margin: float
) -> tuple[Array, Point] | None:
    """With P = diag(P1, P2), the LMIs are convex in P and P2 K. Raises NoPoint."""
    gains, E = search.gains, search.E
    n, order = len(E) - E.shape[1], E.shape[1]
    P1, P2 = (cp.Variable((size, size), symmetric=True) for size in (n, order))
    P = solvers.blocks([[P1, np.zeros((n, order))], [np.zeros((order, n)), P2]])
    Y2, gamma2 = cp.Variable(gains.shape), search.gamma2(gamma)
    multipliers = multiplier_variables(search.loops[0])
    matrices = [-P1, -P2, *search.inequalities(P, E @ Y2, gamma2, multipliers)]
    # Rows in a smaller unit are capped as if they were in the largest, which is on the safe side.
    unit = search.units.gain
    product = (P2 @ (gains.least / unit) + Y2 @ gains.basis) * unit.max()
    constraints = [solvers.below(matrix, margin) for matrix in matrices]
    constraints += cap_constraints(P2, product, cap)
    if not solvers.solve(gamma2 if gamma is None else 0, constraints, solver):
        return None
    K = search.capped(np.linalg.lstsq(np.asarray(P2.value), np.asarray(Y2.value))[0], cap)
    point = tightest(search.closed(K), np.asarray(P.value), values_of(multipliers))
    return point and (K, point)


def asked(gamma: float | None, cap: float = np.inf) -> str:
    """The end of a sentence about an LMI."""
    parts = [] if gamma is None else [f"gamma = {gamma:g}"]
    parts += [f"the cap {cap:.4g} on the gain"] * bool(np.isfinite(cap))
    return f" with {' and '.join(parts)}" if parts else ""


def convex_design(search: Search, gamma: float | None, cap: float, solver: str) -> Certificate:
    """The certificate has the block-diagonal P. Raises InfeasibleError."""

    def attempt(name: str, margin: float) -> Certificate | None:
        solution = block_diagonal(search, gamma, cap, name, margin)
        found = solution and search.certificate(*solution)
        return found if found and found.gamma <= (gamma or np.inf) else None

    return solvers.first_found(attempt, solver, f"the block-diagonal LMI{asked(gamma, cap)}")
