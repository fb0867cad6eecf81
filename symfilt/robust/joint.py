"""Steps in a full P and the gain together, each on the LMIs linearised at the last point."""

from contextlib import suppress
from itertools import product

import cvxpy as cp
import numpy as np
from cvxpy.atoms.pnorm import pnorm
from cvxpy.atoms.sigma_max import sigma_max

from symfilt.generated.lmis import halabi_2005 as formulas
from symfilt.numerics.validation import Array
from symfilt.robust import solvers
from symfilt.robust.analysis import least_gain, multiplier_variables
from symfilt.robust.scaling import Point, norm
from symfilt.robust.stability import is_stable
from symfilt.robust.synthesis import Search

_FIRST_RADIUS, _LEAST_RADIUS, _LARGEST_RADIUS = 0.3, 1e-3, 2.0
_STALL = 2e-4
"""The relative fall in gamma^2 that is not worth another step."""


def evaluated(search: Search, K: Array, solver: str) -> Point | None:
    """The best full P for this gain, or None if the loop has none."""
    loops = search.closed(K)
    if not all(is_stable(loop, len(search.gains.plant.B)) for loop in loops):
        return None
    with suppress(solvers.NoPoint):
        for name, margin in product(solvers.solver_order(solver), solvers.MARGINS[:2]):
            if point := least_gain(loops, name, margin):
                return point
    return None


def _step(
    search: Search, K: Array, point: Point, radius: float, cap: float, solver: str
) -> tuple[Array, float] | None:
    """The next gain, and the gamma^2 that the linearised LMIs promise for it."""
    gains, E = search.gains, search.E
    P, step = cp.Variable(point.P.shape, symmetric=True), cp.Variable(K.shape)
    gamma2, multipliers = cp.Variable(nonneg=True), multiplier_variables(search.loops[0])
    Y = formulas.linearised(P, point.P, E, K, step)
    matrices = search.inequalities(P, Y, gamma2, multipliers)
    constraints = [solvers.below(matrix, solvers.MARGINS[0]) for matrix in matrices]
    # What the linearisation leaves out is the product of these two changes.
    constraints.append(pnorm(step.flatten("C")) <= radius * max(norm(K), 1.0))
    constraints.append(
        pnorm(((P - point.P) @ E).flatten("C")) <= radius * np.linalg.norm(point.P @ E)
    )
    if np.isfinite(cap):
        gain = gains.least + np.diagflat(search.units.gain) @ (K + step) @ gains.basis
        constraints.append(sigma_max(gain / cap) <= 1)
    if not solvers.solved_by_either(gamma2 / point.gamma2, constraints, solver):
        return None
    return search.capped(K + np.asarray(step.value), cap), float(np.asarray(gamma2.value))


def descend(
    search: Search, K: Array, point: Point, cap: float, enough: float, steps: int, solver: str
) -> tuple[Array, Point, int, bool]:
    """The last gain and point, how many steps were kept, and whether it stopped before the limit.

    A step is kept only if the true LMIs confirm that gamma falls.
    """
    radius, kept = _FIRST_RADIUS, 0
    for _ in range(steps):
        if radius < _LEAST_RADIUS or point.gamma2 <= enough:
            return K, point, kept, True
        if (proposal := _step(search, K, point, radius, cap, solver)) is None:
            radius /= 2
            continue
        trial, promised = proposal[0], point.gamma2 - proposal[1]
        if promised < _STALL * point.gamma2:
            return K, point, kept, True
        found = evaluated(search, trial, solver)
        gained = point.gamma2 - found.gamma2 if found else 0.0
        if found and gained > 0:
            K, point, kept = trial, found, kept + 1
        if gained > 0.6 * promised:
            radius = min(2 * radius, _LARGEST_RADIUS)
        elif gained < 0.2 * promised:
            radius /= 2
    return K, point, kept, bool(point.gamma2 <= enough)
